package dev.typer.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.TyperException;
import dev.typer.ValidationException;
import dev.typer.annotation.Secret;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What lenient mode logs, what strict mode refuses, and what neither may say. */
class ModesTest {
    public abstract static class Account extends Model {
        @Secret
        public abstract int getPin();

        @Secret
        public abstract Map<String, Integer> getTokens();

        @Secret
        public abstract Sample.@Nullable Price getDeal();

        @Secret
        public abstract @Nullable Sample getProfile();
    }

    private final Problems problems = new Problems();

    @Test
    void lenientLogsOnceForEachAttributeInAnUpdate() {
        String json = IntStream.range(0, 300)
                .mapToObj(i -> "{\"count\":1.5,\"serial\":\"x\",\"stock\":{\"k" + i + "\":0.5},\"zzz\":1}")
                .collect(Collectors.joining(",", "[", "]"));
        List<String> once = List.of(
                "/0/count: 1.5 is not a whole number",
                "/0/serial: \"x\" is not a number",
                "/0/stock/k0: 0.5 is not a whole number",
                "/0/zzz: unknown key");

        ModelCollection<Sample> samples = ModelCollection.from(Sample.class, json, problems.options);
        assertThat(problems.logged).isEqualTo(once);
        assertThat(samples).hasSize(300).allMatch(sample -> sample.getCount() == 2 && !sample.isValid());

        problems.logged.clear();
        samples.update(json);
        assertThat(problems.logged).isEqualTo(once);
    }

    @Test
    void problemsGoToTheLogAsOneLineWithNoFormatting() {
        List<LogRecord> records = new ArrayList<>();
        Logger logger = Logger.getLogger("dev.typer");
        logger.setFilter(record -> !records.add(record));
        try {
            Model.from(Sample.class, Map.of("a\r\nb\u001b[2J\u202e{0}", 1));
        } finally {
            logger.setFilter(null);
        }

        assertThat(records).singleElement().satisfies(record -> {
            assertThat(record.getMessage()).isEqualTo("Sample /a\\u000d\\u000ab\\u001b[2J\\u202e{0}: unknown key");
            assertThat(record.getParameters()).isNullOrEmpty();
        });
    }

    @Test
    void aQuotedValueIsShortAndStaysInItsQuotes() {
        Model.from(Sample.class, Map.of("count", "\" is fine\n" + "😀".repeat(1_000)), problems.options);

        assertThat(problems.logged)
                .containsExactly("/count: \"\\\" is fine\\u000a" + "😀".repeat(50) + "...\" is not a number");
    }

    @Test
    void aTypeErrorKeepsTheOldValueAndLastsUntilTheNextAssignment() {
        Sample sample = Model.from(Sample.class, "{\"count\":7}", problems.options);

        sample.update("{\"count\":\"many\",\"text\":\"a\"}");
        sample.update("{\"serial\":1}");
        assertThat(sample.getCount()).isEqualTo(7);
        assertThat(sample.getText()).isEqualTo("a");
        assertThat(sample.isValid(Sample::getCount)).isFalse();
        assertThat(sample.isValid(Sample::getText)).isTrue();

        sample.update("{\"count\":7}");
        assertThat(sample.isValid()).isTrue();
    }

    @ParameterizedTest
    @EnumSource(Route.class)
    void otherTextMakesADoubleNaNWhichIsWrittenAsNull(Route route) {
        Sample sample = Model.from(Sample.class, route.of("{\"ratio\":\"x\"}"), problems.options);

        assertThat(sample.getRatio()).isNaN();
        assertThat(sample.toJson()).contains("\"ratio\":null");
        assertThat(sample.isValid()).isFalse();
        assertThat(problems.logged).containsExactly("/ratio: \"x\" is not a number");

        sample.setRatio(2);
        assertThat(Problems.refusalOf(() -> sample.update(route.of("{\"ratio\":\"x\"}"), Options.strict())))
                .isEqualTo(problems.logged);
        assertThat(sample.getRatio()).isEqualTo(2);
    }

    @Test
    void strictListsEveryFaultAndChangesNothing() {
        ModelCollection<Sample> samples = ModelCollection.from(Sample.class, "[{\"id\":1,\"count\":1}]");
        String before = samples.toJson();
        String json = """
                [{"id":1,"count":2.7,"numbers":["a","b"],"text":"a","text":"b"},
                 {"id":2,"cuont":1,"stock":{"a":1,"a":2},"any":[{"k":1,"k":2}]},{"id":2}]""";

        assertThatThrownBy(() -> samples.update(json, Options.strict()))
                .isInstanceOfSatisfying(
                        ValidationException.class,
                        refusal -> assertThat(refusal.errors())
                                .extracting(error -> error.code() + " " + error.pointer())
                                .containsExactly(
                                        "type /0/count",
                                        "type /0/numbers/0",
                                        "type /0/numbers/1",
                                        "duplicate /0/text",
                                        "unknown /1/cuont",
                                        "duplicate /1/stock/a",
                                        "duplicate /1/any/0/k",
                                        "duplicate /2/id"));
        assertThat(samples.toJson()).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"pin\":\"x4711\"}",
                "{\"pin\":4711.5}",
                "{\"pin\":47114711471147}",
                "{\"pin\":4711e4711}",
                "{\"pin\":x4711}",
                "{\"tokens\":{\"4711\":\"4711x\"}}",
                "{\"tokens\":{\"4711\":1,\"4711\":1}}",
                "{\"deal\":{\"amount\":1,\"pieces\":-4711}}",
                "{\"deal\":{\"amount\":1,\"pieces\":1,\"4711\":1}}",
                "{\"profile\":{\"day\":\"03/04/4711\",\"stage\":\"4711\",\"flag\":4711}}"
            })
    void aSecretIsNeverQuoted(String json) {
        Throwable refusal = catchThrowable(() -> Model.from(Account.class, json, Options.strict()));
        StringWriter trace = new StringWriter();
        refusal.printStackTrace(new PrintWriter(trace));
        assertThat(refusal).isInstanceOf(TyperException.class);
        assertThat(trace.toString()).doesNotContain("4711");

        if (refusal instanceof ValidationException) {
            Account account = Model.from(Account.class, json, problems.options);
            assertThat(problems.logged).isNotEmpty();
            assertThat(problems.logged + " " + account.validationErrors() + account)
                    .doesNotContain("4711");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e3", "1.0E-7", "0.00000010", "-0.00", "1.50"})
    void aNumberKeepsItsSpellingAsTextWhereverTheIdStands(String number) {
        ModelCollection<Sample> samples = ModelCollection.from(Sample.class, "[{\"id\":1},{\"id\":2}]");

        samples.update("[{\"id\":1,\"text\":" + number + "},{\"text\":" + number + ",\"id\":2}]");

        assertThat(samples).extracting(Sample::getText).containsExactly(number, number);
    }
}
