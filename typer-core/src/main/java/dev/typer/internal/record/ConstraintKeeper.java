package dev.typer.internal.record;

import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Query;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What an endpoint does so that constraints hold under races. Typer's storing endpoints implement it.
 *
 * <p>Unique values are the keeper's own work, as they are a database's. For references it provides only a {@link Guard} and
 * locks: a write locks the targets that it adds, a delete locks the records that it deletes, and so one waits for the other.
 */
public interface ConstraintKeeper {
    /** Keeps the calling thread's locks until it is closed. On a database it is also a transaction. */
    interface Guard extends AutoCloseable {
        void commit();

        /** Whether the work has lost a deadlock, and can run again under a new guard. */
        boolean hasLostRace();

        /** Waits until no other work that has lost a deadlock is running, so that the same ones cannot meet again. */
        void takeTurn();

        /** Rolls back what was not committed, if the keeper has transactions. */
        @Override
        void close();
    }

    /** The keeper behind an endpoint and its wrappers, or null. */
    static @Nullable ConstraintKeeper behind(IOEndpoint endpoint) {
        IOEndpoint at = endpoint;
        while (at != null && !(at instanceof ConstraintKeeper)) {
            at = at.wrapped().orElse(null);
        }
        return (ConstraintKeeper) at;
    }

    /** Equal for keepers that have the same records. */
    Object identity();

    /** Stands for the records until they are all replaced, as by a new seed. */
    Object content(IOContext context);

    /** Equal for keepers that one guard covers. */
    Object realm();

    /** Where the record layer notes the types that refer to these records. */
    AtomicReference<@Nullable KnownTypes> referrers();

    /** From now on refuses each write that would repeat a value. It is quick for keys that it keeps already. */
    void keepUnique(List<UniqueKey> keys);

    /** Waits a while until the records that clash already have been reported, and the indexes have been made. */
    void awaitUnique(IOContext context);

    /** The id of a record that has the same value as the sample, or null. The key must be one that it keeps. */
    @Nullable
    String holderOf(UniqueKey key, JsonNode sample, IOContext context);

    /** Begins a guard for the calling thread. Guards may be nested. */
    Guard guard(boolean deletes);

    /** Under a guard, keeps others from deleting those records or, with {@code toDelete}, from referring to them. Returns those that exist. */
    Set<String> lock(Collection<String> ids, boolean toDelete, IOContext context);

    /**
     * Under a guard, makes sure that a list shows every committed record that matches.
     *
     * @throws ConflictException if the caller's transaction reads from a snapshot that lacks one
     */
    void requireCurrent(Query query, IOContext context);
}
