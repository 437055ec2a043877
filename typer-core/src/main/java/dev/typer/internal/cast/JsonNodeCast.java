package dev.typer.internal.cast;

import dev.typer.internal.text.Trees;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Any JSON as a tree. Trees are mutable, so one is copied on its way in and on its way out. */
final class JsonNodeCast implements Cast {
    private final Class<?> type;

    JsonNodeCast(Class<?> type) {
        this.type = type;
    }

    @Override
    public Object read(Source in, @Nullable Object current) {
        String shown = in.shown();
        JsonNode json = in.json();
        String expectation = type == ObjectNode.class ? "an object" : type == ArrayNode.class ? "an array" : "allowed";
        if (!fits(json)) {
            return in.reject(shown + " is not " + expectation);
        }
        return current instanceof JsonNode held && held.equals(JsonNodeCast::compare, json) ? current : json;
    }

    /** A long given in code comes back from JSON as an int, and that is no change. */
    private static int compare(JsonNode a, JsonNode b) {
        return a.equals(b) || (a.isNumber() && b.isNumber() && a.asString().equals(b.asString())) ? 0 : 1;
    }

    @Override
    public void write(Object value, Sink out) {
        out.any(value);
    }

    @Override
    public @Nullable Object initial() {
        return type == ObjectNode.class
                ? Trees.NODES.objectNode()
                : type == ArrayNode.class ? Trees.NODES.arrayNode() : null;
    }

    @Override
    public Object adopt(Object value) {
        return ((JsonNode) value).deepCopy();
    }

    @Override
    public boolean copiesOnRead() {
        return true;
    }

    @Override
    public boolean fits(Object value) {
        return type.isInstance(value);
    }
}
