package dev.typer.collection;

import static dev.typer.model.Fixtures.json;
import static dev.typer.model.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Event;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CollectionEditsTest {
    abstract static class Item extends Model {
        abstract Long getId();

        abstract void setId(Long id);

        abstract int getRank();

        abstract void setRank(int rank);
    }

    private final ModelCollection<Item> list =
            ModelCollection.from(Item.class, json("[{'id':1,'rank':5},{'id':2,'rank':3},{'id':3,'rank':5}]"));
    private final List<String> heard = new ArrayList<>();

    @BeforeEach
    void listen() {
        list.onAdd(item -> heard.add("add " + item.id()));
        list.onRemove(item -> heard.add("remove " + item.id()));
        list.onItemChange(item -> heard.add("change " + item.id()));
        list.onSort(() -> heard.add("sort"));
        list.onUpdate(() -> heard.add("update"));
        list.onReset(() -> heard.add("reset"));
        list.onChanges(() -> heard.add("changes"));
    }

    private static Item item(long id) {
        return Model.from(Item.class, Map.of("id", id));
    }

    private List<Long> ids() {
        return list.pluck(Item::getId);
    }

    @Test
    void lookUpByIdClientIdModelOrIndex() {
        Item second = list.get(1);
        assertThat(Stream.of(2, 2L, "2", second, item(2)).map(list::byId)).containsOnly(second);
        assertThat(list.byClientId(second.clientId())).isSameAs(second);
        assertThat(Stream.of(1, -2).map(list::at)).containsOnly(second);
        assertThat(Stream.of(list.at(3), list.at(-4), list.byId("x"), list.byId(null), list.byClientId("c0")))
                .containsOnlyNulls();
    }

    @Test
    void theIndexFollowsANewIdAndRefusesATakenOne() {
        IntStream.range(10, 30).forEach(id -> list.add(item(id)));
        Item first = list.byId(1);
        first.setId(7L);
        assertThat(list.byId(7)).isSameAs(first);
        assertThat(list.byId(1)).isNull();
        assertThat(refusal(() -> first.setId(2L))).containsExactly("/id duplicate");
        assertThat(first.getId()).isEqualTo(7);
    }

    @Test
    void addJsonReturnsTheModelsThatTheInputStandsFor() {
        List<Item> named = list.addJson(json("[{'id':1,'rank':0},{'rank':9},{'id':3}]"));
        assertThat(named).containsExactly(list.get(0), list.get(3), list.get(2));
        assertThat(list.addJson(json("{'id':1}"))).containsExactly(list.get(0));
        assertThat(list.pluck(Item::getRank)).containsExactly(5, 3, 5, 9);
    }

    @Test
    void addMayMergeAndInsertAtAnIndex() {
        list.addJson(
                json("[{'id':4},{'id':1,'rank':0},{'id':5}]"),
                Options.lenient().withMerge(true).at(-2));
        assertThat(ids()).containsExactly(1L, 2L, 4L, 5L, 3L);
        assertThat(heard).containsExactly("change 1", "add 4", "add 5", "update", "changes");
    }

    @Test
    void updateAnnouncesInTheDocumentedOrder() {
        list.update(json("[{'id':3,'rank':0},{'id':4},{'id':1}]"));
        assertThat(heard).containsExactly("change 3", "add 4", "remove 2", "sort", "update", "changes");
    }

    @Test
    void resetAnnouncesNoModelAndFreesTheOldOnes() {
        Item first = list.get(0);
        list.reset(json("[{'id':1}]"));
        assertThat(heard).containsExactly("reset", "changes");
        assertThat(first.collection()).isNull();
        assertThat(list.get(0).getRank()).isZero();
    }

    @Test
    void bothEndsWorkAsADeque() {
        list.addFirst(item(0));
        list.addLast(item(4));
        assertThat(Stream.of(list.removeFirst(), list.removeLast(), list.getFirst(), list.getLast())
                        .map(Item::getId))
                .containsExactly(0L, 4L, 1L, 3L);
        list.clear();
        assertThatThrownBy(list::removeFirst).isInstanceOf(NoSuchElementException.class);
    }

    @Test
    void addLastDoesNotSortWhenCalledAsJava21sListDeclaresIt() throws ReflectiveOperationException {
        list.keepSortedBy("id");
        ModelCollection.class.getMethod("addLast", Object.class).invoke(list, item(0));
        assertThat(ids()).containsExactly(1L, 2L, 3L, 0L);
    }

    @Test
    void aModelOrItsIdIsNeverHeldTwice() {
        assertThat(list.add(list.get(0))).isFalse();
        assertThat(list.add(item(1))).isFalse();
        assertThatThrownBy(() -> list.set(0, item(2))).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> list.replaceAll(any -> list.get(0))).isInstanceOf(IllegalArgumentException.class);
        assertThat(heard).isEmpty();
        Collections.reverse(list);
        assertThat(ids()).containsExactly(3L, 2L, 1L);
    }

    @Test
    void queriesTakeAPredicateOrValues() {
        assertThat(list.filter(Map.of("rank", 5L)))
                .isEqualTo(list.filter(item -> item.getRank() == 5))
                .hasSize(2);
        assertThat(List.of(list.some(Map.of("id", "2", "rank", 3)), list.every(Item::isValid)))
                .containsOnly(true);
        assertThat(List.of(list.every(Map.of("rank", 5)), list.some(Item::isNew)))
                .containsOnly(false);
        assertThat(list.pluck("rank")).containsExactly(5, 3, 5);
    }

    @Test
    void eachKindOfComparatorKeepsTheOrder() {
        list.keepSortedBy("-rank", "-id");
        assertThat(ids()).containsExactly(3L, 1L, 2L);
        list.keepSortedBy(Item::getId);
        assertThat(ids()).containsExactly(1L, 2L, 3L);
        list.keepSorted((a, b) -> Integer.compare(a.getRank(), b.getRank()));
        list.add(item(4));
        assertThat(ids()).containsExactly(4L, 2L, 1L, 3L);
    }

    @Test
    void aModelsOwnChangeOrAnUnsortedAddWaitsForSort() {
        assertThatThrownBy(() -> list.sort()).hasMessageContaining("has no comparator");
        list.keepSortedBy("rank");
        list.byId(2).setRank(9);
        list.addJson(json("{'id':4}"), Options.lenient().withSort(false));
        assertThat(ids()).containsExactly(2L, 1L, 3L, 4L);
        heard.clear();
        list.sort();
        list.sort();
        assertThat(ids()).containsExactly(4L, 1L, 3L, 2L);
        assertThat(heard).containsExactly("sort", "changes");
    }

    @Test
    void itemEventsFollowMembership() {
        Event<String> ping = Event.named("ping");
        List<String> pings = new ArrayList<>();
        list.relay(ping);
        list.on(ping, pings::add);
        list.onItem(Event.change("rank"), (item, rank) -> pings.add(item.getId() + "=" + rank));
        Item gone = list.removeFirst();
        list.add(item(4));
        gone.trigger(ping, "stale");
        list.byId(4).trigger(ping, "new");
        list.byId(2).setRank(1);
        assertThat(pings).containsExactly("new", "2=1");
    }

    @Test
    void aBulkEditThatFailsHalfwayChangesNothing() {
        Item free = item(4);
        Item owned = ModelCollection.from(Item.class, json("[{'id':5}]")).get(0);
        assertThatThrownBy(() -> list.addAll(List.of(free, owned))).isInstanceOf(IllegalArgumentException.class);
        assertThat(ids()).containsExactly(1L, 2L, 3L);
        assertThat(free.collection()).isNull();
        assertThat(heard).isEmpty();
    }
}
