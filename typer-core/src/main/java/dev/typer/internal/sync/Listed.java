package dev.typer.internal.sync;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** What a collection knows about the list that it holds a page of. */
public final class Listed {
    static final Listed UNKNOWN = new Listed(-1, null);

    private final @Nullable String next;
    private final @Nullable LongSupplier counter;
    private volatile long total;

    /** A total of -1 is not known. */
    public Listed(long total, @Nullable String next) {
        this.total = total;
        this.next = next;
        counter = null;
    }

    /** Counts when the total is first asked for. */
    public Listed(LongSupplier counter, @Nullable String next) {
        this.counter = counter;
        this.next = next;
        total = -1;
    }

    /** May block, so call it with no lock. */
    public long total() {
        long known = total;
        if (known < 0 && counter != null) {
            known = counter.getAsLong();
            total = known;
        }
        return known;
    }

    public @Nullable String next() {
        return next;
    }
}
