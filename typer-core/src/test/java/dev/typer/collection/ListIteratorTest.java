package dev.typer.collection;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.testing.IteratorFeature;
import com.google.common.collect.testing.ListIteratorTester;
import dev.typer.Model;
import dev.typer.ModelCollection;
import java.util.ArrayList;
import java.util.List;
import java.util.ListIterator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Guava's walk through every sequence of iterator calls, with elements to insert that are all distinct. */
class ListIteratorTest {
    private static final int STEPS = 4;

    abstract static class Item extends Model {}

    private static List<Item> items(int count) {
        return Stream.generate(() -> Model.create(Item.class)).limit(count).toList();
    }

    @Test
    void anIteratorMovesAndEditsAsAnyListsDoes() {
        List<Item> start = items(3);
        ModelCollection<Item> list = ModelCollection.of(Item.class);
        new ListIteratorTester<Item>(STEPS, items(STEPS + 1), IteratorFeature.MODIFIABLE, start, 0) {
            @Override
            protected ListIterator<Item> newTargetIterator() {
                list.reset(start);
                return list.listIterator();
            }

            @Override
            protected void verify(List<Item> expected) {
                assertThat(list).containsExactlyElementsOf(expected);
            }
        }.test();
    }

    @Test
    void aLoopMayChangeTheCollectionThatItGoesOver() {
        ModelCollection<Item> list = ModelCollection.from(Item.class, items(3));
        List<Item> before = List.copyOf(list);
        List<Item> seen = new ArrayList<>();
        for (Item item : list) {
            seen.add(item);
            list.reset(items(1));
        }
        assertThat(seen).isEqualTo(before);
    }
}
