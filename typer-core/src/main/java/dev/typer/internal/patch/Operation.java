package dev.typer.internal.patch;

import dev.typer.internal.text.Trees;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One operation of an outgoing patch.
 *
 * @param node the model that is added or removed, so that the two can be joined into a move
 */
record Operation(
        String op,
        String path,
        @Nullable String from,
        @Nullable JsonNode value,
        @Nullable Object node) {
    static Operation add(String path, JsonNode value, @Nullable Object node) {
        return new Operation("add", path, null, value, node);
    }

    static Operation remove(String path, @Nullable Object node) {
        return new Operation("remove", path, null, null, node);
    }

    static Operation replace(String path, JsonNode value) {
        return new Operation("replace", path, null, value, null);
    }

    static Operation move(String from, String path) {
        return new Operation("move", path, from, null, null);
    }

    /** What takes an object's member from one value to another, where null means that it is absent. */
    static List<Operation> member(String path, boolean wasPresent, @Nullable JsonNode now) {
        if (now == null) {
            return wasPresent ? List.of(remove(path, null)) : List.of();
        }
        return List.of(wasPresent ? replace(path, now) : add(path, now, null));
    }

    static ArrayNode toJson(List<Operation> operations) {
        ArrayNode patch = Trees.NODES.arrayNode();
        for (Operation operation : operations) {
            ObjectNode json = patch.addObject().put("op", operation.op);
            if (operation.from != null) {
                json.put("from", operation.from);
            }
            json.put("path", operation.path);
            if (operation.value != null) {
                json.set("value", operation.value);
            }
        }
        return patch;
    }
}
