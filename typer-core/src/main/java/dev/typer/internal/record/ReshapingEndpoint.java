package dev.typer.internal.record;

import dev.typer.io.IOEndpoint;

/** A wrapper that shows records otherwise than they are stored. Migration looks behind it to find those that need a write. */
public interface ReshapingEndpoint extends IOEndpoint {}
