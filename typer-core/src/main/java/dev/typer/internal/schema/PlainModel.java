package dev.typer.internal.schema;

import dev.typer.Model;

/** The class of models whose type is defined at run time. */
public abstract class PlainModel extends Model {
    protected PlainModel() {}
}
