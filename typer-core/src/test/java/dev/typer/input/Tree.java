package dev.typer.input;

import dev.typer.Model;
import dev.typer.ModelCollection;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A model that can nest in every way. */
public abstract class Tree extends Model {
    public abstract int getSize();

    public abstract void setSize(int size);

    public abstract @Nullable Tree getChild();

    public abstract ModelCollection<Tree> getItems();

    public abstract Object getAny();

    public abstract @Nullable JsonNode getJson();
}
