package dev.typer.internal.sync;

import dev.typer.Subscription;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import dev.typer.internal.tree.TreeNode;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * What a node knows of its endpoint. Moments are ticks of one clock, so that any two requests can be put in order.
 */
public final class SyncState implements Subscription {
    private static final AtomicLong CLOCK = new AtomicLong();

    /** The model's JSON as its endpoint last had it, in UTF-8 to keep it small; null if that is not known. */
    @SuppressWarnings("VolatileArrayField")
    volatile byte @Nullable [] baseline;

    /** Follows a large model's writes since it last equalled a baseline. */
    volatile @Nullable UnsavedChanges followed;

    /** When the newest data that was applied was asked for. */
    volatile long dataAt;

    /** When data was last applied. */
    volatile long appliedAt;

    volatile boolean destroyed;

    /** What a collection's last fetch or query said about the rest of the list. */
    public volatile Listed listed = Listed.UNKNOWN;

    /** Those of the last fetch, for the URL templates of later calls. */
    volatile Map<String, String> parameters = Map.of();

    /** Takes in the id and version of a write whose reply was not applied. It runs ahead of the next write. */
    volatile @Nullable Runnable salvage;

    /** The thread that runs {@link #salvage}. It holds the turn, and lends it to a write that a listener starts. */
    volatile @Nullable Thread salvager;

    /** A collection's reads that are under way. */
    final List<Departures> reads = new CopyOnWriteArrayList<>();

    final List<LiveUpdates> live = new CopyOnWriteArrayList<>();

    /** When the creates of a collection's models left. Those may be heard of before they know their id. */
    final List<Long> creating = new CopyOnWriteArrayList<>();

    final AtomicReference<LazyMembers.@Nullable Load> load = new AtomicReference<>();

    final PendingCalls calls = new PendingCalls();

    public static SyncState of(TreeNode node) {
        Side side = Nodes.side(node);
        synchronized (side) {
            SyncState state = (SyncState) side.sync;
            if (state == null) {
                state = new SyncState();
                side.sync = state;
            }
            return state;
        }
    }

    static long now() {
        return CLOCK.incrementAndGet();
    }

    static @Nullable SyncState ifAny(TreeNode node) {
        Side side = Nodes.sideIfAny(node);
        return side == null ? null : (SyncState) side.sync;
    }

    /** Has a rollback of the running step put this state back. */
    void remember(Transaction transaction, TreeNode node) {
        byte[] formerBaseline = baseline;
        long formerDataAt = dataAt;
        long formerAppliedAt = appliedAt;
        Listed formerListed = listed;
        boolean wasDestroyed = destroyed;

        Map<String, String> formerParameters = parameters;
        transaction.journal.add(node, () -> {
            baseline = formerBaseline;
            dataAt = formerDataAt;
            appliedAt = formerAppliedAt;
            listed = formerListed;
            destroyed = wasDestroyed;

            parameters = formerParameters;
        });
    }

    public List<Call<?>> pending() {
        return calls.active();
    }

    /** Whether the model has, or is about to get, newer data than a read that left at that moment. */
    boolean isNewerThan(long askedAt) {
        return dataAt > askedAt || calls.isWriting();
    }

    /** Aborts calls and ends live updates. */
    @Override
    public void close() {
        pending().forEach(Call::cancel);
        live.forEach(LiveUpdates::close);
    }
}
