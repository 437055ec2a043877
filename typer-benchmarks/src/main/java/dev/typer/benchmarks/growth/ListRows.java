package dev.typer.benchmarks.growth;

import static dev.typer.benchmarks.growth.Growth.use;
import static dev.typer.benchmarks.growth.Scene.on;

import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.benchmarks.growth.Data.Card;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The operations of a collection. A row that adds also removes, and the other way round. */
final class ListRows {
    private static final Options MERGING = Options.lenient().withRemove(false);

    private ListRows() {}

    static List<Row> all() {
        return Stream.of(reads(), singleEdits(), sorted(), bulkReads(), bulkEdits())
                .flatMap(List::stream)
                .toList();
    }

    private static List<Row> reads() {
        return List.of(
                Peer.GET.row("`get`", on((s, i) -> use(s.list().get(s.at(i))))),
                Peer.GET.row(
                        "`size`, `isEmpty`, `total`",
                        on((s, i) -> use(
                                s.list().size() == s.list().total() && s.list().isEmpty()))),
                Peer.GET.row(
                        "`at`, `getFirst`, `getLast`",
                        on((s, i) -> use(s.list().getFirst() == s.list().at(-1)
                                || s.list().getLast() == s.list().at(0)))),
                Peer.GET.row(
                        "`iterator`, `stream`, `subList`: the first model",
                        on((s, i) -> use(List.of(
                                s.list().iterator().next(),
                                s.list().stream().findFirst(),
                                s.list().subList(1, s.size()).get(0))))),
                Peer.LOOK_UP.row("`byId`", on((s, i) -> use(s.list().byId(s.at(i))))),
                Peer.LOOK_UP.row(
                        "`contains`, `indexOf`, `lastIndexOf`",
                        on((s, i) -> use(s.list().contains(s.card(i))
                                && s.list().indexOf(s.card(i)) == s.list().lastIndexOf(s.card(i))))),
                Peer.PUT.row("`byClientId` after an add", on((s, i) -> {
                    s.list().add(s.extra());
                    use(s.list().byClientId(s.extra().clientId()));
                    s.list().removeLast();
                })),
                Peer.SWAP.row("`isValid` after an edit", on((s, i) -> {
                    s.card(i).setNote(i);
                    use(s.deck().isValid());
                })));
    }

    private static List<Row> singleEdits() {
        return List.of(
                Peer.APPEND.row(
                        "`add`, `remove` at the end",
                        on((s, i) -> use(s.list().add(s.extra()) && s.list().remove(s.extra())))),
                Peer.APPEND.row(
                        "`addLast`, `removeLast`",
                        on((s, i) -> s.list().addLast(s.list().removeLast()))),
                Peer.PUT.row("`addJson`, `removeById` at the end", on((s, i) -> {
                    s.list().addJson("{\"id\":-1}");
                    s.list().removeById(-1);
                })),
                Peer.SWAP.row(
                        "`set`, `Collections.swap`", on((s, i) -> Collections.swap(s.list(), s.at(i), s.at(i + 1)))),
                Peer.PUT.row("A model's `setId`", on((s, i) -> s.cards().get(0).setId(-1 - i))),
                Peer.PUT.row(
                        "`update` of one model, keeping the rest",
                        on((s, i) -> s.list().update(List.of(Map.of("id", s.at(i), "note", i)), MERGING))),
                Peer.INSERT.row(
                        "`add(i)`, `remove(i)`",
                        on((s, i) -> s.list().add(s.at(i), s.list().remove(s.at(i + 1))))),
                Peer.INSERT.row(
                        "`addFirst`, `removeFirst`",
                        on((s, i) -> s.list().addFirst(s.list().removeFirst()))),
                Peer.INSERT.row(
                        "`remove` of a model, `add`",
                        on((s, i) -> use(s.list().remove(s.list().get(s.at(i) / 2))
                                && s.list().add(Data.card(s.size() + i))))));
    }

    private static List<Row> sorted() {
        return List.of(
                Peer.SORTED_INSERT.row(
                        "Sorted: `remove`, `add`",
                        on(
                                Scene::keepSorted,
                                (s, i) -> use(
                                        s.list().remove(s.card(i)) && s.list().add(s.card(i))))),
                Peer.PUT.row(
                        "Sorted: `update` of one model, not its key",
                        on(
                                Scene::keepSorted,
                                (s, i) -> s.list().update(List.of(Map.of("id", s.at(i), "note", i)), MERGING))),
                Peer.SORTED_INSERT.row(
                        "Sorted: `update` of one model's key",
                        on(
                                Scene::keepSorted,
                                (s, i) -> s.list()
                                        .update(List.of(Map.of("id", s.at(i), "rank", Data.rank(i))), MERGING))),
                Peer.FILL_SORTED.row(
                        "Sorted: `add` of each model to an empty collection", on(Scene::keepSorted, (s, i) -> {
                            s.list().clear();
                            s.cards().forEach(s.list()::add);
                        })),
                Peer.SORT.row("`sort`, `keepSorted`", on((s, i) -> {
                    s.list().keepSorted(Data.BY_RANK);
                    s.list().sort(Comparator.comparing(Card::getId));
                })));
    }

    private static List<Row> bulkReads() {
        return List.of(
                Peer.SCAN.row("`forEach`, `toArray`, `hashCode`, `equals`", on((s, i) -> {
                    s.list().forEach(Growth::use);
                    use(s.list().toArray().length == s.list().hashCode()
                            || s.list().equals(s.cards()));
                })),
                Peer.SCAN.row(
                        "`pluck`, `filter`, `every`, `some`",
                        on((s, i) -> use(List.of(
                                s.list().pluck(Card::getRank),
                                s.list().filter(card -> card.getRank() % 2 == 0),
                                s.list().every(Map.of("note", 0)),
                                s.list().some(card -> card.getNote() > 0))))),
                Peer.SCAN.row("`containsAll`", on((s, i) -> use(s.list().containsAll(s.cards())))),
                Peer.SCAN.row("`toJson`", on((s, i) -> use(s.list().toJsonBytes()))),
                Peer.REFILL.row("`copy`", on((s, i) -> use(s.list().copy()))));
    }

    private static List<Row> bulkEdits() {
        return List.of(
                refill("`clear`, `addAll`", s -> s.list().clear()),
                refill("`removeAll` of half", s -> s.list().removeAll(half(s))),
                refill(
                        "`removeAllById` of half",
                        s -> s.list()
                                .removeAllById(half(s).stream().map(Card::getId).toList())),
                refill("`retainAll` of half", s -> s.list().retainAll(half(s))),
                refill("`removeIf` of half", s -> s.list().removeIf(card -> card.getRank() % 2 == 0)),
                refill(
                        "`subList(...).clear()`",
                        s -> s.list().subList(1, s.size() / 2).clear()),
                Peer.REFILL.row("`replaceAll`", on((s, i) -> s.list().replaceAll(Card::copy))),
                Peer.SCAN.row("`updateEach`", on((s, i) -> s.list().updateEach(card -> card.setNote(i)))),
                Peer.REVERSE.row(
                        "`Collections.reverse` in a transaction",
                        on((s, i) -> s.deck().transaction(() -> Collections.reverse(s.list())))),
                Peer.REVERSE.row("`Collections.shuffle`", on((s, i) -> Collections.shuffle(s.list(), new Random(i)))),
                Peer.REFILL.row("`ListIterator.set` of each", on((s, i) -> {
                    for (ListIterator<Card> each = s.list().listIterator(); each.hasNext(); ) {
                        each.set(each.next().copy());
                    }
                })),
                reordering("`update` in reverse order", (list, other) -> list.update(other.toJsonBytes())),
                reordering("`reset`", (list, other) -> list.reset(other.toJsonBytes())),
                reordering("`assignFrom`", ModelCollection::assignFrom));
    }

    private static List<Card> half(Scene scene) {
        return IntStream.range(0, scene.size() / 2)
                .mapToObj(i -> scene.cards().get(2 * i))
                .toList();
    }

    private static Row refill(String name, Consumer<Scene> removal) {
        return Peer.REFILL.row(name, on((s, i) -> {
            removal.accept(s);
            s.list().addAll(s.cards());
        }));
    }

    private static Row reordering(String name, BiConsumer<ModelCollection<Card>, ModelCollection<Card>> edit) {
        return Peer.REFILL.row(name, size -> {
            ModelCollection<Card> list = Data.deck(size).getCards();
            List<ModelCollection<Card>> states = List.of(list.copy(), list.copy());
            states.get(0).sort(Comparator.comparing(Card::getId).reversed());
            return call -> edit.accept(list, states.get(call % 2));
        });
    }
}
