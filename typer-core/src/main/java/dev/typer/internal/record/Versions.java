package dev.typer.internal.record;

import dev.typer.Model;
import dev.typer.Node;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.cast.Ids;
import dev.typer.internal.tree.Nodes;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads versions. 0 stands for none, which makes a write unconditional. */
public final class Versions {
    private static final Ids WHOLE_NUMBERS = new Ids(Long.class);

    private Versions() {}

    /** A model's version; 0 for a collection, and for a type that has none. */
    public static long of(@Nullable Node node) {
        Model model = node instanceof Model given ? Nodes.model(given) : null;
        Attribute version = model == null ? null : Nodes.schema(model).version;
        return model != null && version != null && version.raw(model) instanceof Number number ? number.longValue() : 0;
    }

    /** The version that a write names as JSON or text; empty if that is no whole number. */
    public static OptionalLong named(Object version) {
        if (version instanceof JsonNode json && (json.isMissingNode() || json.isNull())) {
            return OptionalLong.of(0);
        }
        return WHOLE_NUMBERS.key(version) instanceof Long whole ? OptionalLong.of(whole) : OptionalLong.empty();
    }
}
