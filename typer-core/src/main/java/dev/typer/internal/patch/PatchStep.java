package dev.typer.internal.patch;

import dev.typer.Limits;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.internal.text.Pointers;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import tools.jackson.databind.JsonNode;

/** One well-formed operation of an incoming patch. */
record PatchStep(int index, String op, String path, String from, JsonNode value) {
    private static final List<String> OPS = List.of("add", "remove", "replace", "move", "copy", "test");

    /** Faults of the patch itself point into the patch, and all are reported at once. */
    static List<PatchStep> parseAll(JsonNode patch, String subject, Limits limits) {
        List<ValidationError> errors = new ArrayList<>();
        List<PatchStep> steps = new ArrayList<>();
        BiConsumer<String, String> fault =
                (pointer, message) -> errors.add(new ValidationError(pointer, message, ValidationError.PATCH));
        if (!patch.isArray()) {
            fault.accept("", "a JSON Patch is an array of operations");
        } else if (patch.size() > limits.maxPatchOperations()) {
            fault.accept("", "the patch has more operations than the limit of " + limits.maxPatchOperations());
        } else {
            for (int i = 0; i < patch.size(); i++) {
                steps.add(parse(i, patch.get(i), limits, fault));
            }
        }
        if (!errors.isEmpty()) {
            throw new ValidationException(subject, errors.subList(0, Math.min(errors.size(), limits.maxErrors())));
        }
        return steps;
    }

    private static PatchStep parse(int index, JsonNode json, Limits limits, BiConsumer<String, String> fault) {
        String op = json.path("op").stringValue("");
        if (!OPS.contains(op)) {
            fault.accept("/" + index + "/op", "must be one of " + String.join(", ", OPS));
        }
        if (Set.of("add", "replace", "test").contains(op) && !json.has("value")) {
            fault.accept("/" + index + "/value", "is missing");
        }
        String path = pointer(index, json, "path", limits, fault);
        String from = op.equals("move") || op.equals("copy") ? pointer(index, json, "from", limits, fault) : "";
        return new PatchStep(index, op, path, from, json.path("value"));
    }

    static long depth(String pointer) {
        return pointer.chars().filter(letter -> letter == '/').count();
    }

    private static String pointer(
            int index, JsonNode json, String key, Limits limits, BiConsumer<String, String> fault) {
        JsonNode pointer = json.path(key);
        try {
            if (pointer.isString()) {
                if (depth(pointer.stringValue()) > limits.maxNesting()) {
                    throw new IllegalArgumentException("goes deeper than the limit of " + limits.maxNesting());
                }
                Pointers.parse(pointer.stringValue());
                return pointer.stringValue();
            }
            fault.accept("/" + index + "/" + key, "must be a JSON Pointer");
        } catch (IllegalArgumentException malformed) {
            fault.accept("/" + index + "/" + key, String.valueOf(malformed.getMessage()));
        }
        return "";
    }
}
