package dev.typer.internal.record;

import dev.typer.io.RecordListener;

/**
 * A listener that gets records as they are stored, and calls {@link StoredRecords#upgraded} itself. Many such listeners can
 * so share that work.
 */
public interface StoredFormListener extends RecordListener {}
