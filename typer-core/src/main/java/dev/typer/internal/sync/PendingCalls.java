package dev.typer.internal.sync;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The calls of one node that are under way. Its writes take turns. The monitor is never held while calling out. */
final class PendingCalls {
    private final List<Call<?>> calls = new ArrayList<>(0);

    /** Stages of writes that wait for an executor. */
    private final List<Runnable> stages = new ArrayList<>(0);

    /** Registers a call, and returns what it must wait for: for a write, the writes before it. */
    synchronized CompletableFuture<Void> begin(Call<?> call) {
        CompletableFuture<?>[] earlier = calls.stream()
                .filter(other -> call.writes && other.writes)
                .map(other -> other.released)
                .toArray(CompletableFuture<?>[]::new);
        calls.add(call);
        return CompletableFuture.allOf(earlier);
    }

    synchronized void end(Call<?> call) {
        calls.remove(call);
    }

    synchronized List<Call<?>> active() {
        return calls.stream().filter(Call::isActive).toList();
    }

    synchronized boolean isWriting() {
        return calls.stream().anyMatch(Call::isWriting);
    }

    /** Has a write's stage run by the executor or by a thread in {@link #await}, whichever gets to it first. */
    void offer(Executor executor, Runnable stage) {
        synchronized (this) {
            stages.add(stage);
            notifyAll();
        }
        try {
            executor.execute(() -> {
                if (claim(stage)) {
                    stage.run();
                }
            });
        } catch (RuntimeException refusal) {
            if (claim(stage)) {
                throw refusal;
            }
        }
    }

    private synchronized boolean claim(Runnable stage) {
        return stages.remove(stage);
    }

    /** Waits, and meanwhile runs the stages of earlier writes, since this may be the only thread of their executor. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void await(CompletableFuture<?> turn) {
        turn.whenComplete((done, failure) -> wake());
        for (Runnable stage = next(turn); stage != null; stage = next(turn)) {
            stage.run();
        }
    }

    private synchronized void wake() {
        notifyAll();
    }

    private synchronized @Nullable Runnable next(CompletableFuture<?> turn) {
        try {
            while (!turn.isDone() && stages.isEmpty()) {
                wait();
            }
        } catch (InterruptedException interrupt) {
            throw Call.interrupted(interrupt);
        }
        return turn.isDone() ? null : stages.remove(0);
    }
}
