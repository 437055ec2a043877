package dev.typer.transaction;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.annotation.Default;
import dev.typer.annotation.MemberOf;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stores, and the means to put threads in a chosen order. */
final class Races {
    private Races() {}

    abstract static class Item extends Model {
        public abstract Integer getId();

        public abstract void setId(Integer id);

        public abstract int getPrice();

        public abstract void setPrice(int price);
    }

    abstract static class Wallet extends Store {
        @Default("100")
        public abstract int getBalance();

        public abstract void setBalance(int balance);

        public abstract int getNote();

        public abstract void setNote(int note);

        public abstract ModelCollection<Item> getItems();

        @MemberOf("items")
        public abstract @Nullable Item getFavourite();

        public abstract void setFavourite(Item item);

        void pay(int amount) {
            setBalance(getBalance() + amount);
        }
    }

    /** A task on a thread of its own. */
    record Running<T>(Thread thread, CompletableFuture<T> result) {
        /** Returns once the thread has ended or is parked. */
        Running<T> settled() {
            while (!result.isDone() && thread.getState() != Thread.State.WAITING) {
                LockSupport.parkNanos(1);
            }
            return this;
        }

        T join() {
            return result.join();
        }
    }

    static <T> Running<T> start(Supplier<T> task) {
        Thread[] thread = new Thread[1];
        CompletableFuture<T> result = CompletableFuture.supplyAsync(task, job -> {
            thread[0] = new Thread(job);
            thread[0].setDaemon(true);
            thread[0].start();
        });
        return new Running<>(thread[0], result);
    }

    static Running<Boolean> run(Runnable task) {
        return start(() -> {
            task.run();
            return true;
        });
    }

    static void together(Runnable... tasks) {
        List<Running<Boolean>> running = Stream.of(tasks).map(Races::run).toList();
        running.forEach(Running::join);
    }

    /** Waits for the latch's other threads. A body that runs again passes straight through. */
    static void meet(CountDownLatch latch) {
        latch.countDown();
        await(latch);
    }

    static void await(CountDownLatch latch) {
        try {
            if (!latch.await(20, TimeUnit.SECONDS)) {
                throw new AssertionError("the other thread did not come");
            }
        } catch (InterruptedException interrupt) {
            throw new AssertionError(interrupt);
        }
    }
}
