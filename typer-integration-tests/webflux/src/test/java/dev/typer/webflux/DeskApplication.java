package dev.typer.webflux;

import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.annotation.Endpoint;
import dev.typer.spring.ModelPatch;
import dev.typer.spring.StoreBean;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.validation.Errors;
import org.springframework.validation.Validator;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

@SpringBootApplication
class DeskApplication {
    /** The event loop's threads on which a model was validated. */
    static final List<String> BLOCKED_LOOPS = new CopyOnWriteArrayList<>();

    @StoreBean
    abstract static class Staff extends Store {
        @Endpoint("agents")
        public abstract ModelCollection<Ticket.Agent> getAgents();
    }

    @Bean
    Validator noSpam() {
        return Validator.forInstanceOf(Ticket.class, (Ticket ticket, Errors errors) -> {
            if (Schedulers.isInNonBlockingThread()) {
                BLOCKED_LOOPS.add(Thread.currentThread().getName());
            }
            if (ticket.getTitle().equals("spam")) {
                errors.rejectValue("title", "spam", "is spam");
            }
        });
    }

    @Bean
    RouterFunction<ServerResponse> routes() {
        return RouterFunctions.route()
                .POST(
                        "/fn/one",
                        request -> reply(request.bodyToMono(Ticket.class).map(List::of)))
                .POST(
                        "/fn/many",
                        request -> reply(request.bodyToFlux(Ticket.class).collectList()))
                .POST("/fn/form", request -> reply(request.bind(Ticket.class)))
                .PATCH(
                        "/fn/patch",
                        request -> reply(request.bodyToMono(ModelPatch.class).map(patch -> {
                            Ticket ticket = Ticket.stored();
                            patch.applyTo(ticket);
                            return ticket;
                        })))
                .build();
    }

    private static Mono<ServerResponse> reply(Mono<?> body) {
        return body.flatMap(ServerResponse.ok()::bodyValue);
    }
}
