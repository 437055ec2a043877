package dev.typer.spring.internal.web.reactive;

import dev.typer.spring.ProblemException;
import dev.typer.spring.internal.web.problem.ProblemReplies;
import dev.typer.spring.internal.web.problem.Problems;
import org.springframework.core.Ordered;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebExceptionHandler;
import reactor.core.publisher.Mono;

/** Answers Typer's failures that no {@code @ExceptionHandler} has taken. */
public final class ReactiveProblemWriter implements WebExceptionHandler, Ordered {
    /** Before Spring Boot's error page, which has -1. */
    private static final int ORDER = -2;

    @Override
    public Mono<Void> handle(ServerWebExchange exchange, Throwable failure) {
        ProblemException problem = Problems.find(failure);
        ServerHttpResponse response = exchange.getResponse();
        if (problem == null || response.isCommitted()) {
            return Mono.error(failure);
        }
        String path = exchange.getRequest().getPath().value();
        ProblemReplies.log(exchange.getRequest().getMethod().name(), path, problem, failure);
        byte[] body = ProblemReplies.json(problem, path);
        response.setStatusCode(problem.getStatusCode());
        response.getHeaders().clearContentHeaders();
        response.getHeaders().addAll(problem.getHeaders());
        response.getHeaders().setContentType(MediaType.APPLICATION_PROBLEM_JSON);
        response.getHeaders().setContentLength(body.length);
        return response.writeWith(
                Mono.fromSupplier(() -> response.bufferFactory().wrap(body)));
    }

    @Override
    public int getOrder() {
        return ORDER;
    }
}
