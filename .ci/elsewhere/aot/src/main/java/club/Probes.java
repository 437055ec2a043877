package club;

import club.Stores.DeclaredCounter;
import club.Stores.DeclaredSessionCounter;
import club.Stores.LateCounter;
import club.Stores.RequestCounter;
import club.Stores.Roster;
import club.Stores.SessionCounter;
import dev.typer.ModelRepository;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.spring.StoreChangedEvent;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import library.Book;
import library.Shelf;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.event.EventListener;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** Shows over HTTP what the beans hold. */
@RestController
class Probes {
    private final AtomicInteger events = new AtomicInteger();

    @Autowired Roster roster;
    @Autowired Shelf shelf;
    @Autowired RequestCounter request;
    @Autowired SessionCounter session;
    @Autowired DeclaredCounter declared;
    @Autowired DeclaredSessionCounter declaredSession;
    @Autowired ObjectProvider<LateCounter> late;
    @Autowired ModelRepository<Book> books;
    @Autowired @Qualifier("dues") IOEndpoint plainDues;

    @EventListener
    void count(StoreChangedEvent<SessionCounter> event) {
        events.incrementAndGet();
    }

    @GetMapping("/stores")
    String stores() {
        return "motto=%s shelf=%s request=%d session=%d events=%d declared=%d declaredSession=%d late=%d"
                .formatted(
                        roster.getMotto(),
                        shelf.getOrigin(),
                        request.next(),
                        session.next(),
                        events.get(),
                        declared.next(),
                        declaredSession.next(),
                        late.getObject().next());
    }

    @PostMapping("/books")
    Book addBook() {
        return books.create(Map.of());
    }

    @PostMapping("/dues")
    JsonNode addDue(@RequestBody JsonNode due) {
        return plainDues.create(due, IOContext.defaults());
    }

    /** The server of the REST endpoint. */
    @GetMapping("/upstream")
    List<Map<String, Object>> upstream(@RequestHeader("Authorization") String credentials) {
        return List.of(Map.of("id", 1, "text", credentials));
    }
}
