package dev.typer.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Each row gives an attribute of {@link Sample}, its input, what is then written, and what is said, by every route. */
class CastTableTest {
    @ParameterizedTest(name = "{0} from {1}")
    @CsvFileSource(resources = "accepted.txt", delimiter = '|', quoteCharacter = '`')
    void accepts(String name, String input, String written) {
        for (Consumer<Sample> assignment : assignments(name, input)) {
            Problems problems = new Problems();
            Sample sample = Model.create(Sample.class, problems.options);
            assignment.accept(sample);

            assertWrites(sample, name, written);
            assertThat(problems.logged).isEmpty();
            assertThat(sample.validationErrors()).isEmpty();
        }
        for (Route route : Route.values()) {
            Sample sample = Model.from(Sample.class, route.of(member(name, input)), Options.strict());
            assertWrites(sample, name, written);
            assertReadsBack(sample, name);
        }
    }

    @ParameterizedTest(name = "{0} from {1}")
    @CsvFileSource(resources = "warned.txt", delimiter = '|', quoteCharacter = '`')
    void warns(String name, String input, String written, String message) {
        for (Consumer<Sample> assignment : assignments(name, input)) {
            Problems problems = new Problems();
            Sample sample = Model.create(Sample.class, problems.options);
            assignment.accept(sample);

            assertWrites(sample, name, written);
            assertThat(problems.logged).containsExactly("/" + name + message);
            assertThat(sample.validationErrors()).isEmpty();
        }
        assertStrictRefuses(name, input, message);
    }

    @ParameterizedTest(name = "{0} from {1}")
    @CsvFileSource(resources = "rejected.txt", delimiter = '|', quoteCharacter = '`')
    void rejects(String name, String input, String message) {
        for (Consumer<Sample> assignment : assignments(name, input)) {
            Problems problems = new Problems();
            Sample sample = Model.create(Sample.class, problems.options);
            String before = sample.toJson();
            Object old = sample.get(name);
            assignment.accept(sample);

            assertThat(sample.toJson()).isEqualTo(before);
            assertThat(problems.logged).containsExactly("/" + name + message);
            assertThat(sample.validationErrors()).singleElement().satisfies(error -> {
                assertThat(error.pointer()).isEqualTo("/" + name);
                assertThat(message).endsWith(error.message());
            });
            sample.set(name, old);
            assertThat(sample.isValid()).isTrue();
        }
        assertStrictRefuses(name, input, message);
    }

    private static List<Consumer<Sample>> assignments(String name, String input) {
        List<Consumer<Sample>> assignments = new ArrayList<>();
        for (Route route : Route.values()) {
            assignments.add(sample -> sample.update(route.of(member(name, input))));
        }
        assignments.add(sample -> sample.set(name, ((Map<?, ?>) Route.MAP.of(member(name, input))).get(name)));
        assignments.add(sample -> sample.applyPatch(
                "[{\"op\":\"replace\",\"path\":\"/" + name + "\",\"value\":" + input + "}]", Options.lenient()));
        return assignments;
    }

    private static void assertStrictRefuses(String name, String input, String message) {
        for (Route route : Route.values()) {
            Sample sample = Model.create(Sample.class);
            String before = sample.toJson();
            Object json = route.of("{\"id\":5," + member(name, input).substring(1));

            assertThat(Problems.refusalOf(() -> sample.update(json, Options.strict())))
                    .as("%s", route)
                    .containsExactly("/" + name + message);
            assertThat(sample.toJson()).isEqualTo(before);
            assertThat(sample.isValid()).isTrue();
        }
        // An item whose id comes last is read by way of a tree.
        ModelCollection<Sample> list = ModelCollection.from(Sample.class, "[{\"id\":1}]");
        String items = "[{\"" + name + "\":" + input + ",\"id\":1}]";
        assertThat(Problems.refusalOf(() -> list.update(items, Options.strict())))
                .containsExactly("/0/" + name + message);
    }

    private static void assertReadsBack(Sample sample, String name) {
        Sample again = Model.from(Sample.class, sample.toJson(), Options.strict());
        assertThat(again.toJson()).isEqualTo(sample.toJson());
        if (!name.startsWith("note")) {
            assertThat(again.get(name)).isEqualTo(sample.get(name));
        }
        List<String> events = new ArrayList<>();
        sample.onChanges(() -> events.add("change"));
        sample.update(sample.toJson());
        assertThat(events).isEmpty();
    }

    private static void assertWrites(Sample sample, String name, String written) {
        assertThat(sample.toJson().replaceFirst("}$", ",")).contains("\"" + name + "\":" + written + ",");
    }

    private static String member(String name, String input) {
        return "{\"" + name + "\":" + input + "}";
    }
}
