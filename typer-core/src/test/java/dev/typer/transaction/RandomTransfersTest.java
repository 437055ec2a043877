package dev.typer.transaction;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.plan.Invariants;
import dev.typer.plan.PlanFixture;
import dev.typer.transaction.Races.Item;
import dev.typer.transaction.Races.Wallet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Threads move money and models among stores in any order, and fail at any point. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RandomTransfersTest {
    private static final int STORES = 5;
    private static final int ROUNDS = Integer.getInteger("typer.transfers", 500);
    private static final int UNCOMMITTED = -1;

    private final List<Wallet> stores = IntStream.range(0, STORES)
            .mapToObj(id -> Model.from(Wallet.class, Map.of("items", List.of(Map.of("id", id)))))
            .toList();
    private final List<Item> items =
            stores.stream().map(store -> store.getItems().getFirst()).toList();

    /** What the transactions that returned normally have paid into each store. */
    private final AtomicIntegerArray paid = new AtomicIntegerArray(STORES);

    private enum Ending {
        COMMITS,
        CATCHES_EVERYTHING,
        INNER_PART_FAILS,
        FAILS
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void eachTransferHappensWholeAndOnceOrNotAtAll(long seed) {
        List<Wallet> replicas = stores.stream().map(Wallet::<Wallet>copy).toList();
        IntStream.range(0, STORES).forEach(i -> stores.get(i).onPatch(replicas.get(i)::applyPatch));
        List<Runnable> jobs = new ArrayList<>();
        for (int thread = 0; thread < 8; thread++) {
            Random random = new Random(seed * 100 + thread);
            Runnable round = thread < 6 ? () -> transfer(random) : () -> audit(random);
            jobs.add(() -> IntStream.range(0, ROUNDS).forEach(unused -> round.run()));
        }

        Races.together(jobs.toArray(Runnable[]::new));

        for (int i = 0; i < STORES; i++) {
            assertThat(stores.get(i).getBalance()).isEqualTo(100 + paid.get(i));
            assertThat(replicas.get(i).toJson()).isEqualTo(stores.get(i).toJson());
            Invariants.check(stores.get(i));
        }
        assertThat(stores).flatExtracting(Wallet::getItems).containsExactlyInAnyOrderElementsOf(items);
    }

    private List<Wallet> shuffled(Random random) {
        List<Wallet> order = new ArrayList<>(stores);
        Collections.shuffle(order, random);
        return order;
    }

    private void transfer(Random random) {
        List<Wallet> order = shuffled(random);
        Wallet from = order.get(0);
        List<Wallet> payees = order.subList(1, 2 + random.nextInt(2));
        int amount = 1 + random.nextInt(9);
        Ending ending = Ending.values()[random.nextInt(Ending.values().length)];
        Runnable body = () -> {
            from.setNote(UNCOMMITTED);
            for (Wallet payee : payees) {
                from.pay(-amount);
                LockSupport.parkNanos(1);
                credit(from, payee, amount, ending);
            }
            from.setNote(0);
        };
        if (ending == Ending.FAILS) {
            PlanFixture.abort(from, body);
            return;
        }
        from.transaction(body);
        for (Wallet payee : payees) {
            paid.addAndGet(stores.indexOf(from), -amount);
            paid.addAndGet(stores.indexOf(payee), amount);
        }
    }

    private static void credit(Wallet from, Wallet payee, int amount, Ending ending) {
        if (ending == Ending.INNER_PART_FAILS) {
            PlanFixture.abort(payee, () -> payee.pay(1_000));
        }
        try {
            payee.pay(amount);
            if (!from.getItems().isEmpty()) {
                Item item = from.getItems().removeLast();
                item.setPrice(UNCOMMITTED);
                payee.getItems().add(item);
                item.setPrice(amount);
            }
        } catch (Throwable failure) {
            if (ending != Ending.CATCHES_EVERYTHING) {
                throw failure;
            }
        }
    }

    private void audit(Random random) {
        List<Wallet> order = shuffled(random);
        order.forEach(store -> assertThat(store.getNote()).isZero());
        items.forEach(item -> assertThat(item.getPrice()).isNotEqualTo(UNCOMMITTED));
        items.forEach(item -> assertThat(item.owner()).isNotNull());
        assertThat(order.get(0).toJson()).doesNotContain("\"note\":-1", "\"price\":-1");
        order.get(0)
                .transaction(() -> assertThat(
                                order.stream().mapToInt(Wallet::getBalance).sum())
                        .isEqualTo(100 * STORES));
    }
}
