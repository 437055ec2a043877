package dev.typer.internal.tree;

import dev.typer.Settings;
import dev.typer.Store;
import dev.typer.Subscription;
import dev.typer.internal.event.Listeners;
import dev.typer.internal.event.Registry;
import dev.typer.internal.reference.LoadedTargets;
import dev.typer.internal.transaction.Recorder;
import dev.typer.internal.validation.Fault;
import dev.typer.io.IOEndpoint;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rarely needed state of a node, allocated on first use. It is also the node's list of listeners. */
public final class Side extends Listeners {
    /** Patch subscribers and undo histories. */
    public @Nullable Registry<Recorder> recorders;

    /** Nodes that observe this one without owning it. */
    public @Nullable WeakLinks observers;

    /** Nodes that refer to this model and wait for it to get an id. */
    public @Nullable WeakLinks referrers;

    /** The write after which this node last announced a change. */
    public long announcedAt = -1;

    /** Messages of casts that failed, by attribute index. Replaced, never edited. */
    public Map<Integer, String> typeErrors = Map.of();

    /** The values that secrets started with, by attribute index, where no other model gets the same. Replaced, never edited. */
    public Map<Integer, Object> secretDefaults = Map.of();

    public Leftovers leftovers = Leftovers.NONE;

    /** The cached result of this node's own checks. */
    public List<Fault> faults = List.of();

    /** Subscriptions on attribute values, by attribute index. */
    public @Nullable Map<Integer, List<Subscription>> valueSubscriptions;

    public volatile List<Store> boundStores = List.of();
    public volatile @Nullable Settings settings;
    public volatile @Nullable IOEndpoint endpoint;

    /** What the node knows of its endpoint. Closing it aborts the calls and ends the live updates. */
    public volatile @Nullable Subscription sync;

    public volatile @Nullable String clientId;

    /** The keys of the attributes that a list left out of this model's record. */
    public volatile List<String> unlisted = List.of();

    /** What the references with no path point at, in this node and below it. */
    public volatile @Nullable LoadedTargets targets;

    /** For a store, whether it outlives the request that uses it. */
    public volatile Sharing sharing = Sharing.UNKNOWN;

    /** Values of attributes that have no field. Replaced when it grows, so that a getter needs no lock. */
    private @Nullable Object @Nullable [] slots;

    public enum Sharing {
        UNKNOWN,
        NONE,
        BETWEEN_REQUESTS
    }

    public synchronized Registry<Recorder> recorderRegistry() {
        if (recorders == null) {
            recorders = new Registry<>();
        }
        return recorders;
    }

    public boolean isRecorded() {
        return recorders != null && recorders.first() != null;
    }

    public synchronized WeakLinks observerLinks() {
        if (observers == null) {
            observers = new WeakLinks();
        }
        return observers;
    }

    public synchronized WeakLinks referrerLinks() {
        if (referrers == null) {
            referrers = new WeakLinks();
        }
        return referrers;
    }

    @Nullable
    Object slot(int index) {
        @Nullable Object[] values = slots;
        return values == null || index >= values.length ? null : values[index];
    }

    void putSlot(int index, @Nullable Object value) {
        @Nullable Object[] values = slots;
        if (values == null || index >= values.length) {
            @Nullable Object[] grown = new Object[index + 4];
            if (values != null) {
                System.arraycopy(values, 0, grown, 0, values.length);
            }
            VarHandle.releaseFence();
            values = grown;
        }
        values[index] = value;
        slots = values;
    }
}
