package dev.typer.collection;

import static dev.typer.plan.Json.json;
import static dev.typer.plan.PlanFixture.abort;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.History;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Store;
import dev.typer.Subset;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.SubsetOf;
import dev.typer.plan.Invariants;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A large collection keeps track of what changed instead of looking at everything, and must give the same results. */
class LargeCollectionsTest {
    private static final int SIZE = 80;
    private static final Comparator<Card> BY_RANK = Comparator.comparingInt(Card::getRank);

    abstract static class Card extends Model {
        public abstract @Nullable Integer getId();

        public abstract void setId(Integer id);

        public abstract int getRank();

        public abstract void setRank(int rank);

        public abstract boolean isTorn();

        public abstract void setTorn(boolean torn);

        @MemberOf("collection")
        public abstract @Nullable Card getPartner();

        @Override
        protected @Nullable String validate() {
            return isTorn() ? "torn" : null;
        }
    }

    abstract static class Deck extends Store {
        public abstract ModelCollection<Card> getCards();

        @SubsetOf("cards")
        public abstract Subset<Card> getHand();

        @SubsetOf("hand")
        public abstract Subset<Card> getTrumps();
    }

    private static Card card(Integer id, int rank) {
        Card card = Model.create(Card.class);
        card.setId(id);
        card.setRank(rank);
        return card;
    }

    private static Deck deck(int size) {
        Deck deck = Model.create(Deck.class);
        deck.getCards()
                .addAll(IntStream.range(0, size)
                        .mapToObj(id -> card(id, id % 7))
                        .toList());
        deck.getHand()
                .addJson(IntStream.range(0, size + 10)
                        .filter(id -> id % 4 > 0)
                        .boxed()
                        .toList());
        deck.getTrumps()
                .addJson(IntStream.range(0, size)
                        .filter(id -> id % 3 > 0)
                        .boxed()
                        .toList());
        return deck;
    }

    @Test
    void randomEditsLeaveWhatAFreshLookWouldFind() {
        for (int seed = 0; seed < 25; seed++) {
            Random random = new Random(seed);
            Deck deck = deck(SIZE);
            Deck replica = deck.copy();
            deck.onPatch(patch -> replica.applyPatch(patch, Options.lenient()));
            String start = deck.toJson();
            History history = History.of(deck, 1_000);
            for (int step = 0; step < 60; step++) {
                List<Card> snapshot = List.copyOf(deck.getCards());
                Iterator<Card> iterator = deck.getCards().iterator();
                if (random.nextInt(5) == 0) {
                    abort(deck, () -> {
                        edit(deck, random);
                        check(deck);
                        edit(deck, random);
                    });
                } else {
                    deck.transaction(
                            () -> IntStream.range(0, 1 + random.nextInt(3)).forEach(unused -> edit(deck, random)));
                }
                check(deck);
                assertThat(iterator).toIterable().containsExactlyElementsOf(snapshot);
                assertThat(replica.toJson()).isEqualTo(deck.toJson());
            }
            Invariants.check(deck);
            while (history.undo()) {
                check(deck);
            }
            assertThat(deck.toJson()).isEqualTo(start);
        }
    }

    private static void edit(Deck deck, Random random) {
        ModelCollection<Card> cards = deck.getCards();
        Subset<Card> subset = random.nextBoolean() ? deck.getHand() : deck.getTrumps();
        List<Card> either = random.nextBoolean() ? cards : subset;
        int at = random.nextInt(cards.size());
        int other = random.nextInt(cards.size());
        int id = random.nextInt(SIZE + 20);
        switch (random.nextInt(9)) {
            case 0 -> cards.get(at).setTorn(random.nextInt(3) == 0);
            case 1 -> cards.remove(at);
            case 2 -> cards.add(at, card(id, 0));
            case 3 ->
                cards.get(at).setId(cards.byId(id) == null ? id : cards.get(at).getId());
            case 4 -> subset.toggle(id);
            case 5 -> Collections.swap(either, at % either.size(), other % either.size());
            case 6 -> subset.remove(at % subset.size());
            case 7 -> subset.add(at % subset.size(), cards.get(other));
            default ->
                cards.applyPatch(
                        List.of(
                                Map.of("op", "move", "from", "/" + at, "path", "/" + other),
                                Map.of("op", "replace", "path", "/" + id % cards.size() + "/rank", "value", id)),
                        Options.lenient());
        }
    }

    private static void check(Deck deck) {
        assertThat(deck.validationErrors().stream().map(ValidationError::pointer))
                .containsExactlyElementsOf(IntStream.range(0, deck.getCards().size())
                        .filter(at -> deck.getCards().get(at).isTorn())
                        .mapToObj(at -> "/cards/" + at)
                        .toList());
        List<Card> hand = resolve(deck.getHand(), deck.getCards());
        checkSubset(deck.getHand(), hand);
        checkSubset(deck.getTrumps(), resolve(deck.getTrumps(), hand));
    }

    private static List<Card> resolve(Subset<Card> subset, List<Card> master) {
        Map<Object, Card> byId = master.stream().collect(Collectors.toMap(Card::getId, card -> card));
        return subset.ids().stream().map(byId::get).filter(Objects::nonNull).toList();
    }

    private static void checkSubset(Subset<Card> subset, List<Card> expected) {
        assertThat(IntStream.range(0, subset.size()).mapToObj(subset::get).toList())
                .isEqualTo(expected);
        for (int at = 0; at < expected.size(); at += 5) {
            assertThat(subset.indexOf(expected.get(at))).isEqualTo(at);
            assertThat(subset.byClientId(expected.get(at).clientId())).isSameAs(expected.get(at));
        }
        assertThat(List.copyOf(subset)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"owned", "subset", "observed"})
    void eachAddGivesTheOrderOfAStableSortOfEverything(String kind) {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            Deck deck = deck(SIZE);
            ModelCollection<Card> sorted = collectionOf(kind, deck);
            sorted.keepSorted(BY_RANK);
            for (int id = SIZE; id < SIZE + 100; id++) {
                disturb(sorted, deck, random);
                List<Card> added = List.of(card(id, random.nextInt(9)), card(-id, random.nextInt(9)))
                        .subList(0, 1 + random.nextInt(2));
                if (!kind.equals("owned")) {
                    deck.getCards().addAll(added);
                }
                List<Card> expected = Stream.concat(sorted.stream(), added.stream())
                        .sorted(BY_RANK)
                        .toList();

                sorted.addAll(added);

                assertThat(List.copyOf(sorted)).isEqualTo(expected);
            }
        }
    }

    private static ModelCollection<Card> collectionOf(String kind, Deck deck) {
        if (kind.equals("owned")) {
            return deck.getCards();
        }
        ModelCollection<Card> list =
                kind.equals("subset") ? deck.getCards().createSubset(List.of()) : ModelCollection.ofRefsTo(Card.class);
        list.addAll(deck.getCards());
        return list;
    }

    private static void disturb(ModelCollection<Card> list, Deck deck, Random random) {
        Card card = list.get(random.nextInt(list.size()));
        switch (random.nextInt(9)) {
            case 0 -> card.setRank(random.nextInt(9));
            case 1 ->
                card.update(Map.of("rank", random.nextInt(9)), Options.lenient().silently());
            case 2 -> Collections.swap(list, list.indexOf(card), random.nextInt(list.size()));
            case 3 -> list.remove(card);
            case 4 ->
                abort(deck, () -> {
                    card.setRank(random.nextInt(9));
                    list.addJson(List.of(list.getFirst()), Options.lenient().withMerge(true));
                    list.add(card(1_000, 0));
                });
            case 5 -> {
                card.setRank(random.nextInt(9));
                list.getFirst().setRank(random.nextInt(9));
            }
            default -> card.setTorn(!card.isTorn());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"owned", "subset", "observed"})
    void aSortedAddComparesAFewModels(String kind) {
        Deck deck = deck(4_000);
        ModelCollection<Card> sorted = collectionOf(kind, deck);
        AtomicInteger comparisons = new AtomicInteger();
        sorted.keepSorted((a, b) -> {
            comparisons.incrementAndGet();
            return BY_RANK.compare(a, b);
        });
        comparisons.set(0);

        for (int id = 4_000; id < 4_010; id++) {
            Card card = card(id, 3);
            deck.getCards().add(card);
            sorted.add(card);
        }

        assertThat(comparisons).hasValueBetween(10, 400);
    }

    @Test
    void anAddFollowsAComparatorThatReadsAVariable() {
        ModelCollection<Card> cards = deck(SIZE).getCards();
        AtomicInteger direction = new AtomicInteger(1);
        cards.keepSorted(Comparator.comparingInt(card -> direction.get() * card.getRank()));

        direction.set(-1);
        cards.add(card(SIZE, 3));

        assertThat(List.copyOf(cards)).isSortedAccordingTo(BY_RANK.reversed());
    }

    @Test
    void anAddFollowsAComparatorThatReadsAReference() {
        ModelCollection<Card> cards = deck(SIZE).getCards();
        Card leader = cards.byId(0);
        cards.byId(41).set("partner", leader);
        Comparator<Card> order = Comparator.comparingInt(
                card -> card.getPartner() == null ? 1 : card.getPartner().getRank());
        leader.setRank(1);
        cards.keepSorted(order);

        leader.setRank(0);
        cards.add(card(SIZE, 3));

        assertThat(cards.getFirst().getId()).isEqualTo(41);
    }

    @ParameterizedTest
    @CsvSource({"80, 5", "80, 400", "3000, 2000"})
    void aLongPatchGivesWhatItsStepsWouldOnAPlainList(int size, int operations) {
        Random random = new Random(operations);
        ModelCollection<Card> cards = deck(size).getCards();
        List<Integer> ids = new ArrayList<>(cards.pluck(Card::getId));
        Card kept = cards.get(size / 2);
        List<Object> patch = new ArrayList<>();
        for (int i = 0; i < operations; i++) {
            int from = random.nextInt(ids.size());
            int to = random.nextInt(ids.size());
            if (i % 3 == 0) {
                patch.add(Map.of("op", "add", "path", "/" + to, "value", Map.of("id", size + i)));
                ids.add(to, size + i);
            } else if (i % 3 == 1 && !ids.get(from).equals(kept.getId())) {
                patch.add(Map.of("op", "remove", "path", "/" + from));
                ids.remove(from);
            } else {
                patch.add(Map.of("op", "move", "from", "/" + from, "path", "/" + to));
                ids.add(to, ids.remove(from));
            }
        }

        cards.applyPatch(patch);

        assertThat(cards.pluck(Card::getId)).isEqualTo(ids);
        assertThat(cards.byId(kept.getId())).isSameAs(kept);
    }

    @Test
    void aPatchCannotRepeatTheIdOfAModelThatItLeavesAlone() {
        ModelCollection<Card> cards = deck(SIZE).getCards();
        String before = cards.toJson();

        Map.of(
                        "{'op':'add','path':'/3','value':{'id':70,'rank':9}}", "/3/id",
                        "{'op':'add','path':'/75','value':{'id':70}}", "/75/id",
                        "{'op':'replace','path':'/3/id','value':70}", "/3/id",
                        "{'op':'copy','from':'/70','path':'/-'}", "/80/id",
                        "{'op':'replace','path':'/60/rank','value':'high'}", "/60/rank")
                .forEach((operation, pointer) -> assertThatThrownBy(() -> cards.applyPatch(json("[" + operation + "]")))
                        .isInstanceOfSatisfying(
                                ValidationException.class,
                                refusal -> assertThat(refusal.errors())
                                        .extracting(ValidationError::pointer)
                                        .containsExactly(pointer)));

        assertThat(cards.toJson()).isEqualTo(before);
    }
}
