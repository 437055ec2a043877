package dev.typer.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Limits;
import dev.typer.MalformedJsonException;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Settings;
import java.io.File;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each limit at its value and just above. */
class LimitsTest {
    private static final String NUMBER = "a number is beyond the limit of 1000 on digits and exponent";

    private static Options within(Limits limits) {
        return Options.strict().withSettings(Settings.defaults().withLimits(limits));
    }

    /** Each way to read one object; with its id last, an item is read by way of a tree. */
    private static List<Consumer<Options>> readings(Route route, String member) {
        String json = "{" + member + "}";
        return List.of(
                options -> Model.from(Sample.class, route.of(json), options),
                options -> Model.create(Sample.class).update(route.of(json), options),
                options -> Model.create(Sample.class).applyMergePatch(route.of(json), options),
                options -> ModelCollection.of(Sample.class).addJson(route.of(json), options),
                options -> ModelCollection.from(Sample.class, "[{\"id\":1}]")
                        .update(route.of("[{" + member + ",\"id\":1}]"), options));
    }

    private static void assertBoundary(Route route, String at, String above, String refusal) {
        readings(route, at).forEach(reading -> reading.accept(Options.strict()));
        readings(route, above)
                .forEach(reading -> assertThatThrownBy(() -> reading.accept(Options.lenient()))
                        .isInstanceOf(MalformedJsonException.class)
                        .hasMessageEndingWith(refusal)
                        .hasMessageContaining(route.isText() ? "at line 1, column " : "Malformed JSON: "));
    }

    @ParameterizedTest
    @EnumSource(Route.class)
    void digits(Route route) {
        for (String name : List.of("huge", "decimal", "any", "tree")) {
            String key = "\"" + name + "\":";
            assertBoundary(route, key + "-" + "9".repeat(1_000), key + "9".repeat(1_001), NUMBER);
        }
        assertBoundary(route, "\"decimal\":1." + "1".repeat(999), "\"decimal\":1." + "1".repeat(1_000), NUMBER);
    }

    @ParameterizedTest
    @EnumSource(Route.class)
    void exponent(Route route) {
        for (String name : List.of("decimal", "any", "tree")) {
            String key = "\"" + name + "\":";
            assertBoundary(route, key + "9e1000", key + "1e1001", NUMBER);
            assertBoundary(route, key + "1e-1000", key + "1e-1001", NUMBER);
            assertBoundary(route, key + "123e998", key + "123e999", NUMBER);
        }
        for (String name : List.of("id", "count", "huge", "ratio", "flag", "at", "price")) {
            assertThatThrownBy(() -> Model.from(Sample.class, route.of("{\"" + name + "\":1e999999999}")))
                    .hasMessageEndingWith(NUMBER);
        }
    }

    @Test
    void numericTextInsideARecord() {
        assertThat(Problems.refusalOf(() -> Model.from(
                        Sample.class, "{\"price\":{\"amount\":\"1e999999999\",\"pieces\":1}}", Options.strict())))
                .containsExactly("/price: holds " + NUMBER.replace(" is ", " that is "));
    }

    @Test
    void theNumberLimitIsASetting() {
        String json = "{\"huge\":" + "9".repeat(1_500) + ",\"decimal\":\"1e1500\"}";

        assertThat(Model.from(Sample.class, json, within(Limits.defaults().withMaxNumberLength(1_500)))
                        .toJson())
                .contains("9".repeat(1_500), "1E+1500");
    }

    @Test
    void exponentsAreSpelledOutOnlySoFar() {
        Options options = within(Limits.defaults().withMaxRequestBytes(2_000));
        Function<Integer, List<?>> items = count -> Collections.nCopies(count, Map.of("huge", "1e999"));

        assertThat(ModelCollection.from(Sample.class, items.apply(2), options)).hasSize(2);
        assertThatThrownBy(() -> ModelCollection.from(Sample.class, items.apply(3), options))
                .hasMessageEndingWith("the exponents of whole numbers add more digits than the limit of 2000");
    }

    @ParameterizedTest
    @EnumSource(Route.class)
    void keys(Route route) {
        for (String name : List.of("stock", "any", "tree")) {
            Function<Integer, String> member = length -> "\"" + name + "\":{\"" + "東".repeat(length) + "\":1}";
            assertBoundary(
                    route,
                    member.apply(50_000),
                    member.apply(50_001),
                    "a key is longer than the limit of 50000 characters");
        }
    }

    @Test
    void aKeyWithHalfASurrogatePair() {
        String json = "{\"any\":{\"\\ud83d\":1}}";

        for (Object source : List.of(json, json.getBytes(UTF_8), Map.of("any", Map.of("\uD83D", 1)))) {
            assertThatThrownBy(() -> Model.from(Sample.class, source))
                    .hasMessageEndingWith("a key holds half of a surrogate pair");
        }
    }

    @Test
    void sizeOfAStreamReaderOrFile(@TempDir Path directory) throws IOException {
        Options options = within(Limits.defaults().withMaxReplyBytes(100));
        String at = "{\"count\":1}" + " ".repeat(89);
        Path file = directory.resolve("a.json");

        for (Object source : List.of(Route.STREAM.of(at), Route.READER.of(at), Files.writeString(file, at))) {
            assertThat(Model.from(Sample.class, source, options).getCount()).isEqualTo(1);
        }
        String above = at + " ";
        for (Object source : List.of(Route.STREAM.of(above), Route.READER.of(above), Files.writeString(file, above))) {
            assertThatThrownBy(() -> Model.from(Sample.class, source, options))
                    .isInstanceOf(MalformedJsonException.class)
                    .hasMessageContaining("the input is larger than the limit of 100");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TEXT", "BYTES", "STREAM", "READER"})
    void tokens(Route route) {
        Options options = within(Limits.defaults().withMaxTokens(8));

        Sample sample = Model.from(Sample.class, route.of("{\"numbers\":[1,2,3]}"), options);
        assertThatThrownBy(() -> sample.update(route.of("{\"numbers\":[1,2,3,4]}")))
                .isInstanceOf(MalformedJsonException.class)
                .hasMessageEndingWith("more keys, values and brackets than the limit of 8");
        assertThat(sample.toJsonNode().get("numbers")).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource({"99, 99", "100, 100", "101, 100", "5000, 100"})
    void errorsInAReport(int faults, int reported) {
        List<?> items = Collections.nCopies(faults, Map.of("size", "x"));

        assertThat(Problems.refusalOf(() -> ModelCollection.from(Tree.class, items, Options.strict())))
                .hasSize(reported);
        assertThat(ModelCollection.from(Tree.class, items, new Problems().options)
                        .validationErrors())
                .hasSize(reported);
        assertThat(Problems.refusalOf(() -> Model.from(
                        Sample.class, Map.of("numbers", Collections.nCopies(faults, "x")), Options.strict())))
                .hasSize(reported);
    }

    @Test
    void idsAndKeysWithOneHashCodeAreAllKept() {
        List<String> keys =
                IntStream.range(0, 1 << 12).mapToObj(Shapes::colliding).toList();
        String items = keys.stream().collect(Collectors.joining("\"},{\"id\":\"", "[{\"id\":\"", "\"}]"));
        String stock = keys.stream().collect(Collectors.joining("\":1,\"", "{\"stock\":{\"", "\":1}}"));

        for (Route route : List.of(Route.TEXT, Route.BYTES)) {
            ModelCollection<Tree> trees = ModelCollection.from(Tree.class, route.of(items), Options.strict());
            assertThat(keys).allMatch(key -> key.equals(trees.byId(key).id()));
            assertThat(Model.from(Sample.class, route.of(stock)).getStock()).hasSameSizeAs(keys);
        }
    }

    @Test
    void membersWithOneHashCodeThatJavaCannotSort() {
        // Each of these dates has the hash code of the first.
        IntFunction<Map<String, Object>> slots = count -> Map.of(
                "slots",
                IntStream.range(0, count)
                        .mapToObj(i -> LocalDate.EPOCH.atTime(LocalTime.ofNanoOfDay(i * 0x1_0000_0001L)))
                        .collect(Collectors.toMap(time -> time, time -> 1)));
        IntFunction<Map<String, Object>> prices = count -> Map.of(
                "prices",
                IntStream.range(0, count)
                        .mapToObj(i -> Map.of(
                                "amount",
                                BigInteger.valueOf(i).shiftLeft(32).add(BigInteger.valueOf(31L * (count - i))),
                                "pieces",
                                1))
                        .toList());

        assertThat(Model.from(Sample.class, slots.apply(256), Options.strict()).getSlots())
                .hasSize(256);
        assertThat(Problems.refusalOf(() -> Model.from(Sample.class, slots.apply(257), Options.strict())))
                .containsExactly("/slots: has more than 256 members with one hash code");
        assertThat(Model.from(Sample.class, prices.apply(256), Options.strict()).getPrices())
                .hasSize(256);
        assertThat(Problems.refusalOf(() -> Model.from(Sample.class, prices.apply(257), Options.strict())))
                .containsExactly("/prices: has more than 256 members with one hash code");
    }

    @Test
    void aLargeOrdinaryMapIsNotTakenForColliding() {
        Map<LocalDateTime, Integer> slots = IntStream.range(0, 20_000)
                .boxed()
                .collect(Collectors.toMap(i -> LocalDate.EPOCH.atStartOfDay().plusMinutes(15L * i), i -> i));

        assertThat(Model.from(Sample.class, Map.of("slots", slots), Options.strict())
                        .getSlots())
                .isEqualTo(slots);
    }

    @Test
    @EnabledIfSystemProperty(named = "typer.soakSeconds", matches = ".+", disabledReason = "Runs with the soak test")
    void sixteenMegabytesOfAnyShapeFitASmallHeapOrAreRefused(@TempDir Path directory) throws Exception {
        Path output = directory.resolve("output.txt");
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-cp",
                        System.getProperty("java.class.path")
                                + File.pathSeparator
                                + System.getProperty("jdk.module.path", ""),
                        Shapes.class.getName())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(child.waitFor(5, TimeUnit.MINUTES)).isTrue();
        } finally {
            child.destroyForcibly();
        }

        assertThat(child.exitValue()).as(Files.readString(output)).isZero();
        assertThat(Files.readAllLines(output))
                .hasSize(Shapes.ALL.size())
                .allMatch(line -> line.matches(".*: (read|refused: .*(the limit of|trailing comma|is not a number).*)"))
                .contains("ordinary records: read", "one string: read");
    }
}
