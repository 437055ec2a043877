package dev.typer.endpoints.internal.storage;

import dev.typer.Limits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The events that wait for one subscriber. All backlogs in the JVM share {@link Limits#maxEventMemory()}, in which an
 * event counts once however many of them hold it. When it is spent, the backlog that is furthest behind is dropped.
 *
 * @param <E> the events
 */
public final class Backlog<E extends Backlog.Item> {
    /** What a place in a queue takes. */
    private static final int SLOT_BYTES = 16;

    /** The backlogs that are not empty. It is also the lock for all state here, and nothing is called under it. */
    private static final Set<Backlog<?>> WAITING = new HashSet<>();

    private static long totalBytes;

    private final Limits limits;
    private final long byteLimit;
    private final Runnable onDrop;
    private final Queue<E> items = new ArrayDeque<>();
    private long bytes;
    private boolean dropped;

    /** An event, which any number of backlogs may hold. */
    public static class Item {
        private final long weight;
        private final long createdAt = System.nanoTime();
        private int holders;

        protected Item(long weight) {
            this.weight = weight;
        }

        final long weight() {
            return weight;
        }
    }

    /**
     * Creates an empty backlog.
     *
     * @param byteLimit this backlog is dropped if an event arrives while it holds more
     * @param onDrop runs on the thread that added an event, to this backlog or another, and so must not block
     */
    public Backlog(Limits limits, long byteLimit, Runnable onDrop) {
        this.limits = limits;
        this.byteLimit = byteLimit;
        this.onDrop = onDrop;
    }

    /** The weight of the heaviest event that is worth queuing. A heavier one would push all the others out. */
    public static long heaviestEvent(Limits limits) {
        return limits.maxEventMemory() / 2;
    }

    /** The bytes that all backlogs hold. */
    public static long totalBytes() {
        synchronized (WAITING) {
            return totalBytes;
        }
    }

    /** Queues an event, unless this backlog is dropped. Call it with no lock that an {@code onDrop} takes. */
    public void add(E event) {
        Item item = event;
        List<Backlog<?>> losers = new ArrayList<>(0);
        synchronized (WAITING) {
            if (dropped) {
                return;
            } else if (items.size() >= limits.maxQueuedEvents() || bytes > byteLimit) {
                drop();
                losers.add(this);
            } else {
                items.add(event);
                WAITING.add(this);
                bytes += item.weight + SLOT_BYTES;
                totalBytes += (item.holders++ == 0 ? item.weight : 0) + SLOT_BYTES;
            }
            while (totalBytes > limits.maxEventMemory()) {
                long now = System.nanoTime();
                Backlog<?> loser = Collections.max(WAITING, Comparator.comparingDouble(each -> each.lag(now)));
                loser.drop();
                losers.add(loser);
            }
        }
        losers.forEach(loser -> loser.onDrop.run());
    }

    /** Bytes alone would count against a brisk reader of a large event, and age alone against one that costs nothing. */
    private double lag(long now) {
        Item oldest = items.element();
        return (double) bytes * (now - oldest.createdAt + 1);
    }

    /** The oldest event, which goes on counting until it is taken. */
    public @Nullable E peek() {
        synchronized (WAITING) {
            return items.peek();
        }
    }

    /** Takes the oldest event. */
    public @Nullable E poll() {
        synchronized (WAITING) {
            E event = items.poll();
            if (event != null) {
                Item item = event;
                bytes -= item.weight + SLOT_BYTES;
                totalBytes -= (--item.holders == 0 ? item.weight : 0) + SLOT_BYTES;
            }
            if (items.isEmpty()) {
                WAITING.remove(this);
            }
            return event;
        }
    }

    /** Forgets the events, and ignores new ones until {@link #resume()}. It does not run {@code onDrop}. */
    public void drop() {
        synchronized (WAITING) {
            dropped = true;
            while (!items.isEmpty()) {
                poll();
            }
        }
    }

    public boolean isDropped() {
        synchronized (WAITING) {
            return dropped;
        }
    }

    /** Takes events again. */
    void resume() {
        synchronized (WAITING) {
            dropped = false;
        }
    }
}
