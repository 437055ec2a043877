package dev.typer.model;

import static dev.typer.model.Fixtures.errors;
import static dev.typer.model.Fixtures.quiet;
import static dev.typer.model.Fixtures.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.annotation.Define;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** Text is streamed and trees are walked, by different code. Both must give one result. */
class InputFormsTest {
    abstract static class Part extends Model {
        abstract Long getId();

        abstract int getQty();

        abstract List<Integer> getSizes();

        abstract @Nullable Part getSpare();

        abstract ModelCollection<Part> getParts();

        @Define
        static void define(Definition<Part> part) {
            part.attribute(Part::getQty).check(qty -> qty >= 0);
        }
    }

    private final Random random = new Random(1);

    private Object oneOf(Object... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private Map<String, Object> part(int depth) {
        List<String> keys = new ArrayList<>(List.of("id", "id", "qty", "sizes", "spare", "parts", "parts", "other"));
        Collections.shuffle(keys, random);
        Map<String, Object> part = new LinkedHashMap<>();
        for (String key : keys.subList(0, random.nextInt(6))) {
            part.put(
                    key,
                    switch (key) {
                        case "id" -> oneOf(0, 1, 2, 3, "1", "2", "x", null, List.of(), true);
                        case "qty" -> oneOf(1, 2, "3", -1, 2.5, "many", null);
                        case "sizes" -> oneOf(List.of(), List.of(1, "2"), List.of("x"), 5);
                        case "spare" -> depth > 0 ? part(depth - 1) : oneOf(null, 1);
                        default ->
                            Stream.generate(() -> random.nextInt(12) == 0 ? oneOf(null, 1, List.of()) : part(depth - 1))
                                    .limit(depth > 0 ? random.nextInt(4) : 0)
                                    .toList();
                    });
        }
        return part;
    }

    private static List<Object> outcome(String start, Object input, Options options) {
        Part part = read(Part.class, start);
        List<String> refused = List.of();
        try {
            part.update(input, options);
        } catch (ValidationException refusal) {
            refused = refusal.errors().stream()
                    .map(ValidationError::toString)
                    .sorted()
                    .toList();
            assertThat(refused).as("errors of %s into %s", input, start).doesNotHaveDuplicates();
            assertThat(part.toJson()).isEqualTo(start);
        }
        return List.of(part.toJson(), errors(part), refused);
    }

    @Test
    void textTreesAndMapsGiveTheSameResult() {
        for (int i = 0; i < 3_000; i++) {
            String start = Model.from(Part.class, part(2), quiet()).toJson();
            Map<String, Object> input = part(2);
            String text = JsonMapper.shared().writeValueAsString(input);
            Options options =
                    quiet().withStrict(i % 2 == 0).withRemove(i % 3 > 0).withMerge(i % 5 > 0);
            List<Object> expected = outcome(start, text, options);
            for (Object form : List.of(
                    input,
                    JsonMapper.shared().readTree(text),
                    new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)))) {
                assertThat(outcome(start, form, options))
                        .as("%d: %s into %s", i, text, start)
                        .isEqualTo(expected);
            }
        }
    }

    @Test
    void theOrderOfKeysDoesNotMatter() {
        JsonMapper sorting = JsonMapper.builder()
                .enable(tools.jackson.databind.SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
                .build();
        for (int i = 0; i < 3_000; i++) {
            String start = Model.from(Part.class, part(2), quiet()).toJson();
            Map<String, Object> input = part(2);
            String text = JsonMapper.shared().writeValueAsString(input);
            Options options = quiet().withStrict(i % 2 == 0);
            assertThat(outcome(start, sorting.writeValueAsString(input), options))
                    .as("%d: %s into %s", i, text, start)
                    .isEqualTo(outcome(start, text, options));
        }
    }
}
