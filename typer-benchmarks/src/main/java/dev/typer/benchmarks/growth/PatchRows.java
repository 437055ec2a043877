package dev.typer.benchmarks.growth;

import static dev.typer.benchmarks.growth.Growth.use;
import static dev.typer.benchmarks.growth.Scene.on;

import dev.typer.History;
import dev.typer.benchmarks.growth.Data.Card;
import dev.typer.benchmarks.growth.Data.Deck;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Patches in and out, diffs and undo, on a store whose collection has n models. */
final class PatchRows {
    private PatchRows() {}

    static List<Row> all() {
        return List.of(
                patch(Peer.SWAP, "one `replace`", (s, i) -> List.of(operation("replace", s.at(i) + "/note", i))),
                patch(
                        Peer.SWAP,
                        "`test` and `replace`, far apart",
                        (s, i) -> List.of(
                                operation("test", "0/id", 0), operation("replace", (s.size() - 1) + "/note", i))),
                patch(
                        Peer.APPEND,
                        "`add` or `remove` at the end",
                        (s, i) -> List.of(
                                i % 2 == 0
                                        ? operation("add", "-", Map.of("id", -1))
                                        : operation("remove", "" + s.size(), 0))),
                patch(
                        Peer.INSERT,
                        "`add` or `remove` inside",
                        (s, i) ->
                                List.of(operation(i % 2 == 0 ? "add" : "remove", "" + s.at(i / 2), Map.of("id", -1)))),
                patch(
                        Peer.INSERT,
                        "one `move`",
                        (s, i) -> List.of(
                                Map.of("op", "move", "from", "/cards/" + s.at(i), "path", "/cards/" + s.at(i + 1)))),
                patch(
                        Peer.SCAN,
                        "n/10 times `replace`",
                        (s, i) -> IntStream.range(0, s.size() / 10)
                                .mapToObj(k -> operation("replace", Data.rank(k) % s.size() + "/note", i))
                                .toList()),
                Peer.SWAP.row(
                        "`applyMergePatch` beside the collection",
                        on((s, i) -> s.deck().applyMergePatch(Map.of("id", i)))),
                recorded(Peer.SWAP, "a setter", (s, i) -> s.card(i).setNote(i)),
                recorded(
                        Peer.APPEND,
                        "`add`, `remove` at the end",
                        (s, i) -> s.list().add(s.list().removeLast())),
                recorded(Peer.SWAP, "`Collections.swap`", (s, i) -> Collections.swap(s.list(), s.at(i), s.at(i + 1))),
                recorded(
                        Peer.PUT,
                        "a subset's `toggle` at the end",
                        (s, i) -> s.hand().toggle(s.size() - 1)),
                recorded(
                        Peer.SORT,
                        "`sort`",
                        (s, i) -> s.list().sort(i % 2 == 0 ? Data.BY_RANK : Comparator.comparing(Card::getId))),
                Peer.SORT.row("`diff` to another order", size -> {
                    Deck deck = Data.deck(size);
                    Deck other = deck.copy();
                    other.getCards().sort(Data.BY_RANK);
                    return call -> use(deck.diff(other));
                }),
                Peer.SWAP.row("`History`: a swap and a setter, `undo`, `redo`", size -> {
                    Scene scene = Scene.of(size);
                    History history = History.of(scene.deck());
                    return call -> {
                        scene.deck().transaction(() -> {
                            Collections.swap(scene.list(), scene.at(call), scene.at(call + 1));
                            scene.card(call).setNote(call);
                        });
                        use(history.undo() && history.redo());
                    };
                }));
    }

    private static Map<String, Object> operation(String op, String path, Object value) {
        return Map.of("op", op, "path", "/cards/" + path, "value", value);
    }

    private static Row patch(Peer peer, String name, BiFunction<Scene, Integer, List<Map<String, Object>>> operations) {
        return peer.row("`applyPatch`: " + name, on((s, i) -> s.deck().applyPatch(operations.apply(s, i))));
    }

    private static Row recorded(Peer peer, String name, Scene.Work work) {
        return peer.row(
                "`onPatch` of " + name,
                on(
                        s -> {
                            s.hand().addAll();
                            s.deck().onPatch(Growth::use);
                        },
                        work));
    }
}
