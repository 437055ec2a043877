package dev.typer.collection;

import com.google.common.collect.testing.ListTestSuiteBuilder;
import com.google.common.collect.testing.SampleElements;
import com.google.common.collect.testing.TestListGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.ListFeature;
import com.google.common.collect.testing.testers.ListAddAllAtIndexTester;
import com.google.common.collect.testing.testers.ListAddAllTester;
import com.google.common.collect.testing.testers.ListAddAtIndexTester;
import com.google.common.collect.testing.testers.ListAddTester;
import com.google.common.collect.testing.testers.ListCreationTester;
import com.google.common.collect.testing.testers.ListLastIndexOfTester;
import com.google.common.collect.testing.testers.ListListIteratorTester;
import com.google.common.collect.testing.testers.ListRemoveTester;
import com.google.common.collect.testing.testers.ListReplaceAllTester;
import com.google.common.collect.testing.testers.ListRetainAllTester;
import dev.typer.Model;
import dev.typer.ModelCollection;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import junit.framework.TestSuite;

/**
 * Guava's contract of a {@link List}, for each way that a collection holds its models. Three features are missing:
 * nulls, duplicates, and failing fast, since an iterator goes over a snapshot.
 */
public class ListSuiteTest {
    /** Guava has no feature for a list without duplicates, so the tests that put an element in twice are named. */
    private static final Set<String> NEED_DUPLICATES = Set.of(
            "testAdd_supportedPresent",
            "testAddAtIndex_supportedPresent",
            "testAddAll_supportedAllPresent",
            "testAddAll_withDuplicates",
            "testAddAllAtIndex_supportedAllPresent",
            "testAddAllAtIndex_supportedSomePresent",
            "testAddAllAtIndex_withDuplicates",
            "testCreateWithDuplicates",
            "testLastIndexOf_duplicate",
            "testListIterator_fullyModifiable",
            "testRemove_duplicate",
            "testReplaceAll",
            "testRetainAll_countIgnored",
            "testRetainAll_duplicatesKept");

    abstract static class Item extends Model implements Comparable<Item> {
        abstract int getId();

        @Override
        public int compareTo(Item other) {
            return Integer.compare(getId(), other.getId());
        }
    }

    public static junit.framework.Test suite() {
        TestSuite all = new TestSuite("ModelCollection");
        all.addTest(suite("owned", master -> {
            master.clear();
            return ModelCollection.of(Item.class);
        }));
        all.addTest(suite("observed", master -> ModelCollection.ofRefsTo(Item.class)));
        all.addTest(suite("subset", master -> master.createSubset(List.of())));
        return all;
    }

    private static TestSuite suite(String name, UnaryOperator<ModelCollection<Item>> maker) {
        return ListTestSuiteBuilder.using(new Lists(maker))
                .named(name)
                .withFeatures(
                        ListFeature.GENERAL_PURPOSE,
                        CollectionFeature.ALLOWS_NULL_QUERIES,
                        CollectionFeature.RESTRICTS_ELEMENTS,
                        CollectionSize.ANY)
                .suppressing(needingDuplicates())
                .createTestSuite();
    }

    private static List<Method> needingDuplicates() {
        return Stream.<Class<?>>of(
                        ListAddTester.class,
                        ListAddAtIndexTester.class,
                        ListAddAllTester.class,
                        ListAddAllAtIndexTester.class,
                        ListCreationTester.class,
                        ListLastIndexOfTester.class,
                        ListListIteratorTester.class,
                        ListRemoveTester.class,
                        ListReplaceAllTester.class,
                        ListRetainAllTester.class)
                .flatMap(tester -> Arrays.stream(tester.getDeclaredMethods()))
                .filter(test -> NEED_DUPLICATES.contains(test.getName()))
                .toList();
    }

    private static final class Lists implements TestListGenerator<Item> {
        private final UnaryOperator<ModelCollection<Item>> maker;
        private final List<Item> items = IntStream.of(1, 0, 2, 3, 4)
                .mapToObj(id -> Model.from(Item.class, Map.of("id", id)))
                .toList();

        Lists(UnaryOperator<ModelCollection<Item>> maker) {
            this.maker = maker;
        }

        @Override
        public SampleElements<Item> samples() {
            return new SampleElements<>(items.get(0), items.get(1), items.get(2), items.get(3), items.get(4));
        }

        @Override
        public List<Item> create(Object... elements) {
            ModelCollection<Item> master = ModelCollection.of(Item.class);
            for (Item item : items) {
                if (item.collection() != null) {
                    item.collection().remove(item);
                }
                master.add(item);
            }
            ModelCollection<Item> list = maker.apply(master);
            Arrays.stream(elements).forEach(element -> list.add((Item) element));
            return list;
        }

        @Override
        public Item[] createArray(int length) {
            return new Item[length];
        }

        @Override
        public Iterable<Item> order(List<Item> insertionOrder) {
            return insertionOrder;
        }
    }
}
