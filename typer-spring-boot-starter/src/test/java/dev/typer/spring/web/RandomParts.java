package dev.typer.spring.web;

import dev.typer.ModelQuery;
import dev.typer.io.Where;
import dev.typer.spring.web.Part.Stage;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Random records, and random queries together with what they mean in plain Java. */
final class RandomParts {
    private static final String LONG = "long ".repeat(60);

    private static final List<String> TEXTS = List.of(
            "",
            "a",
            "A",
            "ab",
            "B",
            "null",
            "5",
            "a b&c=d+e",
            "50%_",
            "'; --",
            "a.*",
            "\\",
            "Ärger",
            "ärger",
            "ΣΟΦΟΣ",
            "σοφος",
            "\uff5e",
            "\ud83d\ude00",
            LONG,
            LONG + "a",
            LONG + "B");

    private static final List<Instant> INSTANTS = Stream.of(
                    "1969-12-31T23:59:59.999Z",
                    "2031-04-03T05:00:00Z",
                    "2031-04-03T09:00:00Z",
                    "2031-04-03T09:00:00.000000001Z",
                    "2031-04-03T09:00:00.5Z",
                    "2032-02-29T23:30:00Z",
                    "+12031-01-01T00:00:00Z")
            .map(Instant::parse)
            .toList();

    private static final List<BigDecimal> PRICES = Stream.of("-1", "0", "2.5", "2.50", "9", "10", "9007199254740993")
            .map(BigDecimal::new)
            .toList();

    private static final List<LocalDate> DAYS = List.of(
            LocalDate.MIN, LocalDate.of(999, 1, 1), LocalDate.of(2031, 4, 3), LocalDate.of(2031, 12, 1), LocalDate.MAX);

    private static final List<Duration> DURATIONS = Stream.of("-PT0.5S", "PT0S", "PT9S", "PT45M", "PT2H", "PT100H1S")
            .map(Duration::parse)
            .toList();

    private static final List<Integer> COUNTS = List.of(-3, 0, 2, 9, 10);
    private static final List<Long> IDS = List.of(1L, 2L, 3L, 9L, 10L, 30L);

    private static final Comparator<String> BY_CODE_POINT =
            (a, b) -> Arrays.compare(a.codePoints().toArray(), b.codePoints().toArray());

    /** One key of a query, and how plain Java gets and compares its values. */
    record Field<V>(String key, Function<Part, List<V>> values, boolean isList, List<V> samples, Comparator<V> order) {
        boolean hasRanges() {
            return !(samples.get(0) instanceof Enum || samples.get(0) instanceof Boolean);
        }

        Comparator<Part> ascending() {
            return Comparator.comparing(part -> values.apply(part).get(0), Comparator.nullsFirst(order));
        }
    }

    record Test(UnaryOperator<ModelQuery<Part>> query, Predicate<Part> meaning) {}

    record Sort(UnaryOperator<ModelQuery<Part>> query, Comparator<Part> meaning) {}

    private final Random random;
    private final List<Field<?>> fields;

    RandomParts(long seed) {
        random = new Random(seed);
        List<OffsetDateTime> times = INSTANTS.stream().map(this::inSomeOffset).toList();
        Comparator<OffsetDateTime> byInstant = OffsetDateTime.timeLineOrder();
        fields = List.of(
                one("id", Part::getId, IDS),
                one("name", Part::getName, TEXTS, BY_CODE_POINT),
                one("count", Part::getCount, COUNTS),
                one("price", Part::getPrice, PRICES),
                one("sold", Part::isSold, List.of(true, false)),
                one("stage", Part::getStage, List.of(Stage.values()), Comparator.comparing(RandomParts::nameOf)),
                one("seen", Part::getSeen, INSTANTS),
                one("due", Part::getDue, times, byInstant),
                one("day", Part::getDay, DAYS, Comparator.<LocalDate>naturalOrder()),
                one("time", Part::getTime, DURATIONS),
                one("address.city", inAddress(Part.Address::getCity), TEXTS, BY_CODE_POINT),
                one("address.since", inAddress(Part.Address::getSince), times, byInstant),
                one("size.width", part -> part.getSize().width(), COUNTS),
                one("size.measured", part -> part.getSize().measured(), INSTANTS),
                one("stock.a.b", part -> part.getStock().get("a.b"), COUNTS),
                new Field<>("tags", Part::getTags, true, TEXTS, BY_CODE_POINT),
                new Field<>("visits", Part::getVisits, true, INSTANTS, Comparator.naturalOrder()),
                new Field<>(
                        "makers",
                        part -> part.getMakers().ids().stream()
                                .map(Long.class::cast)
                                .toList(),
                        true,
                        IDS,
                        Comparator.naturalOrder()),
                new Field<>(
                        "notes.text",
                        part -> part.getNotes().stream().map(Part.Note::getText).toList(),
                        true,
                        TEXTS,
                        BY_CODE_POINT));
    }

    private static <V extends Comparable<V>> Field<V> one(String key, Function<Part, V> getter, List<V> samples) {
        return one(key, getter, samples, Comparator.naturalOrder());
    }

    private static <V> Field<V> one(String key, Function<Part, V> getter, List<V> samples, Comparator<V> order) {
        return new Field<>(key, part -> Collections.singletonList(getter.apply(part)), false, samples, order);
    }

    private static <V> Function<Part, V> inAddress(Function<Part.Address, V> getter) {
        return part -> part.getAddress() == null ? null : getter.apply(part.getAddress());
    }

    private static String nameOf(Stage stage) {
        return stage == Stage.DOING ? "in-progress" : stage.name();
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private <T> List<T> some(List<T> choices) {
        return IntStream.range(0, below(4))
                .mapToObj(i -> any(choices))
                .distinct()
                .toList();
    }

    private OffsetDateTime inSomeOffset(Instant instant) {
        return instant.atOffset(ZoneOffset.of(any(List.of("Z", "+05:00", "-09:30", "+14:00"))));
    }

    /** A record as other programs store one: with absent keys, and with times in several spellings. */
    ObjectNode record() {
        ObjectNode record = JsonMapper.shared().createObjectNode();
        maybe(record, "full_name", any(TEXTS));
        record.put("count", any(COUNTS)).put("sold", random.nextBoolean());
        maybe(record, "price", any(PRICES));
        maybe(record, "stage", nameOf(any(List.of(Stage.values()))));
        Instant seen = any(INSTANTS);
        maybe(
                record,
                "seen",
                seen.equals(Instant.ofEpochMilli(seen.toEpochMilli())) && below(3) == 0
                        ? seen.toEpochMilli()
                        : timeText(seen));
        maybe(record, "due", timeText(any(INSTANTS)));
        maybe(record, "day", any(DAYS).toString());
        Duration time = any(DURATIONS);
        maybe(
                record,
                "time",
                random.nextBoolean() ? time.toString() : "PT" + BigDecimal.valueOf(time.toMillis(), 3) + "S");
        record.set("tags", json(some(TEXTS)));
        record.set("visits", json(some(INSTANTS).stream().map(this::timeText).toList()));
        record.set("makers", json(some(IDS)));
        if (below(4) > 0) {
            ObjectNode address = record.putObject("address");
            maybe(address, "city", any(TEXTS));
            maybe(address, "since", timeText(any(INSTANTS)));
        }
        ArrayNode notes = record.putArray("notes");
        some(TEXTS).forEach(text -> notes.addObject().put("text", text));
        maybe(
                record.putObject("size").put("width", any(COUNTS)),
                "measured",
                any(INSTANTS).toString());
        ObjectNode stock = record.putObject("stock");
        if (random.nextBoolean()) {
            stock.put("a.b", any(COUNTS));
        }
        return record;
    }

    private String timeText(Instant instant) {
        return random.nextBoolean() ? instant.toString() : inSomeOffset(instant).toString();
    }

    private void maybe(ObjectNode object, String key, Object value) {
        int choice = below(8);
        if (choice > 0) {
            object.set(key, json(choice == 1 ? null : value));
        }
    }

    private static JsonNode json(Object value) {
        return JsonMapper.shared().valueToTree(value);
    }

    Field<?> field() {
        return any(fields);
    }

    /** Up to two conditions, all of which must hold. */
    Test conditions(int depth) {
        Test all = new Test(query -> query, part -> true);
        for (int left = below(3); left > 0; left--) {
            Test first = all;
            Test second = depth < 2 && below(6) == 0 ? alternatives(depth + 1) : comparison(field());
            all = new Test(query -> second.query.apply(first.query.apply(query)), first.meaning.and(second.meaning));
        }
        return all;
    }

    private Test alternatives(int depth) {
        Test first = comparison(field());
        Test second = conditions(depth);
        return new Test(query -> query.anyOf(first.query, second.query), first.meaning.or(second.meaning));
    }

    private <V> Test comparison(Field<V> field) {
        V value = any(field.samples);
        V orNull = !field.isList && below(5) == 0 ? null : value;
        List<V> several = new ArrayList<>(some(field.samples));
        if (orNull == null) {
            several.add(null);
        }
        int kind = below(field.hasRanges() ? 9 : 3);
        return switch (kind) {
            case 0 -> {
                boolean members = field.isList && !field.key.contains(".");
                yield test(field, where -> members ? where.contains(orNull) : where.is(orNull), equalTo(field, orNull));
            }
            case 1 -> {
                Test opposite = test(field, where -> where.not(orNull), equalTo(field, orNull));
                yield new Test(opposite.query, opposite.meaning.negate());
            }
            case 2 ->
                test(field, where -> where.in(several), own -> several.stream().anyMatch(equalTo(field, own)));
            case 3 -> range(field, where -> where.greaterThan(value), value, order -> order > 0);
            case 4 -> range(field, where -> where.greaterThanOrEquals(value), value, order -> order >= 0);
            case 5 -> range(field, where -> where.lessThan(value), value, order -> order < 0);
            case 6 -> range(field, where -> where.lessThanOrEquals(value), value, order -> order <= 0);
            default -> value instanceof String part ? search(field, part) : comparison(field);
        };
    }

    private static <V> Predicate<V> equalTo(Field<V> field, V value) {
        return own -> Objects.compare(own, value, Comparator.nullsFirst(field.order)) == 0;
    }

    private static <V> Test range(
            Field<V> field, Function<Where<ModelQuery<Part>>, ModelQuery<Part>> how, V end, IntPredicate holds) {
        return test(field, how, own -> own != null && holds.test(field.order.compare(own, end)));
    }

    private static <V> Test search(Field<V> field, String part) {
        return test(
                field,
                where -> where.containsIgnoringCase(part),
                own -> own instanceof String text
                        && IntStream.rangeClosed(0, text.length())
                                .anyMatch(at -> text.regionMatches(true, at, part, 0, part.length())));
    }

    private static <V> Test test(
            Field<V> field, Function<Where<ModelQuery<Part>>, ModelQuery<Part>> how, Predicate<V> passes) {
        return new Test(
                query -> how.apply(query.where(field.key)),
                part -> field.values.apply(part).stream().anyMatch(passes));
    }

    /** Up to two sort keys. A stable sort by them leaves ties in creation order. */
    Sort sort() {
        Sort all = new Sort(query -> query, (unusedFirst, unusedSecond) -> 0);
        for (int left = any(List.of(0, 1, 1, 1, 2)); left > 0; left--) {
            Field<?> field = any(fields.stream().filter(each -> !each.isList).toList());
            boolean descending = random.nextBoolean();
            Sort first = all;
            all = new Sort(
                    query -> descending
                            ? first.query.apply(query).sortByDescending(field.key)
                            : first.query.apply(query).sortBy(field.key),
                    first.meaning.thenComparing(descending ? field.ascending().reversed() : field.ascending()));
        }
        return all;
    }
}
