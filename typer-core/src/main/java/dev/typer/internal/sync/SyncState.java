package dev.typer.internal.sync;

import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import dev.typer.internal.tree.TreeNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * What a node knows of its endpoint. Moments are ticks of one clock, so that any two requests can be put in order.
 * Its monitor is never held while calling out.
 */
public final class SyncState {
    private static final AtomicLong CLOCK = new AtomicLong();

    /** The model's JSON as its endpoint last had it, in UTF-8 to keep it small; null if that is not known. */
    @SuppressWarnings("VolatileArrayField")
    volatile byte @Nullable [] baseline;

    /** When the newest data that was applied was asked for. */
    volatile long dataAt;

    /** When data was last applied. */
    volatile long appliedAt;

    volatile boolean destroyed;

    /** How many records matched a collection's last fetch, or -1. */
    public volatile long total = -1;

    /** Those of the last fetch, for the URL templates of later calls. */
    volatile Map<String, String> parameters = Map.of();

    /** A collection's fetches that are under way. */
    final List<ListFetch> fetches = new CopyOnWriteArrayList<>();

    final List<LiveUpdates> live = new CopyOnWriteArrayList<>();

    /** How many of a collection's models are being created, and so may be heard of before they know their id. */
    final AtomicInteger creating = new AtomicInteger();

    final AtomicReference<LazyMembers.@Nullable Load> load = new AtomicReference<>();

    private final List<Call<?>> pending = new ArrayList<>(0);

    public static SyncState of(TreeNode node) {
        Side side = Nodes.side(node);
        synchronized (side) {
            SyncState state = side.sync;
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

    /** Registers a call, and returns what it must wait for: for a write, the writes before it. */
    synchronized CompletableFuture<Void> begin(Call<?> call) {
        CompletableFuture<?>[] earlier = pending.stream()
                .filter(other -> call.writes && other.writes)
                .map(other -> other.ended)
                .toArray(CompletableFuture<?>[]::new);
        pending.add(call);
        return CompletableFuture.allOf(earlier);
    }

    synchronized void end(Call<?> call) {
        pending.remove(call);
    }

    public synchronized List<Call<?>> pending() {
        return pending.stream().filter(call -> !call.isCancelled()).toList();
    }

    synchronized boolean isWriting() {
        return pending.stream().anyMatch(call -> call.writes && call.isInFlight());
    }

    /** Aborts calls and ends live updates. */
    public void stop() {
        pending().forEach(Call::cancel);
        live.forEach(LiveUpdates::close);
    }
}
