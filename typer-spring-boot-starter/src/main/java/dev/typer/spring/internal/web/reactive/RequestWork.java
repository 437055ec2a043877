package dev.typer.spring.internal.web.reactive;

import dev.typer.spring.internal.web.memory.RequestMemory;
import dev.typer.spring.internal.web.memory.ServerMemory;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.Ordered;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * Runs the steps of a request that may block, away from the event loop: a check may look up a reference, and a large
 * body goes to disk and waits for memory. As a filter, it gives those steps the request's locale and memory.
 */
public final class RequestWork implements WebFilter, Ordered, AutoCloseable {
    /** As many as Tomcat has. Reactor's shared pool may be smaller than the number of requests that can wait for memory. */
    private static final int MOST_THREADS = 200;

    private static final int IDLE_SECONDS = 60;

    private final ServerMemory memory;
    private final Scheduler threads = Schedulers.newBoundedElastic(
            MOST_THREADS, Schedulers.DEFAULT_BOUNDED_ELASTIC_QUEUESIZE, "typer-web", IDLE_SECONDS, true);

    private record ServedRequest(ServerWebExchange exchange, RequestMemory memory) {}

    public RequestWork(ServerMemory memory) {
        this.memory = memory;
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        return Mono.using(
                memory::open,
                shares -> chain.filter(exchange)
                        .contextWrite(
                                context -> context.put(ServedRequest.class, new ServedRequest(exchange, shares))));
    }

    /** Runs a step whose memory is held until the request ends. A null result is an empty one. */
    <T> Mono<T> run(Supplier<@Nullable T> step) {
        return schedule(step, true);
    }

    /** Runs a step of a stream, which holds no memory while it waits for its client. */
    <T> Mono<T> runBriefly(Supplier<@Nullable T> step) {
        return schedule(step, false);
    }

    void cleanUp(Runnable task) {
        threads.schedule(task);
    }

    /** Unlike {@code subscribeOn}, this does not interrupt the step when the client leaves, which could close an endpoint's file. */
    private <T> Mono<T> schedule(Supplier<@Nullable T> step, boolean keepsMemory) {
        return Mono.create(sink -> threads.schedule(() -> {
            ServedRequest request = sink.contextView().getOrDefault(ServedRequest.class, null);
            T result;
            try (RequestMemory brief = memory.open()) {
                RequestMemory shares = keepsMemory && request != null ? request.memory() : brief;
                result = inLocale(
                        request == null ? null : request.exchange().getLocaleContext(), () -> shares.during(step));
            } catch (Throwable failure) {
                sink.error(failure);
                return;
            }
            sink.success(result);
        }));
    }

    static <T extends @Nullable Object> T inLocale(@Nullable LocaleContext locale, Supplier<T> step) {
        LocaleContext outer = LocaleContextHolder.getLocaleContext();
        LocaleContextHolder.setLocaleContext(locale);
        try {
            return step.get();
        } finally {
            LocaleContextHolder.setLocaleContext(outer);
        }
    }

    /** First, since other filters may read a body. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public void close() {
        threads.dispose();
    }
}
