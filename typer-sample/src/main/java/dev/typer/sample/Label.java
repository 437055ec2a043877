package dev.typer.sample;

import dev.typer.Model;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.Required;
import org.jspecify.annotations.Nullable;

@Endpoint("labels")
public abstract class Label extends Model {
    public abstract @Nullable Long getId();

    @Required
    public abstract String getName();
}
