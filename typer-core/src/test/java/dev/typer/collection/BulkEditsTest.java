package dev.typer.collection;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Subset;
import dev.typer.annotation.Define;
import dev.typer.annotation.RefTo;
import dev.typer.annotation.SubsetOf;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Each bulk operation is one transaction, and gives one result whichever way the collection holds its models. */
class BulkEditsTest {
    private static final int SIZE = 1_000;

    /** Counts calls of {@code equals} and look-ups of a master, which must not grow with the square of the size. */
    private static final AtomicInteger LOOKS = new AtomicInteger();

    abstract static class Item extends Model {
        abstract Long getId();

        @Override
        public boolean equals(Object other) {
            LOOKS.incrementAndGet();
            return other == this;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(this);
        }
    }

    abstract static class Shelf extends Model {
        abstract ModelCollection<Item> getAll();

        @RefTo(items = true)
        abstract ModelCollection<Item> getWatched();

        abstract Subset<Item> getPicked();

        @SubsetOf("picked")
        abstract Subset<Item> getFavourites();

        @Define
        static void define(Definition<Shelf> shelf) {
            shelf.attribute(Shelf::getPicked).subsetOf(self -> {
                LOOKS.incrementAndGet();
                return self.getAll();
            });
        }
    }

    private static final Map<String, Consumer<ModelCollection<Item>>> EDITS = Map.of(
            "removeAll", list -> list.removeAll(new ArrayList<>(list.subList(0, SIZE / 2))),
            "retainAll", list -> list.retainAll(new ArrayList<>(list.subList(0, SIZE / 2))),
            "removeIf", list -> list.removeIf(item -> item.getId() % 2 == 0),
            "removeAllById",
                    list -> list.removeAllById(
                            IntStream.range(0, SIZE / 2).boxed().toList()),
            "clear", List::clear,
            "clear a range", list -> list.subList(1, SIZE - 1).clear(),
            "sort", list -> list.sort(Comparator.comparing(Item::getId).reversed()),
            "replaceAll", list -> list.replaceAll(item -> list.byId(SIZE - 1 - item.getId())),
            "update", list -> list.update(list.filter(item -> item.getId() % 2 == 0)));

    @TestFactory
    Stream<DynamicTest> edits() {
        return Stream.of("all", "watched", "picked", "favourites")
                .flatMap(kind -> EDITS.keySet().stream()
                        .sorted()
                        .map(edit -> DynamicTest.dynamicTest(kind + " " + edit, () -> run(kind, EDITS.get(edit)))));
    }

    @SuppressWarnings("unchecked")
    private static void run(String kind, Consumer<ModelCollection<Item>> edit) {
        Shelf shelf = Model.from(
                Shelf.class,
                Map.of(
                        "all",
                        IntStream.range(0, SIZE)
                                .mapToObj(id -> Map.of("id", id))
                                .toList()));
        shelf.getWatched().addAll(shelf.getAll());
        shelf.getPicked().addAll();
        shelf.getFavourites().addAll();
        ModelCollection<Item> list = (ModelCollection<Item>) shelf.get(kind);
        ModelCollection<Item> plain = shelf.getAll().copy();
        AtomicInteger changes = new AtomicInteger();
        list.onChanges(changes::incrementAndGet);
        LOOKS.set(0);
        edit.accept(list);
        assertThat(LOOKS).hasValueLessThan(20 * SIZE);
        assertThat(changes).hasValue(1);

        edit.accept(plain);
        assertThat(list.pluck(Item::getId)).isEqualTo(plain.pluck(Item::getId));
    }
}
