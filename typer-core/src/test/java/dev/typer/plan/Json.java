package dev.typer.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.typer.ValidationError;
import dev.typer.ValidationException;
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
        jakarta.json.JsonStructure result =
                PARSSON.createPatch(read(patch).asJsonArray()).apply(read(document));
        return JsonMapper.shared().readTree(result.toString());
    }

    private static jakarta.json.JsonStructure read(JsonNode json) {
        try (var reader = PARSSON.createReader(new StringReader(json.toString()))) {
            return reader.read();
        }
    }
}
