package dev.typer.value;

import static dev.typer.model.Fixtures.json;
import static dev.typer.model.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.annotation.Default;
import dev.typer.annotation.Define;
import dev.typer.annotation.Secret;
import dev.typer.schema.AttributeTypes;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A count from 1970 that seems to be in the wrong unit is accepted, with a warning that names the remedy. */
class EpochUnitsTest {
    record Visit(long id, Date at, Instant left) {}

    abstract static class Times extends Model {
        abstract Instant getAt();

        abstract List<Instant> getAll();

        abstract Date getDate();

        abstract Calendar getCalendar();

        abstract Timestamp getStamp();

        abstract Optional<Date> getMaybe();

        abstract Optional<Instant> getBound();

        abstract SortedMap<String, Visit[]> getVisits();

        @Secret
        abstract Instant getHidden();

        abstract Instant getMillis();

        @Default("1500000000")
        abstract Instant getSeconds();

        @Define
        static void define(Definition<Times> times) {
            times.attribute(Times::getMillis).as(AttributeTypes.EPOCH_MILLIS);
            times.attribute(Times::getSeconds).as(AttributeTypes.EPOCH_SECONDS);
        }
    }

    private static final Instant SEPTEMBER = Instant.parse("2020-09-13T12:26:40Z");

    private final List<String> problems = new ArrayList<>();
    private final Settings settings = Settings.defaults()
            .withProblemHandler(problem -> problem.errors().forEach(error -> problems.add(error.toString())));

    private Times strictly(String input) {
        return Model.from(Times.class, json(input), Options.strict().withSettings(settings));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'at':1600000000}                                     | /at
            {'at':1.6e9}                                          | /at
            {'at':-1000000000}                                    | /at
            {'millis':1600000000}                                 | /millis
            {'all':[0,1600000000,1600000001]}                     | /all/1
            {'date':1600000000}                                   | /date
            {'date':'1600000000'}                                 | /date
            {'calendar':1600000000}                               | /calendar
            {'stamp':1600000000}                                  | /stamp
            {'maybe':1600000000}                                  | /maybe
            {'visits':{'a':[{'id':1600000000,'at':1600000000}]}}  | /visits/a/0/at
            """)
    void secondsForMillisecondsGetOneWarningEvenInAStrictRead(String input, String pointer) {
        strictly(input);

        assertThat(problems)
                .singleElement()
                .asString()
                .startsWith(pointer + ": the number looks like seconds")
                .contains("AttributeTypes.EPOCH_SECONDS");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'seconds':1600000000000}",
                "{'seconds':'1600000000000'}",
                "{'bound':1600000000000}",
                "{'visits':{'a':[{'id':1,'left':1600000000000}]}}"
            })
    void millisecondsForSecondsGetOneToo(String input) {
        strictly(input);

        assertThat(problems)
                .singleElement()
                .asString()
                .contains("looks like milliseconds", "+52671-12-25", "AttributeTypes.EPOCH_MILLIS");
    }

    @Test
    void plausibleTimesGetNone() {
        strictly(
                "{'at':1600000000000,'all':[0,86400000,'1970-01-19T12:26:40Z'],'date':1600000000000,'bound':1600000000,'seconds':253402300799}");

        assertThat(problems).isEmpty();
    }

    @Test
    void theValueIsStillTakenAsMillisecondsWhateverTheHandlerThrows() {
        Options failing = Options.lenient().withSettings(Settings.defaults().failingOnProblems());

        List<String> logged = WarningLog.of(() -> assertThat(Model.from(Times.class, json("{'at':1600000000}"), failing)
                        .getAt())
                .isEqualTo("1970-01-19T12:26:40Z"));

        assertThat(logged).singleElement().asString().contains("Times", "/at", "1970-01-19");
    }

    @Test
    void aFractionOrTextThatIsFaultyAnywayNamesTheRemedyToo() {
        for (String input : List.of("{'at':1600000000.5}", "{'at':'1600000000'}", "{'date':1600000000.5}")) {
            problems.clear();
            Model.from(Times.class, json(input), Options.lenient().withSettings(settings));

            assertThat(problems).as(input).anyMatch(problem -> problem.contains("AttributeTypes.EPOCH_SECONDS"));
        }
    }

    @Test
    void aSecretIsNotShown() {
        strictly("{'hidden':1600000000}");

        assertThat(problems).singleElement().asString().doesNotContain("1600000000", "1970-01");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1600000000", "1600000000.75", "' 1600000000'", "1.6e9", "'2020-09-13T12:26:40.5Z'"})
    void epochSecondsReadsNumbersAndTextAndWritesWholeSeconds(String value) {
        Times times = strictly("{'seconds':" + value + "}");

        assertThat(times.getSeconds()).isEqualTo(SEPTEMBER);
        assertThat(times.toJson()).contains("\"seconds\":1600000000}");
        assertThat(problems).isEmpty();
    }

    @Test
    void epochSecondsAlsoHoldsForADefaultAndForSet() {
        Times times = strictly("{}");
        assertThat(times.getSeconds().getEpochSecond()).isEqualTo(1_500_000_000);

        times.set("seconds", 1_600_000_000);
        assertThat(times.getSeconds()).isEqualTo(SEPTEMBER);
        assertThat(problems).isEmpty();
        assertThat(refusal(() -> strictly("{'seconds':1e18}"))).containsExactly("/seconds type");
    }
}
