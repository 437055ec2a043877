package dev.typer.internal.tree;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys that lately came into a collection or left it, so that a subset can catch up without resolving anew. */
public final class KeyLog {
    private static final int LEAST_KEPT = 64;

    private final List<Object> keys = new ArrayList<>();
    private long forgotten;

    /** A place in the log, for {@link #since}. */
    public long end() {
        return forgotten + keys.size();
    }

    /** The keys that were logged after that place, or null if they are no longer known. */
    public @Nullable List<Object> since(long place) {
        return place < forgotten ? null : keys.subList((int) (place - forgotten), keys.size());
    }

    /** The log is a fraction of its collection, so starting over costs no more than the changes that forced it. */
    void add(@Nullable Object key, int collectionSize) {
        if (keys.size() > 2 * (LEAST_KEPT + collectionSize / 16)) {
            int half = keys.size() / 2;
            keys.subList(0, half).clear();
            forgotten += half;
        }
        if (key != null) {
            keys.add(key);
        }
    }

    /** Notes that keys have changed, and that it is not known which. */
    void forget() {
        forgotten = end() + 1;
        keys.clear();
    }
}
