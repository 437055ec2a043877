package dev.typer.benchmarks.growth;

import static dev.typer.benchmarks.growth.Growth.use;
import static dev.typer.benchmarks.growth.Scene.on;

import dev.typer.Event;
import dev.typer.Messenger;
import dev.typer.Subscription;
import dev.typer.benchmarks.growth.Data.Card;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Subscribing and unsubscribing, where n is the number of listeners or of models. */
final class ListenerRows {
    private static final Event<Integer> PING = Event.named("ping");

    private ListenerRows() {}

    static List<Row> all() {
        Messenger source = new Messenger();
        return List.of(
                closing("`on`", card -> card.on(PING, Growth::use)),
                closing("`onChange`", card -> card.onChange(Card::getNote, (now, before) -> use(now))),
                closing("`onPatch`", card -> card.onPatch(Growth::use)),
                closing("`listenTo`", card -> card.listenTo(source, PING, Growth::use)),
                Peer.REFILL.row("n `once` listeners, fired", size -> call -> {
                    Card card = Data.card(0);
                    IntStream.range(0, size).forEach(unused -> card.once(PING, Growth::use));
                    card.trigger(PING, call);
                }),
                Peer.REFILL.row("n `listenTo`, `stopListening`, `dispose`", size -> call -> {
                    Messenger listener = new Messenger();
                    Card card = Data.card(0);
                    IntStream.range(0, size).forEach(unused -> listener.listenTo(card, PING, Growth::use));
                    listener.stopListening();
                    card.dispose();
                }),
                Peer.SCAN.row(
                        "A setter with n listeners",
                        on(
                                s -> s.cards().forEach(card -> s.extra().onChanges(() -> use(card))),
                                (s, i) -> s.extra().setNote(i))),
                Peer.SWAP.row(
                        "A setter below `onItemChange`, `onItem` and `relay`",
                        on(
                                s -> {
                                    s.list().onItemChange(Growth::use);
                                    s.list().onItem(Event.CHANGES, (card, changed) -> use(card));
                                    s.list().relay(PING);
                                },
                                (s, i) -> s.card(i).setNote(i))),
                Peer.REFILL.row(
                        "`onItem`, closed",
                        on((s, i) ->
                                s.list().onItem(PING, (card, ping) -> use(ping)).close())),
                Peer.REFILL.row(
                        "`clear`, `addAll` with `onAdd`, `onRemove`, `onUpdate`",
                        on(
                                s -> {
                                    s.list().onAdd(Growth::use);
                                    s.list().onRemove(Growth::use);
                                    s.list().onUpdate(() -> use(s));
                                },
                                (s, i) -> {
                                    s.list().clear();
                                    s.list().addAll(s.cards());
                                })));
    }

    private static Row closing(String name, Function<Card, Subscription> subscribe) {
        return Peer.REFILL.row("n " + name + " listeners, closed one by one", size -> call -> {
            Card card = Data.card(0);
            Stream.generate(() -> subscribe.apply(card)).limit(size).toList().forEach(Subscription::close);
        });
    }
}
