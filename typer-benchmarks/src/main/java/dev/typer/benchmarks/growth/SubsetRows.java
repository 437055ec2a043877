package dev.typer.benchmarks.growth;

import static dev.typer.benchmarks.growth.Growth.use;
import static dev.typer.benchmarks.growth.Scene.on;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.benchmarks.growth.Data.Card;
import dev.typer.benchmarks.growth.Data.Holder;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Subsets that hold every model of their master and one id with no target, and other references. */
final class SubsetRows {
    private SubsetRows() {}

    static List<Row> all() {
        return List.of(
                subset(
                        Peer.GET,
                        "`get`, `size`",
                        (s, i) -> use(s.hand().get(s.at(i) % s.hand().size()))),
                subset(
                        Peer.LOOK_UP,
                        "`byId`, `contains`, `indexOf`",
                        (s, i) -> use(s.hand().contains(s.hand().byId(s.at(i)))
                                && s.hand().indexOf(s.card(i)) >= 0)),
                subset(Peer.PUT, "`size` after an add to the master", (s, i) -> {
                    s.list().add(s.extra());
                    use(s.hand().size());
                    s.list().removeLast();
                    use(s.hand().size());
                }),
                subset(
                        Peer.PUT,
                        "`toggle` at the end, `size`",
                        (s, i) -> use(s.hand().toggle(s.size() - 1) && s.hand().size() > 0)),
                subset(Peer.PUT, "`byClientId` after an add", (s, i) -> {
                    s.hand().toggle(s.size() - 1);
                    use(s.hand().byClientId(s.card(i).clientId()));
                }),
                subset(
                        Peer.INSERT,
                        "`add(i)`, `remove(i)`",
                        (s, i) -> s.hand().add(s.at(i), s.hand().remove(s.at(i + 1)))),
                Peer.SORTED_INSERT.row(
                        "Subset, sorted: `remove`, `add`",
                        on(
                                s -> {
                                    fill(s);
                                    s.hand().keepSorted(Data.BY_RANK);
                                },
                                (s, i) -> use(
                                        s.hand().remove(s.card(i)) && s.hand().add(s.card(i))))),
                subset(Peer.SCAN, "`ids`, `forEach`", (s, i) -> {
                    use(s.hand().ids());
                    s.hand().forEach(Growth::use);
                }),
                subset(Peer.REFILL, "`justOne`, `removeAll`, `addAll`", (s, i) -> {
                    s.hand().justOne(0);
                    s.hand().removeAll();
                    s.hand().addAll();
                }),
                subset(Peer.REVERSE, "`Collections.reverse`", (s, i) -> Collections.reverse(s.hand())),
                Peer.REFILL.row(
                        "`createSubset`",
                        on((s, i) -> use(s.list().createSubset(s.cards()).size()))),
                Peer.LOOK_UP.row("A `@MemberOf` getter", size -> {
                    Scene scene = Scene.of(size);
                    Holder holder = Model.from(
                            Holder.class,
                            Map.of("member", size / 2),
                            Options.lenient().withStores(scene.deck()));
                    return call -> use(holder.getMember());
                }),
                Peer.REFILL.row("n references to an unsaved model, which then gets its id", size -> {
                    List<Holder> holders = holders(size);
                    return call -> {
                        Card target = Model.create(Card.class);
                        holders.forEach(holder -> holder.setMember(target));
                        target.setId(call);
                    };
                }),
                Peer.REFILL.row("n `@RefTo` observers of one model, attached and detached", size -> {
                    List<Holder> holders = holders(size);
                    Card target = Data.card(0);
                    return call -> {
                        holders.forEach(holder -> holder.setObserved(target));
                        holders.forEach(holder -> holder.setObserved(null));
                    };
                }),
                Peer.PUT.row("`ofRefsTo`: `add`, `indexOf`, `remove` at the end", size -> {
                    Scene scene = Scene.of(size);
                    ModelCollection<Card> refs = ModelCollection.ofRefsTo(Card.class);
                    refs.addAll(scene.cards());
                    return call -> use(refs.add(scene.extra())
                            && refs.indexOf(scene.card(call)) >= 0
                            && refs.remove(scene.extra()));
                }));
    }

    private static void fill(Scene scene) {
        scene.hand().toggle(-1);
        scene.hand().addAll();
    }

    private static Row subset(Peer peer, String name, Scene.Work work) {
        return peer.row("Subset: " + name, on(SubsetRows::fill, work));
    }

    private static List<Holder> holders(int size) {
        return Stream.generate(() -> Model.create(Holder.class)).limit(size).toList();
    }
}
