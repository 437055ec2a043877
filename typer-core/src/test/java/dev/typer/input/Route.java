package dev.typer.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.util.function.Function;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** The forms in which one JSON text can reach a model. */
enum Route {
    TEXT(json -> json),
    BYTES(json -> json.getBytes(UTF_8)),
    STREAM(json -> new ByteArrayInputStream(json.getBytes(UTF_8))),
    READER(StringReader::new),
    TREE(Route::tree),
    MAP(Route::map);

    /** Keeps decimals exact, and refuses nothing that Typer is to refuse. */
    static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(2_000)
                            .maxNumberLength(10_000)
                            .maxNameLength(100_000)
                            .build())
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    @SuppressWarnings("ImmutableEnumChecker")
    private final Function<String, Object> form;

    Route(Function<String, Object> form) {
        this.form = form;
    }

    private static Object tree(String json) {
        return MAPPER.readTree(json);
    }

    private static Object map(String json) {
        return MAPPER.readValue(json, Object.class);
    }

    Object of(String json) {
        return form.apply(json);
    }

    boolean isText() {
        return this != TREE && this != MAP;
    }
}
