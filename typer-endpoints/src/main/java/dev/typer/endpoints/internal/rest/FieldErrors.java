package dev.typer.endpoints.internal.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.typer.Limits;
import dev.typer.MalformedJsonException;
import dev.typer.ValidationError;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.text.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads the errors in a refusal, in the forms of RFC 9457 and of the common web frameworks. */
final class FieldErrors {
    private static final List<String> LISTS =
            List.of("errors", "invalid-params", "violations", "fieldErrors", "detail");
    private static final String[] MESSAGES = {"detail", "message", "defaultMessage", "msg", "reason", "title", "code"};

    /** The names under which Django and Rails list the errors of a whole object. */
    private static final Set<String> WHOLE_OBJECT = Set.of("non_field_errors", "__all__", "base", "errors", "detail");

    private final Reply reply;
    private final Limits limits;
    private final JsonNode sent;
    private final List<ValidationError> errors = new ArrayList<>();

    private FieldErrors(Reply reply, Limits limits) {
        this.reply = reply;
        this.limits = limits;
        sent = parse(reply.request.body, limits);
    }

    /** A record that is too large to be read back must not hide the refusal. */
    private static JsonNode parse(byte @Nullable [] body, Limits limits) {
        try {
            return body == null ? Trees.NODES.missingNode() : JsonText.parse(body, UTF_8, limits);
        } catch (MalformedJsonException beyondLimit) {
            return Trees.NODES.missingNode();
        }
    }

    static List<ValidationError> of(JsonNode problem, Reply reply, Limits limits) {
        if (problem.isEmpty()) {
            return List.of();
        }
        FieldErrors found = new FieldErrors(reply, limits);
        found.read(problem);
        return found.errors;
    }

    private void read(JsonNode problem) {
        for (String key : LISTS) {
            JsonNode list = problem.path(key);
            if (list.isArray()) {
                list.forEach(this::readItem);
            } else if (key.equals("errors") && list.isObject()) {
                readTree(list, List.of(), true);
            }
        }
        // Django's body is nothing but its errors, under the names of the fields.
        if (reply.status == 400 || reply.status == 422) {
            JsonNode rest =
                    problem instanceof ObjectNode object ? object.deepCopy().without(LISTS) : problem;
            readTree(
                    rest,
                    List.of(),
                    problem.isObject() && problem.propertyNames().stream().allMatch(sent::has));
        }
    }

    private void readItem(JsonNode item) {
        String message = item.isString() ? item.asString() : Problems.text(item, MESSAGES);
        if (message != null) {
            add(placeOf(item), message, Problems.text(item, "code"));
        }
    }

    private String placeOf(JsonNode item) {
        String pointer = Problems.text(item.has("source") ? item.get("source") : item, "pointer");
        if (pointer != null) {
            // The RFC's own example writes the pointer as a URI fragment.
            return pointer.startsWith("#") && UTF_8.newEncoder().canEncode(pointer)
                    ? Percent.decode(Percent.literal(pointer.substring(1)))
                    : pointer;
        }
        String field = Problems.text(item, "field", "property", "propertyPath", "name");
        if (field != null) {
            return pointerTo(List.of(field));
        }
        // FastAPI's path starts with the part of the request, such as "body".
        return pointerTo(item.path("loc")
                .valueStream()
                .skip(1)
                .filter(JsonNode::isValueNode)
                .map(JsonNode::asString)
                .toList());
    }

    /** @param takesText whether text that is in no array is an error too */
    private void readTree(JsonNode node, List<String> path, boolean takesText) {
        if (node.isString() && takesText) {
            add(pointerTo(path), node.asString(), null);
        }
        for (Map.Entry<String, JsonNode> member : node.properties()) {
            boolean isField = !WHOLE_OBJECT.contains(member.getKey()) || sent.has(member.getKey());
            readTree(member.getValue(), isField ? plus(path, member.getKey()) : path, takesText);
        }
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            JsonNode item = node.get(i);
            String message = item.isString() ? item.asString() : Problems.text(item, "message");
            if (message == null) {
                readTree(item, plus(path, Integer.toString(i)), takesText);
            } else {
                add(pointerTo(path), message, Problems.text(item, "code"));
            }
        }
    }

    /** Splits names such as {@code Lines[1].Qty}, and spells each step as the record that was sent does. */
    private String pointerTo(List<String> names) {
        String pointer = "";
        for (String name : names) {
            for (String step : sent.at(pointer).has(name) ? new String[] {name} : name.split("[.\\[\\]]", -1)) {
                if (!step.isEmpty() && !step.equals("$")) {
                    pointer = Pointers.child(pointer, keyIn(sent.at(pointer), step));
                }
            }
        }
        return pointer;
    }

    private static String keyIn(JsonNode object, String name) {
        return object.has(name)
                ? name
                : object.propertyNames().stream()
                        .filter(key -> key.replace("_", "").equalsIgnoreCase(name.replace("_", "")))
                        .findFirst()
                        .orElse(name);
    }

    private static List<String> plus(List<String> path, String step) {
        return Stream.concat(path.stream(), Stream.of(step)).toList();
    }

    private void add(String pointer, String message, @Nullable String code) {
        if (errors.size() < limits.maxErrors()) {
            errors.add(new ValidationError(
                    reply.secrets.hide(pointer),
                    reply.secrets.hide(message),
                    Objects.requireNonNullElse(code, ValidationError.CHECK)));
        }
    }
}
