package dev.typer.internal.patch;

import dev.typer.Limits;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.internal.cast.Sink;
import dev.typer.internal.config.Config;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** The six operations of RFC 6902, on a {@link Shadow}. A failure points at the place that the operation names. */
@SuppressWarnings("ReferenceEquality") // Equal parts of a document are still different parts.
final class JsonPatch {
    private static final String ROOT = "";

    /** Holds the document, so that its root is a member like any other. */
    private final ObjectNode holder = Trees.NODES.objectNode();

    private final Shadow shadow;
    private final String subject;
    private final Config config;
    private final Limits limits;
    private long copiedBytes;
    private String operation = "";

    /** Whether a value has gone deeper than it was, perhaps beyond the limit. */
    private boolean deepened;

    /** A container, and a key or index in it; the place's pointer is {@code path} up to {@code end}. */
    private record Place(JsonNode parent, String key, String path, int end) {
        String pointer() {
            return path.substring(0, end);
        }
    }

    JsonPatch(Shadow shadow, JsonNode document, String subject, Config config) {
        this.shadow = shadow;
        this.subject = subject;
        this.config = config;
        limits = config.limits;
        holder.set(ROOT, document);
    }

    JsonNode document() {
        JsonNode document = holder.has(ROOT) ? holder.get(ROOT) : Trees.NODES.nullNode();
        if (deepened) {
            requireShallow(shadow.plain(document), 1);
        }
        return document;
    }

    private void requireShallow(JsonNode value, int depth) {
        if (value.isContainer()) {
            Trees.requireDepth(depth, limits);
            value.forEach(inner -> requireShallow(inner, depth + 1));
        }
    }

    void apply(PatchStep step) {
        operation = "operation " + step.index() + " (" + step.op() + ")";
        switch (step.op()) {
            case "add" -> add(find(step.path()), step.value().deepCopy());
            case "remove" -> remove(find(step.path()));
            case "replace" -> replace(find(step.path()), step.value().deepCopy());
            case "move" -> move(step);
            case "copy" -> {
                JsonNode value = count(read(find(step.from())), step);
                add(find(step.path()), value);
            }
            default -> {
                if (!Trees.same(read(find(step.path())), step.value())) {
                    throw failure(step.path(), "the value differs", ValidationError.TEST);
                }
            }
        }
    }

    /** A short patch could otherwise double a document many times over. */
    private JsonNode count(JsonNode value, PatchStep step) {
        requireShallow(value, 1);
        copiedBytes += Sink.bytes(config, json -> new Sink(json, config).any(value)).length;
        if (copiedBytes > limits.maxRequestBytes()) {
            throw failure(
                    step.path(), "the patch copies more than the limit of " + limits.maxRequestBytes() + " bytes");
        }
        return value;
    }

    private void move(PatchStep step) {
        Place source = find(step.from());
        JsonNode value = open(source);
        if (step.path().startsWith(step.from() + "/")) {
            throw failure(step.path(), "a value cannot move into itself");
        } else if (!step.path().equals(step.from())) {
            remove(source);
            Place target = find(step.path());
            if (source.parent != target.parent || !source.parent.isArray()) {
                shadow.loosen(value);
            }
            deepened |= value.isContainer() && PatchStep.depth(step.path()) > PatchStep.depth(step.from());
            add(target, value);
        }
    }

    private Place find(String pointer) {
        Place place = new Place(holder, ROOT, pointer, 0);
        for (String key : Pointers.parse(pointer)) {
            JsonNode parent = open(place);
            if (!parent.isContainer()) {
                throw failure(pointer, Texts.quote(place.pointer()) + " is not an object or an array");
            }
            int slash = pointer.indexOf('/', place.end + 1);
            place = new Place(parent, shadow.keyIn(parent, key), pointer, slash < 0 ? pointer.length() : slash);
        }
        return place;
    }

    /** The value at a place, unfolded. */
    private JsonNode open(Place place) {
        JsonNode present = require(place);
        JsonNode value = shadow.isHidden(present) ? MissingNode.getInstance() : shadow.editable(shadow.unfold(present));
        if (value.isMissingNode()) {
            throw failure(place.pointer(), "there is no such place");
        } else if (value != present) {
            replace(place, value);
        }
        return value;
    }

    private JsonNode read(Place place) {
        JsonNode value = shadow.plain(require(place));
        if (value.isMissingNode()) {
            throw failure(place.pointer(), "there is no such place");
        }
        return value;
    }

    private JsonNode require(Place place) {
        JsonNode value =
                place.parent.isArray() ? place.parent.get(Pointers.index(place.key)) : place.parent.get(place.key);
        if (value == null) {
            throw failure(place.pointer(), "there is no such place" + shadow.suggest(place.parent, place.key));
        }
        return value;
    }

    private void add(Place place, JsonNode value) {
        if (place.parent instanceof ArrayNode array) {
            int index = place.key.equals("-") ? array.size() : Pointers.index(place.key);
            if (index < 0 || index > array.size()) {
                throw failure(place.pointer(), "the index must be from 0 to " + array.size() + ", or -");
            }
            array.insert(index, value);
        } else {
            ((ObjectNode) place.parent).set(place.key, value);
        }
    }

    private void remove(Place place) {
        require(place);
        if (place.parent instanceof ArrayNode array) {
            array.remove(Pointers.index(place.key));
        } else {
            ((ObjectNode) place.parent).remove(place.key);
        }
    }

    private void replace(Place place, JsonNode value) {
        require(place);
        if (place.parent instanceof ArrayNode array) {
            array.set(Pointers.index(place.key), value);
        } else {
            ((ObjectNode) place.parent).set(place.key, value);
        }
    }

    private ValidationException failure(String pointer, String cause) {
        return failure(pointer, cause, ValidationError.PATCH);
    }

    private ValidationException failure(String pointer, String cause, String code) {
        return new ValidationException(
                subject, List.of(new ValidationError(pointer, operation + " failed: " + cause, code)));
    }
}
