package dev.typer.spring.internal.web.memory;

import dev.typer.Limits;
import dev.typer.internal.text.Allowance;
import java.util.concurrent.atomic.AtomicLong;

/** The budgets for bodies and pages. It uses no web class, since the gauges load it in any application. */
public final class ServerMemory {
    private final Budget bodies;
    private final Budget pages;
    private final long pageBytes;
    private final long mostForViews;
    private final AtomicLong views = new AtomicLong();

    public ServerMemory(Limits limits) {
        bodies = new Budget(limits.maxBodyMemory());
        pages = new Budget(limits.maxPageMemory());
        mostForViews = limits.maxEventMemory();
        // Two full pages fit in the room for large shares.
        pageBytes = Math.max(1, limits.maxPageMemory() / 8 * 3 / RequestMemory.LIST_COPIES);
    }

    /** The weight of the records in a full page. */
    public long pageBytes() {
        return pageBytes;
    }

    /** Counts bytes that narrowed event streams take or give back for their ids. Returns whether those still fit. */
    public boolean chargeViews(long bytes) {
        return views.addAndGet(bytes) <= mostForViews;
    }

    public long usedByBodies() {
        return bodies.used();
    }

    public long usedByPages() {
        return pages.used();
    }

    /** The shares of a request that has no thread of its own. */
    public RequestMemory open() {
        return new RequestMemory(bodies, pages);
    }

    /** Counts what this thread reads from now until the result is closed. */
    public RequestMemory enter() {
        if (Allowance.current() instanceof RequestMemory outer) {
            return outer.enterAgain();
        }
        RequestMemory memory = open();
        Allowance.setCurrent(memory);
        return memory;
    }
}
