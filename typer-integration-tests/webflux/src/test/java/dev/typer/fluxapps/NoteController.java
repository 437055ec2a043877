package dev.typer.fluxapps;

import dev.typer.Model;
import dev.typer.fluxapps.SmallApplication.Note;
import dev.typer.io.NotFoundException;
import dev.typer.spring.ModelPatch;
import jakarta.validation.Valid;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import reactor.core.publisher.Mono;

@RestController
class NoteController {
    static class Routes {
        @Bean
        RouterFunction<ServerResponse> noteRoutes() {
            return RouterFunctions.route()
                    .POST("/fn", request -> request.bodyToMono(Note.class).flatMap(ServerResponse.ok()::bodyValue))
                    .POST("/fn-missing", request -> Mono.error(new NotFoundException("no row")))
                    .build();
        }
    }

    @PostMapping("/body")
    Note body(@RequestBody Note note) {
        return note;
    }

    @PostMapping("/mono")
    Mono<Note> mono(@RequestBody Mono<Note> note) {
        return note;
    }

    @PostMapping("/form")
    void form(@Valid Note note) {}

    @PatchMapping("/patch")
    void patch(ModelPatch patch) {
        patch.applyTo(Model.create(Note.class));
    }

    @PostMapping("/missing")
    void missing() {
        throw new NotFoundException("no row");
    }

    @PostMapping("/missing-later")
    Mono<Note> missingLater() {
        return Mono.error(new NotFoundException("no row"));
    }

    @PostMapping("/bug")
    void bug() {
        throw new IllegalStateException("a bug");
    }
}
