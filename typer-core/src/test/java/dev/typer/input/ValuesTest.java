package dev.typer.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Model;
import dev.typer.Options;
import dev.typer.Settings;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

/** Values given in code: nothing mutable is shared, and what is stored can be read back. */
class ValuesTest {
    private final Sample sample = Model.create(
            Sample.class, Options.lenient().withSettings(Settings.defaults().failingOnProblems()));

    @Test
    void listsSetsAndMapsAreCopiedAndUnmodifiable() {
        List<Integer> numbers = new ArrayList<>(List.of(1));
        Set<String> tags = new LinkedHashSet<>(List.of("a"));
        Map<String, Object> extras = new HashMap<>(Map.of("inner", numbers));
        sample.setNumbers(numbers);
        sample.setTags(tags);
        sample.setExtras(extras);
        sample.setAny(extras);
        sample.set("gaps", numbers);
        String json = sample.toJson();
        numbers.clear();
        tags.clear();
        extras.clear();

        assertThat(sample.toJson()).isEqualTo(json).contains("\"any\":{\"inner\":[1]}");
        for (Sample each : List.of(sample, Model.from(Sample.class, json))) {
            assertThat(each.getNumbers()).isUnmodifiable();
            assertThat(each.getTags()).isUnmodifiable();
            assertThat(each.getExtras()).isUnmodifiable();
            assertThat((Map<?, ?>) each.getAny()).isUnmodifiable();
            assertThat((List<?>) each.get("any.inner")).isUnmodifiable();
            assertThat((List<?>) each.get("extras.inner")).isUnmodifiable();
        }
    }

    @Test
    void treesAndArraysAreCopiedBothWays() {
        ObjectNode tree = (ObjectNode) Route.TREE.of("{\"a\":{\"b\":1}}");
        byte[] bytes = {1};
        int[] cells = {1};
        StringBuilder text = new StringBuilder("a");
        sample.setTree(tree);
        sample.update(Map.of("object", tree, "extras", Map.of("tree", tree, "cells", cells)));
        sample.setBytes(bytes);
        sample.setAny(List.of(cells, text, bytes));
        String json = sample.toJson();

        tree.withObject("a").put("b", 2);
        bytes[0] = 2;
        cells[0] = 2;
        text.append('b');
        sample.getBytes()[0] = 3;
        sample.getTree().withObject("a").put("b", 3);
        sample.getObject().removeAll();
        ((ObjectNode) sample.toJsonNode().get("tree")).removeAll();

        assertThat(sample.toJson()).isEqualTo(json).contains("\"any\":[[1],\"a\",\"AQ==\"]");
    }

    @Test
    void aCopyAndADefaultShareNoMutableObject() {
        sample.update("{\"note\":{\"text\":\"a\"},\"notes\":[{\"text\":\"a\"}]}");
        Sample copy = sample.copy();
        copy.getNote().text = "b";
        copy.getNotes().get(0).text = "b";

        assertThat(sample.getNote().text).isEqualTo("a");
        assertThat(sample.getNotes().get(0).text).isEqualTo("a");
        assertThat(Model.create(Sample.class).getNote())
                .isNotSameAs(Model.create(Sample.class).getNote());
    }

    @Test
    void javaObjectsInAMapAreCastLikeTheirJson() {
        Instant at = Instant.parse("2012-12-12T12:12:00Z");
        sample.update(Map.of(
                "text",
                at,
                "numbers",
                new long[] {1, 2},
                "plan",
                Map.of(Sample.Stage.WORKING, List.of(LocalDate.of(2031, 4, 3))),
                "price",
                Map.of("amount", 1, "pieces", 1, "stage", Sample.Stage.WORKING),
                "tree",
                Map.of("at", at),
                "decimal",
                0.1f,
                "count",
                new AtomicLong(5)));

        assertThat(sample.getText()).isEqualTo("2012-12-12T12:12:00.000Z");
        assertThat(sample.getNumbers()).containsExactly(1, 2);
        assertThat(sample.getPlan()).containsOnlyKeys(Sample.Stage.WORKING);
        assertThat(sample.getPrice()).isEqualTo(new Sample.Price(BigDecimal.ONE, 1, Sample.Stage.WORKING));
        assertThat(sample.getTree()).isEqualTo(Route.TREE.of("{\"at\":\"2012-12-12T12:12:00.000Z\"}"));
        assertThat(sample.getDecimal()).isEqualTo("0.1");
        assertThat(sample.getCount()).isEqualTo(5);
    }

    @Test
    void aModelsOwnJsonIsNoChangeToIt() {
        sample.setAny(Map.of("long", 5L, "float", 0.1f, "decimal", new BigDecimal("1.5")));
        sample.setExtras(Map.of("long", 5L));
        sample.setTree(Route.MAPPER.createObjectNode().put("long", 5L));
        List<String> events = new ArrayList<>();
        sample.onChanges(() -> events.add("change"));

        sample.update(sample.toJson());

        assertThat(events).isEmpty();
    }

    @Test
    void aDecimalsScaleIsAChange() {
        sample.update("{\"decimal\":1.5,\"any\":1.5,\"tree\":[1.50]}");
        sample.update("{\"decimal\":1.50,\"any\":1.50,\"tree\":[1.500]}");

        assertThat(sample.toJson()).contains("\"decimal\":1.50,", "\"any\":1.50,", "\"tree\":[1.500]");
    }

    @Test
    void whateverIsStoredReadsBackEqual() {
        Random random = new Random(1);
        for (int round = 0; round < 1_000; round++) {
            Map<String, Object> values = randomValues(random);
            values.forEach(sample::set);

            // The text is encoded on its way, as it is when it is sent.
            for (Object json : List.of(sample.toJson().getBytes(UTF_8), sample.toJsonBytes(), sample.toJsonNode())) {
                Sample read = Model.from(Sample.class, json, Options.strict());
                values.forEach(
                        (name, value) -> assertThat(read.get(name)).as(name).isEqualTo(value));
            }
        }
    }

    private static Map<String, Object> randomValues(Random random) {
        long seconds = random.nextLong(-31_000_000_000_000_000L, 31_000_000_000_000_000L) >> random.nextInt(30);
        Instant at = Instant.ofEpochSecond(seconds, random.nextBoolean() ? random.nextInt() : 0);
        OffsetDateTime offset = at.atOffset(ZoneOffset.ofTotalSeconds(random.nextInt(-64_800, 64_800)));
        double ratio = Double.longBitsToDouble(random.nextLong());
        float single = Float.intBitsToFloat(random.nextInt());
        StringBuilder text = new StringBuilder();
        random.ints(5, 0, Character.MAX_CODE_POINT).forEach(c -> text.appendCodePoint(c >> random.nextInt(20)));
        Map<String, Object> values = new HashMap<>();
        values.put("text", text.toString());
        values.put("letter", (char) random.nextInt());
        values.put("serial", random.nextLong());
        values.put("huge", new BigInteger(random.nextInt(3_000), random));
        values.put("ratio", Double.isFinite(ratio) ? ratio : -0.0);
        values.put("single", Float.isFinite(single) ? single : -0.0f);
        values.put("decimal", BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(-900, 900)));
        values.put("at", at);
        values.put("offset", offset);
        values.put("offsetTime", offset.toOffsetTime());
        values.put("zoned", at.atZone(ZoneId.of("Australia/Lord_Howe")));
        values.put("local", offset.toLocalDateTime());
        values.put("day", offset.toLocalDate());
        values.put("month", YearMonth.from(offset));
        values.put("year", Year.from(offset));
        values.put("duration", Duration.ofSeconds(seconds, random.nextInt()));
        values.put("uuid", new UUID(random.nextLong(), random.nextLong()));
        values.put("stock", Map.of(text.toString().replaceAll("\\p{Cs}", ""), random.nextInt()));
        values.put("slots", Map.of(offset.toLocalDateTime(), 1));
        return values;
    }

    /** JavaScript makes such text whenever it cuts an emoji in two. */
    @ParameterizedTest
    @ValueSource(strings = {"\uD83D", "\uD83Dx", "x\uDE00", "\uDE00\uD83D", "\uD83D😀"})
    void halfASurrogatePairSurvives(String text) {
        sample.setText(text);
        sample.setAny(List.of(Map.of("key", text)));

        for (Object json : List.of(sample.toJson().getBytes(UTF_8), sample.toJsonBytes(), sample.toJsonNode())) {
            Sample read = Model.from(Sample.class, json, Options.strict());
            assertThat(read.getText()).isEqualTo(text);
            assertThat(read.getAny()).isEqualTo(sample.getAny());
        }
    }

    @Test
    void whatCouldNotBeReadBackIsNotWritten() {
        List<Consumer<Sample>> edits = List.of(
                each -> each.setDecimal(new BigDecimal("1e999999999")),
                each -> each.setHuge(BigInteger.TEN.pow(1_000)),
                each -> each.setAny(List.of(new BigDecimal("1e-1001"))),
                each -> each.setStock(Map.of("\uD83D", 1)),
                each -> each.setStock(Map.of("k".repeat(50_001), 1)));
        for (Consumer<Sample> edit : edits) {
            Sample each = Model.create(Sample.class);
            edit.accept(each);

            assertThatThrownBy(each::toJson)
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageEndingWith("so its JSON could not be read back");
        }
    }
}
