package dev.typer.transaction;

import static dev.typer.plan.Json.json;
import static dev.typer.transaction.Races.meet;
import static dev.typer.transaction.Races.together;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Event;
import dev.typer.History;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Store;
import dev.typer.json.TyperModule;
import dev.typer.plan.Invariants;
import dev.typer.plan.PlanFixture;
import dev.typer.transaction.Races.Item;
import dev.typer.transaction.Races.Wallet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import tools.jackson.databind.json.JsonMapper;

/** Two threads take two stores in opposite orders. Each holds its first before either asks for its second. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DeadlockTest {
    private static volatile Runnable whileMade = () -> {};

    private final Wallet east = Model.from(Wallet.class, json("{'items':[{'id':1}]}"));
    private final Wallet west = Model.from(Wallet.class, json("{'items':[{'id':2}]}"));
    private final CountDownLatch bothLocked = new CountDownLatch(2);

    abstract static class Summary extends Store {
        volatile Summary other;
        volatile Runnable first = () -> {};

        public abstract ModelCollection<Item> getItems();

        public int getTotal() {
            first.run();
            return getItems().size() + other.getItems().size();
        }
    }

    abstract static class Registered extends Model {
        @Override
        protected void initialize() {
            whileMade.run();
        }
    }

    private void crosswise(BiConsumer<Wallet, Wallet> job) {
        together(() -> job.accept(east, west), () -> job.accept(west, east));
    }

    private void each(BiConsumer<Wallet, Wallet> setUp) {
        setUp.accept(east, west);
        setUp.accept(west, east);
    }

    private List<Integer> balances() {
        return List.of(east.getBalance(), west.getBalance());
    }

    @AfterEach
    void nothingIsLeftOpen() {
        whileMade = () -> {};
        Invariants.check(east);
        Invariants.check(west);
    }

    @Test
    void oneTransactionRunsAgainAndBothCommitWhole() {
        AtomicInteger runs = new AtomicInteger();
        AtomicInteger commits = new AtomicInteger();

        crosswise((own, other) -> own.transaction(() -> {
            runs.incrementAndGet();
            own.afterCommit(commits::incrementAndGet);
            own.pay(-10);
            meet(bothLocked);
            other.setNote(7);
            assertThat(other.getNote()).as("a write is not put off").isEqualTo(7);
            other.pay(11);
        }));

        assertThat(balances()).containsExactly(101, 101);
        assertThat(runs).hasValue(3);
        assertThat(commits).hasValue(2);
    }

    @Test
    void nothingCommitsWhenBothCreditsThrow() {
        crosswise((own, other) -> assertThatThrownBy(() -> own.transaction(() -> {
                    own.pay(-10);
                    meet(bothLocked);
                    other.transaction(() -> {
                        other.pay(10);
                        throw new IllegalArgumentException("refused");
                    });
                }))
                .hasMessage("refused")
                .hasNoSuppressedExceptions());

        assertThat(balances()).containsExactly(100, 100);
    }

    @Test
    void aBodyThatCatchesEverythingStillRunsAgain() {
        crosswise((own, other) -> own.transaction(() -> {
            own.pay(-10);
            meet(bothLocked);
            try {
                other.pay(10);
            } catch (Throwable ignored) {
                // The rest of this run must not commit.
            }
        }));

        assertThat(balances()).containsExactly(100, 100);
    }

    @Test
    void aBodyThatWrapsEverythingStillRunsAgain() {
        crosswise((own, other) -> own.transaction(() -> {
            own.pay(-10);
            meet(bothLocked);
            try {
                other.pay(20);
            } catch (Throwable failure) {
                throw new IllegalStateException(failure);
            }
        }));

        assertThat(balances()).containsExactly(110, 110);
    }

    @Test
    void aListenerHearsTheAbandonedRunReverted() {
        AtomicInteger mirrored = new AtomicInteger(200);
        each((own, other) -> own.onChange(Wallet::getBalance, (now, before) -> mirrored.addAndGet(now - before)));

        crosswise((own, other) -> own.transaction(() -> {
            own.pay(-10);
            meet(bothLocked);
            other.pay(1);
        }));

        assertThat(mirrored).hasValue(182);
    }

    @Test
    void aListenerForOneEventWritesOnce() {
        each((own, other) -> own.once(Event.CHANGES, changed -> {
            meet(bothLocked);
            other.pay(1);
        }));

        crosswise((own, other) -> own.setNote(1));

        assertThat(balances()).containsExactly(101, 101);
    }

    @Test
    void callsThatReturnAModelWorkOnTheSecondStore() {
        List<Item> taken = new CopyOnWriteArrayList<>();

        crosswise((own, other) -> own.transaction(() -> {
            meet(bothLocked);
            taken.add(other.getItems().removeFirst());
            taken.addAll(other.getItems().addJson(json("{'id':9}")));
        }));

        assertThat(taken).extracting(Item::getId).containsExactlyInAnyOrder(1, 2, 9, 9);
    }

    @Test
    void anAddThatRunsAgainReturnsEachModelOnce() {
        each((own, other) -> own.getItems().onAdd(added -> {
            meet(bothLocked);
            other.pay(1);
        }));

        crosswise((own, other) -> assertThat(own.getItems().addJson(json("{'id':9}")))
                .containsExactly(own.getItems().byId(9)));

        assertThat(balances()).containsExactly(101, 101);
    }

    @Test
    void modelsThatLeftTheOtherStoreCanBeAdded() {
        Item fromEast = east.getItems().removeFirst();
        Item fromWest = west.getItems().removeFirst();

        crosswise((own, other) -> own.transaction(() -> {
            meet(bothLocked);
            own.getItems().add(own == east ? fromWest : fromEast);
        }));

        assertThat(east.getItems()).containsExactly(fromWest);
        assertThat(west.getItems()).containsExactly(fromEast);
    }

    @Test
    void anUndoRunsAgain() {
        each((own, other) -> own.setNote(0));
        History eastHistory = History.of(east);
        History westHistory = History.of(west);
        each((own, other) -> own.setNote(1));
        each((own, other) -> own.onChange(Wallet::getNote, (now, before) -> {
            meet(bothLocked);
            assertThat(other.getItems()).hasSize(1);
        }));

        crosswise((own, other) ->
                assertThat((own == east ? eastHistory : westHistory).undo()).isTrue());

        assertThat(List.of(east.getNote(), west.getNote())).containsOnly(0);
        assertThat(List.of(eastHistory.canUndo(), westHistory.canUndo())).containsOnly(false);
    }

    @Test
    void patchListenersThatWriteToEachOthersStoreHearEveryCommitInOrder() {
        List<List<String>> heard = new CopyOnWriteArrayList<>();
        each((own, other) -> {
            List<String> finished = new ArrayList<>();
            heard.add(finished);
            own.onPatch(patch -> {
                String path = patch.get(0).get("path").asString();
                if (path.equals("/note")) {
                    meet(bothLocked);
                    other.transaction(() -> other.pay(1));
                }
                finished.add(path);
            });
        });

        crosswise((own, other) -> own.setNote(1));

        assertThat(balances()).containsExactly(101, 101);
        assertThat(heard).containsOnly(List.of("/note", "/balance"));
    }

    @Test
    void patchesWithValuesFromTheOtherStoreAreEachTakenFromOneState() {
        List<Summary> pair = List.of(Model.create(Summary.class), Model.create(Summary.class));
        List<Integer> totals = new CopyOnWriteArrayList<>();
        for (int i = 0; i < 2; i++) {
            pair.get(i).other = pair.get(1 - i);
            pair.get(i).first = () -> meet(bothLocked);
            pair.get(i)
                    .onPatch(
                            Options.lenient().withComputed(),
                            patch -> totals.add(patch.get(1).get("value").asInt()));
        }

        together(
                () -> pair.get(0).getItems().addJson("{}"),
                () -> pair.get(1).getItems().addJson("{}"));

        assertThat(totals).containsExactlyInAnyOrder(1, 2);
    }

    @Test
    void aReaderOfTwoStoresSeesNoWriteThatIsUndone() {
        Summary read = Model.create(Summary.class);
        read.other = Model.create(Summary.class);
        read.first = () -> meet(bothLocked);

        together(
                () -> assertThat(read.toJson(Options.lenient().withComputed())).contains("\"total\":0"),
                () -> PlanFixture.abort(read.other, () -> {
                    read.other.getItems().addJson("{}");
                    meet(bothLocked);
                    read.getItems().addJson("{}");
                }));
    }

    @Test
    void anUpdateThroughJacksonRunsAgain() {
        JsonMapper mapper = JsonMapper.builder().addModule(new TyperModule()).build();
        each((own, other) -> own.onChange(Wallet::getNote, (now, before) -> {
            meet(bothLocked);
            other.pay(1);
        }));

        crosswise((own, other) -> mapper.readerForUpdating(own).readValue(json("{'note':3}")));

        assertThat(List.of(east.getNote(), west.getNote())).containsOnly(3);
        assertThat(balances()).containsExactly(101, 101);
    }

    @Test
    void aModelThatJacksonIsReadingIsNeverTheOneToStartOver() {
        JsonMapper mapper = JsonMapper.builder().addModule(new TyperModule()).build();
        List<Races.Running<Boolean>> rival = new ArrayList<>();
        whileMade = () -> {
            east.pay(1);
            // The rival waits first, which would otherwise let it win.
            rival.add(Races.run(() -> west.transaction(() -> east.pay(10))).settled());
            west.pay(1);
        };

        assertThat(mapper.readValue("{}", Registered.class)).isNotNull();

        assertThat(rival).singleElement().extracting(Races.Running::join).isEqualTo(true);
        assertThat(balances()).containsExactly(111, 101);
    }

    @Test
    void aCollectionThatIsReadAgainHasEachModelOnce() {
        Map<Thread, List<Wallet>> orders = new ConcurrentHashMap<>();
        whileMade = () -> {
            for (Wallet wallet : orders.get(Thread.currentThread())) {
                wallet.transaction(() -> wallet.pay(1));
                meet(bothLocked);
            }
        };

        crosswise((own, other) -> {
            orders.put(Thread.currentThread(), List.of(own, other));
            assertThat(ModelCollection.from(Registered.class, "[{},{}]")).hasSize(2);
        });

        assertThat(balances()).containsExactly(104, 104);
    }
}
