package dev.typer.transaction;

import dev.typer.Model;
import dev.typer.transaction.Races.Wallet;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jetbrains.lincheck.datastructures.StressOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Lincheck runs these operations from several threads, and fails if they hang or give results that no order of whole
 * operations could give. {@code -Dtyper.lincheck=N} adds model checking, and multiplies the effort by N.
 */
@Param(name = "store", gen = IntGen.class, conf = "0:1")
public class LinearizabilityTest {
    private static final int EFFORT = Integer.getInteger("typer.lincheck", 1);

    private final Wallet[] stores = {Model.create(Wallet.class), Model.create(Wallet.class)};

    @Operation
    public void transfer(@Param(name = "store") int from) {
        stores[from].transaction(() -> {
            stores[from].pay(-1);
            stores[1 - from].pay(1);
        });
    }

    @Operation
    public String refusedTransfer(@Param(name = "store") int from) {
        try {
            stores[from].transaction(() -> {
                stores[from].setBalance(-1);
                stores[1 - from].setBalance(-1);
                throw new IllegalStateException("refused");
            });
            return "committed";
        } catch (IllegalStateException refused) {
            return refused.getMessage();
        }
    }

    @Operation
    public int balance(@Param(name = "store") int store) {
        return stores[store].getBalance();
    }

    @Operation
    public int difference(@Param(name = "store") int first) {
        int[] difference = new int[1];
        stores[first].transaction(() -> difference[0] = stores[first].getBalance() - stores[1 - first].getBalance());
        return difference[0];
    }

    @Operation
    public void add(@Param(name = "store") int store) {
        stores[store].getItems().add(Model.create(Races.Item.class));
    }

    @Operation
    public int size(@Param(name = "store") int store) {
        return stores[store].getItems().size();
    }

    /** A getter takes no lock, so its race with a rollback is a matter of single instructions, and is searched apart. */
    public static class Getter {
        private final Wallet store = Model.create(Wallet.class);

        @Operation(nonParallelGroup = "writer")
        public void setAndSetBack() {
            store.transaction(() -> {
                store.setBalance(-1);
                store.setBalance(100);
            });
        }

        @Operation(nonParallelGroup = "reader")
        public int balance() {
            return store.getBalance();
        }
    }

    @Test
    @EnabledIfSystemProperty(
            named = "typer.lincheck",
            matches = "\\d+",
            disabledReason = "slow; set -Dtyper.lincheck=1")
    void underEveryInterleavingThatIsTried() {
        modelChecking()
                .iterations(5 * EFFORT)
                .invocationsPerIteration(100)
                .threads(3)
                .actorsPerThread(2)
                .actorsAfter(2)
                .check(LinearizabilityTest.class);
        modelChecking()
                .iterations(1)
                .invocationsPerIteration(3_000)
                .threads(2)
                .actorsPerThread(1)
                .actorsAfter(0)
                .check(Getter.class);
    }

    private static ModelCheckingOptions modelChecking() {
        return new ModelCheckingOptions()
                .actorsBefore(0)
                // What belongs to one thread would only multiply the places to switch at.

                .addGuarantee(ManagedStrategyGuaranteeKt.forClasses(
                                "java.util.ArrayList",
                                "java.lang.ThreadLocal",
                                "dev.typer.internal.event.Announcer",
                                "dev.typer.internal.json.Construction",
                                "dev.typer.internal.schema.Schemas",
                                "dev.typer.internal.transaction.AfterCommit",
                                "dev.typer.internal.transaction.Journal")
                        .allMethods()
                        .ignore());
    }

    @Test
    void onRealThreads() {
        new StressOptions()
                .iterations(5 * EFFORT)
                .invocationsPerIteration(300)
                .threads(3)
                .actorsPerThread(3)
                .actorsBefore(0)
                .actorsAfter(2)
                .check(LinearizabilityTest.class);
    }
}
