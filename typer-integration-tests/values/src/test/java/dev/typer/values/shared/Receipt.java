package dev.typer.values.shared;

import dev.typer.Model;
import dev.typer.annotation.Secret;

/** Stands for a model in a library, which no application searches. */
public abstract class Receipt extends Model {
    public abstract Long getId();

    @Secret
    public abstract String getSignature();
}
