package dev.typer.internal.json;

import dev.typer.Model;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Ties parts of an input tree to live models, so that those are updated whatever their ids say. */
public interface Draft {
    /** Whether the part stands for an attribute's present value. */
    boolean isUntouched(JsonNode part);

    /** The model that the part stands for, or null. */
    @Nullable
    Model origin(JsonNode part);

    /** The part as ordinary JSON. */
    JsonNode plain(JsonNode part);
}
