package dev.typer.webflux;

import com.fasterxml.jackson.annotation.JsonView;
import dev.typer.ModelCollection;
import dev.typer.io.NotFoundException;
import dev.typer.spring.Lenient;
import dev.typer.spring.ModelPatch;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpEntity;
import org.springframework.http.codec.ServerSentEvent;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.validation.Validator;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.support.WebExchangeBindException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Most handlers answer with a list of the tickets that they were given. */
@RestController
class DeskController extends Inbox<Ticket> {
    record Batch(@NotBlank String source, List<Ticket> tickets) {}

    record Plain(int count) {}

    @PostMapping("/one")
    List<Ticket> one(@RequestBody Ticket ticket) {
        return List.of(ticket);
    }

    @PostMapping("/mono")
    Mono<List<Ticket>> mono(@RequestBody Mono<Ticket> ticket) {
        return ticket.map(List::of);
    }

    @PostMapping("/optional")
    List<Ticket> optional(@RequestBody Optional<Ticket> ticket) {
        return ticket.stream().toList();
    }

    @PostMapping("/nullable")
    List<Ticket> nullable(@RequestBody(required = false) @Nullable Ticket ticket) {
        return ticket == null ? List.of() : List.of(ticket);
    }

    @PostMapping("/entity")
    List<Ticket> entity(HttpEntity<Ticket> entity) {
        return List.of(entity.getBody());
    }

    @PostMapping("/entity-mono")
    Mono<List<Ticket>> entityOfMono(HttpEntity<Mono<Ticket>> entity) {
        return entity.getBody().map(List::of);
    }

    @PostMapping("/list")
    List<Ticket> list(@RequestBody List<Ticket> tickets) {
        return tickets;
    }

    @PostMapping("/collection")
    ModelCollection<Ticket> collection(@RequestBody ModelCollection<Ticket> tickets) {
        return tickets;
    }

    @PostMapping("/flux")
    Mono<List<Ticket>> flux(@RequestBody Flux<Ticket> tickets) {
        return tickets.collectList();
    }

    @PostMapping("/first")
    Mono<Ticket> first(@RequestBody Flux<Ticket> tickets) {
        return tickets.next();
    }

    @PostMapping("/count")
    Mono<Long> count(@RequestBody Flux<Ticket> tickets) {
        return tickets.count();
    }

    @PostMapping("/batch")
    List<Ticket> batch(@Valid @RequestBody Batch batch) {
        return batch.tickets();
    }

    @PostMapping("/part")
    List<Ticket> part(@RequestPart("ticket") Ticket ticket) {
        return List.of(ticket);
    }

    @PostMapping("/parts")
    Mono<List<Ticket>> parts(@RequestPart("ticket") Flux<Ticket> tickets) {
        return tickets.collectList();
    }

    @PostMapping("/lenient")
    List<Ticket> lenient(@Lenient @RequestBody Ticket ticket) {
        return List.of(ticket);
    }

    @Lenient
    @PostMapping("/lenient-valid")
    Mono<List<Ticket>> lenientAndValid(@Valid @RequestBody Mono<Ticket> ticket) {
        return ticket.map(List::of);
    }

    @PostMapping("/urgent")
    Mono<List<Ticket>> urgent(@Validated(Ticket.Urgent.class) @RequestBody Flux<Ticket> tickets) {
        return tickets.collectList();
    }

    @InitBinder("ticketFlux")
    void noDrafts(WebDataBinder binder) {
        binder.addValidators(Validator.forInstanceOf(Ticket.class, (ticket, errors) -> {
            if (ticket.getTitle().equals("draft")) {
                errors.rejectValue("title", "draft", "is a draft");
            }
        }));
    }

    @PostMapping("/brief")
    List<Ticket> brief(@Lenient @JsonView(Ticket.Brief.class) @RequestBody Ticket ticket) {
        return List.of(ticket);
    }

    @PostMapping("/result")
    List<String> result(@RequestBody Ticket ticket, BindingResult result, Model page) {
        page.addAttribute("ticket", ticket);
        return fieldsOf(result);
    }

    @PostMapping("/recovered")
    Mono<List<String>> recovered(@RequestBody Mono<Ticket> ticket) {
        return ticket.map(valid -> List.<String>of())
                .onErrorResume(WebExchangeBindException.class, invalid -> Mono.just(fieldsOf(invalid)));
    }

    @PostMapping("/never")
    Mono<Void> never(@RequestBody Ticket ticket) {
        return Mono.never();
    }

    @PostMapping("/plain")
    Plain plain(@RequestBody Plain plain) {
        return plain;
    }

    @PatchMapping("/patch")
    Ticket patch(ModelPatch patch) {
        Ticket ticket = Ticket.stored();
        patch.applyTo(ticket);
        return ticket;
    }

    @PatchMapping("/patch-mono")
    Mono<Ticket> patchLater(@RequestBody Mono<ModelPatch> patch) {
        return patch.map(this::patch);
    }

    @RequestMapping({"/form", "/form/{title}"})
    List<Ticket> form(@Valid Ticket ticket) {
        return List.of(ticket);
    }

    @PostMapping("/form-marked")
    List<Ticket> markedForm(@Valid @ModelAttribute Ticket ticket) {
        return List.of(ticket);
    }

    @PostMapping("/form-mono")
    Mono<List<Ticket>> formLater(@Valid @ModelAttribute Mono<Ticket> ticket) {
        return ticket.map(List::of);
    }

    @PostMapping("/form-result")
    List<String> formResult(@Valid @ModelAttribute Ticket ticket, BindingResult result) {
        return fieldsOf(result);
    }

    @ModelAttribute("stored")
    Mono<Ticket> stored() {
        return Mono.fromSupplier(Ticket::stored);
    }

    @PostMapping("/form-stored")
    Ticket storedForm(@ModelAttribute("stored") Ticket ticket) {
        return ticket;
    }

    @PostMapping("/form-unbound")
    Ticket unboundForm(@ModelAttribute(name = "stored", binding = false) Ticket ticket) {
        return ticket;
    }

    @GetMapping("/stored")
    Flux<Ticket> all() {
        return Flux.just(Ticket.stored(), Ticket.stored());
    }

    @JsonView(Ticket.Brief.class)
    @GetMapping("/stored-brief")
    Flux<Ticket> allInBrief() {
        return all();
    }

    @JsonView(Ticket.Brief.class)
    @GetMapping("/events")
    Flux<ServerSentEvent<Ticket>> events() {
        return all().map(ticket -> ServerSentEvent.builder(ticket).build());
    }

    @GetMapping("/foreign")
    Map<String, Object> foreign() {
        return Map.of("owner", "ann", "priority", -1, "added", true);
    }

    @GetMapping("/missing")
    Mono<Ticket> missing() {
        return Mono.error(new NotFoundException("The table tickets has no row 9"));
    }

    private static List<String> fieldsOf(BindingResult result) {
        return result.getFieldErrors().stream().map(FieldError::getField).toList();
    }
}
