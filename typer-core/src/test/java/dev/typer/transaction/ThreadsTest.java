package dev.typer.transaction;

import static dev.typer.plan.Json.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.Subset;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.RefTo;
import dev.typer.annotation.SubsetOf;
import dev.typer.internal.transaction.Transaction;
import dev.typer.plan.Invariants;
import dev.typer.plan.PlanFixture;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ThreadsTest {
    private static final int ROUNDS = 1_000;
    private static final int ACCOUNTS = 12;

    abstract static class Account extends Model {
        public abstract Integer getId();

        public abstract int getBalance();

        public abstract void setBalance(int balance);
    }

    abstract static class Bank extends Store {
        public abstract ModelCollection<Account> getAccounts();

        int total() {
            return getAccounts().stream().mapToInt(Account::getBalance).sum();
        }

        @Override
        protected @Nullable String validate() {
            return total() == ACCOUNTS * 100 ? null : "money is missing";
        }
    }

    abstract static class Branch extends Store {
        public abstract int getOwn();

        public abstract void setOwn(int own);

        public abstract int getHeard();

        public abstract void setHeard(int heard);

        @MemberOf("store.accounts")
        public abstract @Nullable Account getMain();

        @SubsetOf("store.accounts")
        public abstract Subset<Account> getAll();

        @RefTo
        public abstract @Nullable Account getWatched();

        public abstract void setWatched(Account account);
    }

    private final Bank bank = Model.from(
            Bank.class,
            Map.of(
                    "accounts",
                    IntStream.range(0, ACCOUNTS)
                            .mapToObj(id -> Map.of("id", id, "balance", 100))
                            .toList()));

    /** Runs each job on a thread of its own, and gives it the number of the round. */
    private static void race(int rounds, IntConsumer... jobs) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(jobs.length);
        CyclicBarrier start = new CyclicBarrier(jobs.length);
        try {
            for (Future<Boolean> result : threads.invokeAll(Stream.of(jobs)
                    .<Callable<Boolean>>map(job -> () -> {
                        start.await();
                        IntStream.range(0, rounds).forEach(job);
                        return Transaction.current().isBusy();
                    })
                    .toList())) {
                assertThat(result.get()).as("a lock is left").isFalse();
            }
        } finally {
            threads.shutdownNow();
        }
    }

    private IntConsumer teller(long seed) {
        Random random = new Random(seed);
        Runnable transfer = () -> {
            Account from = bank.getAccounts().byId(random.nextInt(ACCOUNTS));
            from.setBalance(from.getBalance() - 7);
            bank.getAccounts().remove(from);
            LockSupport.parkNanos(1);
            bank.getAccounts().add(from);
            Account to = bank.getAccounts().byId(random.nextInt(ACCOUNTS));
            to.setBalance(to.getBalance() + 7);
        };
        return round -> {
            if (round % 4 == 0) {
                PlanFixture.abort(bank, () -> {
                    transfer.run();
                    bank.getAccounts().remove(0);
                });
            } else {
                bank.transaction(transfer);
            }
        };
    }

    @Test
    void everySnapshotOfABusyStoreHasTheSameTotal() throws Exception {
        Bank replica = bank.copy();
        bank.onPatch(replica::applyPatch);
        List<IntConsumer> jobs =
                new ArrayList<>(IntStream.range(0, 8).mapToObj(this::teller).toList());
        jobs.add(round ->
                assertThat(Model.from(Bank.class, bank.toJson()).total()).isEqualTo(ACCOUNTS * 100));
        jobs.add(round -> assertThat(bank.<Bank>copy().total()).isEqualTo(ACCOUNTS * 100));
        jobs.add(round -> assertThat(bank.getAccounts().pluck(Account::getId))
                .hasSize(ACCOUNTS)
                .doesNotHaveDuplicates());
        jobs.add(round -> assertThat(bank.validationErrors()).isEmpty());
        race(ROUNDS / 2, jobs.toArray(IntConsumer[]::new));
        assertThat(replica.toJson()).isEqualTo(bank.toJson());
        Invariants.check(bank);
    }

    @Test
    void listenersOfTwoStoresWriteToEachOther() throws Exception {
        Branch east = Model.create(Branch.class);
        Branch west = Model.create(Branch.class);
        List<CountDownLatch> bothLocked =
                Stream.generate(() -> new CountDownLatch(2)).limit(ROUNDS + 1).toList();
        for (List<Branch> pair : List.of(List.of(east, west), List.of(west, east))) {
            Branch other = pair.get(1);
            pair.get(0).onChange(Branch::getOwn, (now, before) -> {
                // The loser also hears its change reverted.
                Races.meet(bothLocked.get(Math.max(now, before)));
                assertThat(other.toJson()).contains("own");
                other.transaction(() -> other.setHeard(other.getHeard() + 1));
            });
        }
        CyclicBarrier bothDone = new CyclicBarrier(2);
        Function<Branch, IntConsumer> writer = branch -> round -> {
            branch.setOwn(round + 1);
            meet(bothDone);
        };
        race(ROUNDS, writer.apply(east), writer.apply(west));
        assertThat(List.of(east.getHeard(), west.getHeard())).containsOnly(ROUNDS);
    }

    @Test
    void aRingOfStoresLosesNoWrite() throws Exception {
        List<Branch> ring =
                Stream.generate(() -> Model.create(Branch.class)).limit(4).toList();
        race(
                ROUNDS,
                IntStream.range(0, 4)
                        .<IntConsumer>mapToObj(i -> round -> ring.get(i).transaction(() -> {
                            Branch next = ring.get((i + 1) % 4);
                            LockSupport.parkNanos(1);
                            next.transaction(() -> next.setHeard(next.getHeard() + 1));
                        }))
                        .toArray(IntConsumer[]::new));
        assertThat(ring).extracting(Branch::getHeard).containsOnly(ROUNDS);
    }

    @Test
    void referencesIntoAnotherStoreResolveWhileItChanges() throws Exception {
        Branch branch = Model.from(Branch.class, json("{'main':3,'all':[1,2,3]}"));
        branch.bindTo(bank);
        Account main = bank.getAccounts().byId(3);
        branch.setWatched(main);
        IntConsumer reader = round -> {
            assertThat(branch.getMain()).isSameAs(main);
            assertThat(branch.getAll().pluck(Account::getId)).containsExactly(1, 2, 3);
        };
        race(ROUNDS, teller(1), teller(2), reader, reader, round -> branch.setOwn(round + 1));
        Invariants.check(bank);
        Invariants.check(branch);
    }

    @Test
    void modelsMoveBetweenStoresInBothDirections() throws Exception {
        Bank other = Model.create(Bank.class);
        Function<List<Bank>, IntConsumer> mover = pair -> round -> pair.get(0).transaction(() -> {
            if (!pair.get(0).getAccounts().isEmpty()) {
                pair.get(1).getAccounts().add(pair.get(0).getAccounts().removeLast());
            }
        });
        race(
                ROUNDS,
                mover.apply(List.of(bank, other)),
                mover.apply(List.of(other, bank)),
                mover.apply(List.of(bank, other)),
                mover.apply(List.of(other, bank)));
        assertThat(bank.total() + other.total()).isEqualTo(ACCOUNTS * 100);
        Invariants.check(bank);
        Invariants.check(other);
    }

    @Test
    void anAddThatWouldDeadlockOnItsModelsFormerStoreWaitsItsTurn() throws Exception {
        Bank other = Model.create(Bank.class);
        var account = bank.getAccounts().removeLast();
        Thread crossing = new Thread(() -> bank.transaction(() -> other.transaction(() -> {})));
        // The comparator runs inside the add, so the other thread gets the first store and waits for the second.
        other.getAccounts().keepSorted((unusedFirst, unusedSecond) -> {
            if (crossing.getState() == Thread.State.NEW) {
                crossing.start();
                while (crossing.getState() != Thread.State.WAITING) {
                    Thread.onSpinWait();
                }
            }
            return 0;
        });
        other.getAccounts().addJson("{}");

        other.getAccounts().add(account);

        crossing.join();
        assertThat(other.getAccounts()).hasSize(2).contains(account);
        Invariants.check(other);
    }

    private static void meet(CyclicBarrier barrier) {
        try {
            barrier.await(20, TimeUnit.SECONDS);
        } catch (Exception broken) {
            throw new AssertionError(broken);
        }
    }
}
