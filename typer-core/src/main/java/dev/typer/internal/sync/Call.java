package dev.typer.internal.sync;

import dev.typer.Event;
import dev.typer.Model;
import dev.typer.internal.event.Failures;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.ListNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import dev.typer.io.UnavailableException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes an {@link Exchange} through its stages, blocking or not: wait for its turn, prepare, request, apply. */
public final class Call<R> {
    static final ExecutorService BACKGROUND = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "typer-io");
        thread.setDaemon(true);
        return thread;
    });

    final boolean writes;

    /** Completes when the call has let go of the endpoint, which after a cancel is later than {@link #result}. */
    final CompletableFuture<Void> ended = new CompletableFuture<>();

    private final CompletableFuture<Void> result = new CompletableFuture<>();
    private final TreeNode node;
    private final Supplier<Exchange<R>> preparer;
    private final SyncState state;
    private volatile @Nullable Exchange<R> exchange;
    private volatile @Nullable TreeNode collection;
    private @Nullable Thread requester;
    private boolean interrupted;

    @SuppressWarnings("FutureReturnValueIgnored")
    Call(TreeNode node, boolean writes, Supplier<Exchange<R>> preparer) {
        this.node = node;
        this.writes = writes;
        this.preparer = preparer;
        this.state = SyncState.of(node);
        result.whenComplete((done, failure) -> interruptIfCancelled());
    }

    /** Runs on this thread: now, or after the running transaction. */
    public void run() {
        Transaction transaction = Transaction.current();
        if (writes ? transaction.isBusy() : transaction.locks.holdsAny()) {
            transaction.afterCommit(this::run);
        } else {
            Transaction.apart(node, () -> runNow(Runnable::run));
        }
    }

    /** Blocks until the reply has been applied on {@code executor}. */
    void runNow(Executor executor) {
        CompletableFuture<Void> turn = state.begin(this);
        stage(() -> {
            await(turn);
            await(CompletableFuture.runAsync(this::prepare, executor));
            send(executor);
        });
        await(result);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    public CompletableFuture<Void> start(Executor executor) {
        Transaction transaction = Transaction.current();
        if (transaction.isInStep()) {
            transaction.journal.add(node, this::cancel);
        }
        Runnable launch = () -> stage(() -> {
            prepare();
            BACKGROUND.execute(() -> stage(() -> send(executor)));
        });
        transaction.afterCommit(() -> {
            CompletableFuture<Void> turn = state.begin(this);
            if (turn.isDone()) {
                launch.run();
            } else {
                turn.thenRun(() -> stage(() -> executor.execute(launch)));
            }
        });
        return result;
    }

    private void prepare() {
        if (Nodes.is(node, Flags.DISPOSED)) {
            throw new IllegalStateException(Nodes.describe(node) + " is disposed");
        }
        collection = node instanceof Model && Nodes.owner(node) instanceof ListNode list ? list : null;
        if (!isCancelled()) {
            exchange = Transaction.read(node, preparer);
        }
    }

    private void send(Executor executor) {
        Runnable outcome;
        try {
            R reply = request();
            outcome = () -> {
                if (!isCancelled()) {
                    Objects.requireNonNull(exchange).apply(reply);
                }
                finish(null);
            };
        } catch (RuntimeException failure) {
            outcome = () -> finish(failure);
        }
        Runnable last = outcome;
        executor.execute(() -> stage(last));
    }

    private R request() {
        synchronized (this) {
            if (isCancelled()) {
                throw new CancellationException();
            }
            requester = Thread.currentThread();
        }
        try {
            return Objects.requireNonNull(exchange).request();
        } finally {
            synchronized (this) {
                requester = null;
                if (interrupted) {
                    // The interrupt was this call's own, and must not outlive it.
                    Thread.interrupted();
                }
            }
        }
    }

    private void stage(Runnable body) {
        try {
            body.run();
        } catch (Throwable failure) {
            finish(failure);
        }
    }

    private void finish(@Nullable Throwable failure) {
        Throwable outcome = failure;
        state.end(this);
        try {
            Exchange<R> prepared = exchange;
            if (prepared != null) {
                prepared.end();
            }
            if (failure == null && !isCancelled()) {
                announce(Event.SYNC, node);
            } else if (failure instanceof RuntimeException && !isCancelled()) {
                announce(Event.ERROR, failure);
            }
        } catch (Throwable heard) {
            outcome = Failures.join(failure, heard);
        }
        ended.complete(null);
        if (outcome == null) {
            result.complete(null);
        } else {
            result.completeExceptionally(outcome);
        }
    }

    private void announce(Event<?> event, Object payload) {
        Nodes.side(node).trigger(event, payload);
        TreeNode list = collection;
        if (list != null) {
            Nodes.side(list).trigger(event, payload);
        }
    }

    public void cancel() {
        result.cancel(true);
    }

    boolean isCancelled() {
        return result.isCancelled();
    }

    boolean isInFlight() {
        return exchange != null;
    }

    private synchronized void interruptIfCancelled() {
        if (isCancelled() && requester != null) {
            interrupted = true;
            requester.interrupt();
        }
    }

    /** Waits, and throws the future's own failure. */
    static <T> T await(Future<T> future) {
        try {
            // An interrupt must not hide a result that is already there.
            return future.isDone() && future instanceof CompletableFuture<T> done ? done.join() : future.get();
        } catch (ExecutionException | CompletionException e) {
            throw Failures.rethrow(Objects.requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException("Interrupted while waiting for I/O", e);
        }
    }
}
