package dev.typer.internal.json;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.tree.MapNode;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Ties parts of an input tree to live models, so that those are updated whatever their ids say. */
public interface Draft {
    /** Whether the part stands for an attribute's present value. */
    boolean isUntouched(JsonNode part);

    /** The model that the part stands for, or null. */
    @Nullable
    Model origin(JsonNode part);

    /** The attributes to read into a part's model, given its type's {@code parse} hook; null if that refuses. */
    default @Nullable JsonNode attributes(JsonNode part, UnaryOperator<@Nullable JsonNode> parse) {
        return parse.apply(part);
    }

    /** Whether the input is the tree's own JSON as a patch left it, so that only the ids in it count. */
    default boolean isPatched() {
        return false;
    }

    /** The sparse form of an array that stands for that collection, or null. */
    default @Nullable SparseArray sparse(JsonNode array, ModelCollection<?> list) {
        return null;
    }

    /** The members that a patch has touched, with null for a removed one, if the object stands for that map; else null. */
    default @Nullable JsonNode touchedEntries(JsonNode object, MapNode map) {
        return null;
    }

    /** The part as ordinary JSON. */
    JsonNode plain(JsonNode part);
}
