package dev.typer.internal.transaction;

import dev.typer.internal.transaction.StoreLock.Access;
import dev.typer.internal.transaction.StoreLock.Request;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds cycles among the threads that wait for one lock while they hold another, and cancels one wait of each cycle.
 *
 * <p>Only a new wait can close a cycle, so each is checked before it starts. What a waiting thread holds cannot change,
 * so it is safe to look at. The thread that first had to wait last gives way; it keeps its place for its next run, and
 * so wins in the end.
 */
final class Deadlocks {
    private static final List<Wait> WAITS = new ArrayList<>();

    private static long tickets;

    private record Wait(Locks locks, StoreLock lock, Request request) {
        boolean isFor(Wait other) {
            return other.locks != locks
                    && !other.request.isCancelled()
                    && other.locks.blocks(lock, request.access != Access.SHARED);
        }
    }

    private Deadlocks() {}

    /** Waits for a lock. Returns false if this thread must give way instead. */
    static boolean await(Locks locks, StoreLock lock, Access access) {
        Wait wait = new Wait(locks, lock, new Request(access, true));
        begin(wait);
        try {
            return lock.await(wait.request);
        } finally {
            end(wait);
        }
    }

    private static synchronized void begin(Wait wait) {
        if (wait.locks.seniority == 0) {
            wait.locks.seniority = ++tickets;
        }
        WAITS.add(wait);
        // A writer may wait for several readers, and so close several cycles.
        List<Wait> cycle = new ArrayList<>();
        while (!wait.request.isCancelled() && leadsTo(wait, wait, new HashSet<>(), cycle)) {
            Collections.min(cycle, Deadlocks::byClaim).request.cancel();
            cycle.clear();
        }
    }

    private static int byClaim(Wait a, Wait b) {
        int byStake = a.locks.stake().compareTo(b.locks.stake());
        return byStake != 0 ? byStake : Long.compare(b.locks.seniority, a.locks.seniority);
    }

    private static synchronized void end(Wait wait) {
        WAITS.remove(wait);
    }

    /** Whether a chain of waits leads to the target. If so, its links are added to {@code chain}. */
    private static boolean leadsTo(Wait from, Wait target, Set<Wait> visited, List<Wait> chain) {
        for (Wait next : WAITS) {
            if (from.isFor(next)
                    && (next.equals(target) || (visited.add(next) && leadsTo(next, target, visited, chain)))) {
                return chain.add(from);
            }
        }
        return false;
    }
}
