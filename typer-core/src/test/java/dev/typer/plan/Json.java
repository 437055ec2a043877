package dev.typer.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.typer.ValidationError;
import dev.typer.ValidationException;
import jakarta.json.JsonObject;
import jakarta.json.JsonStructure;
import java.io.StringReader;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** JSON for tests, written with single quotes. */
public final class Json {
    private static final jakarta.json.spi.JsonProvider PARSSON = jakarta.json.spi.JsonProvider.provider();

    private Json() {}

    public static String json(String text) {
        return text.replace('\'', '"');
    }

    public static JsonNode tree(String text) {
        return JsonMapper.shared().readTree(json(text));
    }

    /** The faults that an action is refused for. */
    public static List<ValidationError> refusal(Runnable action) {
        ValidationException refusal = catchThrowableOfType(ValidationException.class, action::run);
        assertThat(refusal).as("a refusal").isNotNull();
        return refusal.errors();
    }

    /** What an independent JSON Patch library makes of a document. */
    public static JsonNode patchedElsewhere(JsonNode document, JsonNode patch) {
        JsonStructure result = read(document);
        for (JsonObject operation : read(patch).asJsonArray().getValuesAs(JsonObject.class)) {
            result = apply(operation, result);
        }
        return JsonMapper.shared().readTree(result.toString());
    }

    /** Parsson takes /1 for an ancestor of /10, so it gets such a move as the remove and add that define it. */
    private static JsonStructure apply(JsonObject operation, JsonStructure document) {
        String from = operation.getString("from", "");
        String path = operation.getString("path");
        if (operation.getString("op").equals("move") && path.startsWith(from) && !path.startsWith(from + "/")) {
            var steps = PARSSON.createPatchBuilder().remove(from).add(path, document.getValue(from));
            return steps.build().apply(document);
        }
        return PARSSON.createPatch(PARSSON.createArrayBuilder().add(operation).build())
                .apply(document);
    }

    private static JsonStructure read(JsonNode json) {
        try (var reader = PARSSON.createReader(new StringReader(json.toString()))) {
            return reader.read();
        }
    }
}
