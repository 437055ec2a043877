package dev.typer.benchmarks.growth;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.Subset;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.RefTo;
import dev.typer.annotation.SubsetOf;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The models that the rows work on, and their plain counterparts. */
final class Data {
    static final Comparator<Card> BY_RANK = Comparator.comparingInt(Card::getRank);
    static final Comparator<Plain> PLAIN_BY_RANK = Comparator.comparingInt(Plain::rank);

    private Data() {}

    abstract static class Card extends Model {
        public abstract @Nullable Integer getId();

        public abstract void setId(@Nullable Integer id);

        public abstract int getRank();

        public abstract void setRank(int rank);

        public abstract int getNote();

        public abstract void setNote(int note);
    }

    abstract static class Deck extends Store {
        public abstract @Nullable Long getId();

        public abstract ModelCollection<Card> getCards();

        @SubsetOf("cards")
        public abstract Subset<Card> getHand();
    }

    abstract static class Holder extends Model {
        @RefTo
        public abstract @Nullable Card getObserved();

        public abstract void setObserved(@Nullable Card card);

        @MemberOf("store.cards")
        public abstract @Nullable Card getMember();

        public abstract void setMember(@Nullable Card card);
    }

    record Plain(int id, int rank) {}

    /** One of 64 places that are spread over a collection. So few stay in the cache at either size. */
    static int place(int call, int size) {
        return (int) ((call * 37L & 63) * (size - 2) / 63);
    }

    /** Ranks are distinct, and in no order. */
    static int rank(int id) {
        return (id * 0x9E3779B1) >>> 1;
    }

    static Card card(int id) {
        Card card = Model.create(Card.class);
        card.setId(id);
        card.setRank(rank(id));
        return card;
    }

    static List<Card> cards(int size) {
        return IntStream.range(0, size).mapToObj(Data::card).toList();
    }

    static Deck deck(int size) {
        Deck deck = Model.create(Deck.class);
        deck.getCards().addAll(cards(size));
        return deck;
    }

    static List<Plain> plainList(int size) {
        return IntStream.range(0, size)
                .mapToObj(id -> new Plain(id, rank(id)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    static Map<Integer, Plain> plainMap(int size) {
        Map<Integer, Plain> map = new LinkedHashMap<>();
        plainList(size).forEach(plain -> map.put(plain.id(), plain));
        return map;
    }
}
