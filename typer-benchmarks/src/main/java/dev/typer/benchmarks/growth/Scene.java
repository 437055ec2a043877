package dev.typer.benchmarks.growth;

import static dev.typer.benchmarks.growth.Data.place;

import dev.typer.ModelCollection;
import dev.typer.Subset;
import dev.typer.benchmarks.growth.Data.Card;
import dev.typer.benchmarks.growth.Data.Deck;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/** A store with a collection of some size, its models in their first order, and one model that is not in it. */
record Scene(int size, Deck deck, ModelCollection<Card> list, List<Card> cards, Card extra) {
    /** An operation that takes a rising number. */
    interface Work {
        void run(Scene scene, int call);
    }

    static Scene of(int size) {
        Deck deck = Data.deck(size);
        return new Scene(size, deck, deck.getCards(), List.copyOf(deck.getCards()), Data.card(-1));
    }

    static IntFunction<IntConsumer> on(Work work) {
        return on(scene -> {}, work);
    }

    static IntFunction<IntConsumer> on(Consumer<Scene> setUp, Work work) {
        return size -> {
            Scene scene = of(size);
            setUp.accept(scene);
            return call -> work.run(scene, call);
        };
    }

    int at(int call) {
        return place(call, size);
    }

    Card card(int call) {
        return cards.get(at(call));
    }

    Subset<Card> hand() {
        return deck.getHand();
    }

    void keepSorted() {
        list.keepSorted(Data.BY_RANK);
    }
}
