package dev.typer.endpoints.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.typer.History;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.Subset;
import dev.typer.annotation.DontSave;
import dev.typer.annotation.SubsetOf;
import dev.typer.endpoints.Endpoints;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** A large model follows its writes instead of comparing its JSON, and must give the same answers. */
class UnsavedChangesTest {
    private static final int LINES = 40;

    abstract static class Detail extends Model {
        public abstract int getWeight();
    }

    abstract static class Line extends Model {
        public abstract @Nullable Integer getId();

        public abstract int getCount();

        @DontSave
        public abstract int getScratch();

        public abstract @Nullable Detail getDetail();

        public abstract ModelCollection<Detail> getParts();
    }

    abstract static class Order extends Store {
        public abstract @Nullable Long getId();

        public abstract String getPadding();

        public abstract ModelCollection<Line> getLines();

        @SubsetOf("lines")
        public abstract Subset<Line> getPicked();
    }

    static final class Counter {
        public int value;
    }

    abstract static class Tally extends Model {
        public abstract String getPadding();

        public abstract Counter getCounter();
    }

    private static <M extends Model> M saved(Class<M> type, Map<String, Object> json) {
        M model = Model.from(type, json);
        model.set("padding", "x".repeat(20_000));
        model.endpoint(Endpoints.memory());
        model.save();
        return model;
    }

    @Test
    void agreesWithTheJsonAfterRandomEditsUndosAndRollbacks() {
        int[] answers = new int[2];
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(seed);
            List<Object> lines = IntStream.range(0, LINES)
                    .<Object>mapToObj(id -> Map.of("id", id, "detail", Map.of(), "parts", List.of(Map.of(), Map.of())))
                    .toList();
            Order order = saved(Order.class, Map.of("lines", lines, "picked", List.of(0, 1, 2)));
            String[] stored = {order.toJson()};
            Runnable check = () -> {
                boolean differs = !order.toJson().equals(stored[0]);
                assertThat(order.hasUnsavedChanges()).isEqualTo(differs);
                answers[differs ? 1 : 0]++;
            };
            History history = History.of(order);
            for (int step = 0; step < 30; step++) {
                switch (random.nextInt(8)) {
                    case 0, 1, 2 -> history.undo();
                    case 3 ->
                        rolledBack(order, () -> {
                            edit(order, random);
                            check.run();
                            edit(order, random);
                            check.run();
                        });
                    case 4 -> {
                        order.save();
                        stored[0] = order.toJson();
                    }
                    default -> edit(order, random);
                }
                check.run();
            }
        }
        assertThat(answers[0]).isGreaterThan(500);
        assertThat(answers[1]).isGreaterThan(500);
    }

    private static void rolledBack(Order order, Runnable body) {
        CancellationException abort = new CancellationException();
        assertThat(catchThrowable(() -> order.transaction(() -> {
                    body.run();
                    throw abort;
                })))
                .isSameAs(abort);
    }

    /** Few places and few values, so that edits often cancel each other. */
    private static void edit(Order order, Random random) {
        ModelCollection<Line> lines = order.getLines();
        int at = random.nextInt(3);
        Line line = lines.get(at);
        switch (random.nextInt(12)) {
            case 0, 1 -> line.set("count", random.nextInt(2));
            case 2 -> line.set("scratch", random.nextInt(2));
            case 3 -> line.set("detail.weight", random.nextInt(2));
            case 4 -> line.set("detail", random.nextBoolean() ? null : Model.create(Detail.class));
            case 5 -> Collections.swap(lines, at, random.nextInt(3));
            case 6 -> order.getPicked().toggle(line);
            case 7 -> lines.add(at, Model.create(Line.class));
            case 8 ->
                order.transaction(() -> {
                    lines.remove(line);
                    line.set("count", random.nextInt(2));
                    lines.add(at, line);
                });
            case 9 -> {
                if (line.getParts().size() == 2) {
                    line.getParts().get(random.nextInt(2)).set("weight", random.nextInt(2));
                    Collections.reverse(line.getParts());
                }
            }
            case 10 -> Collections.reverse(order.getPicked());
            default -> {
                int id = LINES + random.nextInt(2);
                if (lines.byId(id) == null) {
                    line.set("id", id);
                }
            }
        }
    }

    @Test
    void seesAValueThatWasChangedInPlace() {
        Tally tally = saved(Tally.class, Map.of("counter", Map.of("value", 1)));
        assertThat(tally.hasUnsavedChanges()).isFalse();

        tally.getCounter().value++;

        assertThat(tally.hasUnsavedChanges()).isTrue();
    }
}
