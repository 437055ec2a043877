package dev.typer.internal.sync;

import dev.typer.Event;
import dev.typer.Model;
import dev.typer.internal.event.Failures;
import dev.typer.internal.record.DaemonThreads;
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
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes an {@link Exchange} through its stages, blocking or not: wait for its turn, prepare, request, settle. */
public final class Call<R> {
    static final ExecutorService BACKGROUND =
            Executors.newCachedThreadPool(DaemonThreads.withCreatorsLoader("typer-io"));

    /** The write whose listeners this thread is running. A write that they start must not wait for it. */
    private static final ThreadLocal<@Nullable Call<?>> SETTLING = new ThreadLocal<>();

    final boolean writes;

    /** Completes when the next write may go, which after a cancel is later than {@link #result}. */
    final CompletableFuture<Void> released = new CompletableFuture<>();

    private final CompletableFuture<Void> result = new CompletableFuture<>();
    private final TreeNode node;
    private final Supplier<Exchange<R>> preparer;
    private final SyncState state;
    private final AtomicReference<@Nullable Exchange<R>> unended = new AtomicReference<>();
    private volatile @Nullable Exchange<R> exchange;
    private volatile @Nullable TreeNode collection;
    private volatile boolean answered;
    private volatile boolean committed;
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
        if (writes ? transaction.isBusy() : transaction.locks.hasWritten()) {
            transaction.afterCommit(this::run);
        } else {
            Transaction.apartIfFair(node, () -> runNow(Runnable::run));
        }
    }

    /** Blocks until the reply has been applied on {@code executor}. */
    void runNow(Executor executor) {
        CompletableFuture<Void> turn = begin();
        stage(() -> {
            if (!Thread.currentThread().equals(state.salvager)) {
                state.calls.await(CompletableFuture.anyOf(turn, result));
            }
            await(CompletableFuture.runAsync(this::prepare, executor));
            send(executor);
        });
        await(result);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    public CompletableFuture<Void> start(Executor given) {
        Executor executor = writes ? task -> state.calls.offer(given, task) : given;
        Transaction transaction = Transaction.current();
        if (transaction.isInStep()) {
            transaction.journal.add(node, this::cancel);
        }
        Runnable launch = () -> stage(() -> {
            prepare();
            BACKGROUND.execute(() -> stage(() -> send(executor)));
        });
        transaction.afterCommit(() -> {
            CompletableFuture<Void> turn = begin();
            if (turn.isDone()) {
                launch.run();
            } else {
                turn.thenRun(() -> stage(() -> executor.execute(launch)));
            }
        });
        return result;
    }

    private CompletableFuture<Void> begin() {
        Call<?> settling = SETTLING.get();
        if (writes && settling != null) {
            settling.release();
        }
        return state.calls.begin(this);
    }

    private void prepare() {
        if (isCancelled()) {
            return;
        } else if (Nodes.is(node, Flags.DISPOSED)) {
            throw new IllegalStateException(Nodes.describe(node) + " is disposed");
        }
        Runnable salvage = writes ? state.salvage : null;
        if (salvage != null) {
            Thread former = state.salvager;
            state.salvager = Thread.currentThread();
            try {
                salvage.run();
                state.salvage = null;
            } finally {
                state.salvager = former;
            }
        }
        Transaction.read(node, () -> {
            // A read may run twice.
            endExchange();
            collection = node instanceof Model && Nodes.owner(node) instanceof ListNode list ? list : null;
            exchange = preparer.get();
            unended.set(exchange);
            return node;
        });
    }

    private void send(Executor executor) {
        Runnable outcome;
        try {
            R reply = request();
            outcome = () -> finish(apply(reply));
        } catch (RuntimeException failure) {
            outcome = () -> finish(failure);
        }
        Runnable last = outcome;
        executor.execute(() -> settling(last));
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

    /** Returns the failure of the step, or of a listener after it. */
    private @Nullable Throwable apply(R reply) {
        Exchange<R> prepared = Objects.requireNonNull(exchange);
        try {
            if (!isCancelled()) {
                Transaction.edit(node, transaction -> {
                    answered = true;
                    transaction.afterCommit(() -> committed = true);
                    prepared.apply(transaction, reply);
                });
                committed = true;
            }
            return null;
        } catch (Throwable failure) {
            return failure;
        } finally {
            if (!committed) {
                prepared.discard(reply);
            }
        }
    }

    private void settling(Runnable body) {
        Call<?> outer = SETTLING.get();
        SETTLING.set(writes ? this : outer);
        try {
            body.run();
        } finally {
            SETTLING.set(outer);
        }
    }

    private void stage(Runnable body) {
        try {
            body.run();
        } catch (Throwable failure) {
            settling(() -> finish(failure));
        }
    }

    private void finish(@Nullable Throwable failure) {
        Throwable outcome = failure;
        answered = true;
        try {
            endExchange();
            if (committed) {
                Objects.requireNonNull(exchange).announce();
                announce(Event.SYNC, node);
            } else if (failure instanceof RuntimeException && !isCancelled()) {
                announce(Event.ERROR, failure);
            }
        } catch (Throwable heard) {
            outcome = Failures.join(failure, heard);
        }
        release();
        if (outcome == null) {
            result.complete(null);
        } else {
            result.completeExceptionally(outcome);
        }
    }

    private void endExchange() {
        Exchange<R> prepared = unended.getAndSet(null);
        if (prepared != null) {
            prepared.end();
        }
    }

    private void release() {
        state.calls.end(this);
        try {
            endExchange();
        } finally {
            released.complete(null);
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

    private boolean isCancelled() {
        return result.isCancelled();
    }

    boolean isActive() {
        return !answered && !isCancelled();
    }

    /** Whether the endpoint may hold data of this call's that the node has not heard back of. */
    boolean isWriting() {
        Exchange<R> prepared = exchange;
        return !answered && prepared != null && prepared.writes();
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
            throw interrupted(e);
        }
    }

    static UnavailableException interrupted(InterruptedException interrupt) {
        Thread.currentThread().interrupt();
        return new UnavailableException("Interrupted while waiting for I/O", interrupt);
    }
}
