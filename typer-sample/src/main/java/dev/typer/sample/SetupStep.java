package dev.typer.sample;

import dev.typer.Model;
import dev.typer.annotation.Endpoint;
import org.jspecify.annotations.Nullable;

/** Something that is done once for a board. Its record says that it has been done. */
@Endpoint("setup")
public abstract class SetupStep extends Model {
    public abstract @Nullable String getId();
}
