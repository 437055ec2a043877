package dev.typer.spring.internal.web.memory;

import dev.typer.Limits;
import dev.typer.internal.text.Allowance;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.AsyncHandlerInterceptor;

/** The budgets for bodies and pages. As an interceptor, it gives each request its shares and takes them back. */
public final class ServerMemory implements AsyncHandlerInterceptor {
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

    /** Counts what this thread reads from now until the result is closed. */
    public RequestMemory enter() {
        if (Allowance.current() instanceof RequestMemory outer) {
            return outer.enterAgain();
        }
        RequestMemory memory = new RequestMemory(bodies, pages);
        Allowance.setCurrent(memory);
        return memory;
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        enter();
        return true;
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure) {
        leave();
    }

    @Override
    public void afterConcurrentHandlingStarted(
            HttpServletRequest request, HttpServletResponse response, Object handler) {
        leave();
    }

    private static void leave() {
        if (Allowance.current() instanceof RequestMemory memory) {
            memory.close();
        }
    }
}
