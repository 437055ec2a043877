package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.annotation.Define;
import dev.typer.annotation.Endpoint;
import dev.typer.endpoints.Endpoints;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.spring.ModelController;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.node.JsonNodeFactory;

/** A server on files, whose budgets are so small that records of a few hundred kilobytes exhaust them. */
@SpringBootTest(
        classes = {
            ShopApplication.class,
            MemoryTest.Notes.class,
            MemoryTest.OwnNotes.class,
            MemoryTest.VettedNotes.class,
            MemoryTest.WrappedNotes.class
        },
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "server.address=127.0.0.1",
            "typer.endpoints.notes.directory=target/notes-${random.uuid}",
            "typer.limits.max-body-memory=4MB",
            "typer.limits.max-page-memory=2MB",
            "typer.web.heartbeat=200ms"
        })
class MemoryTest {
    private static final String LARGE = "{'text':'" + "x".repeat(600_000) + "'}";
    private static final AtomicInteger SERIALIZED = new AtomicInteger();
    private static final Semaphore HOLDING = new Semaphore(0);
    private static volatile CompletableFuture<Boolean> release = new CompletableFuture<>();
    private static volatile Runnable beforeEachPage = () -> {};

    @Autowired
    IOEndpoint notes;

    @Autowired
    MeterRegistry meters;

    Http http;

    @Endpoint("notes")
    public abstract static class Note extends Model {
        public abstract @Nullable Long getId();

        public abstract String getOwner();

        public abstract String getText();

        public abstract int getCounted();

        @Define
        static void define(Definition<Note> note) {
            note.attribute(Note::getCounted).toJson(value -> {
                SERIALIZED.incrementAndGet();
                return JsonNodeFactory.instance.numberNode(value);
            });
        }
    }

    @RestController
    @RequestMapping("/notes")
    static class Notes extends ModelController<Note> {
        @Override
        protected void beforeSave(Note note, @Nullable Note stored, HttpServletRequest request) {
            if (request.getHeader("X-Hold") != null) {
                HOLDING.release();
                release.join();
            }
        }
    }

    @RestController
    @RequestMapping("/own-notes")
    static class OwnNotes extends ModelController<Note> {
        @Override
        protected Predicate<Note> visibility(HttpServletRequest request) {
            return note -> note.getOwner().equals("ann");
        }
    }

    @RestController
    @RequestMapping("/vetted-notes")
    static class VettedNotes extends ModelController<Note> {
        @Override
        protected void beforeDelete(Note stored, HttpServletRequest request) {}
    }

    /** On an endpoint that knows nothing of limits in bytes, as one written for 0.1.0. */
    @RestController
    @RequestMapping("/wrapped-notes")
    static class WrappedNotes extends ModelController<Note> {
        WrappedNotes(IOEndpoint notes) {
            super((IOEndpoint) Proxy.newProxyInstance(
                    IOEndpoint.class.getClassLoader(),
                    new Class<?>[] {IOEndpoint.class},
                    (proxy, method, arguments) -> {
                        if (method.getName().equals("list") && arguments[0] instanceof Query query) {
                            beforeEachPage.run();
                            arguments[0] = query.limit() == Integer.MAX_VALUE ? query : query.limit(query.limit());
                        }
                        return method.invoke(notes, arguments);
                    }));
        }

        @Override
        protected @Nullable Predicate<Note> visibility(HttpServletRequest request) {
            return request.getHeader("X-Narrow") == null ? null : note -> true;
        }
    }

    @BeforeEach
    void reset(@LocalServerPort int port) {
        http = new Http(port);
        release = new CompletableFuture<>();
        beforeEachPage = () -> {};
        Page page = notes.list(Query.all(), IOContext.defaults());
        Stream.concat(page.records().stream().map(IOContext.defaults()::idOf), page.unreadable().stream())
                .forEach(id -> notes.destroy(id, 0, IOContext.defaults()));
    }

    @AfterEach
    void allMemoryIsGivenBack() {
        release.complete(true);
        await().until(() -> used("bodies") + used("pages") == 0);
    }

    private double used(String budget) {
        return meters.get("typer.memory.used").tag("budget", budget).gauge().value();
    }

    private String add(String owner, int size) {
        return http.post("/notes", "{'owner':'" + owner + "','text':'" + "x".repeat(size) + "'}")
                .is(201)
                .json()
                .path("id")
                .asString();
    }

    private List<String> addMany() {
        return IntStream.range(0, 12)
                .mapToObj(i -> add(i % 3 == 0 ? "bob" : "ann", 60_000))
                .toList();
    }

    private static List<String> followLinks(Http client, String first) {
        List<String> ids = new ArrayList<>();
        for (String path = first; path != null; ) {
            Http.Reply page = client.get(path);
            assertThat(page.each("id")).hasSizeBetween(1, 4);
            ids.addAll(page.each("id"));
            path = page.nextPage();
        }
        return ids;
    }

    @Test
    void whileOneLargeRequestHasTheMemoryOthersWaitOrGet503AndSmallOnesGoOn() throws Exception {
        String large = "/notes/" + add("ann", 600_000);
        ExecutorService clients = Executors.newCachedThreadPool();
        try {
            Future<Http.Reply> holder =
                    clients.submit(() -> http.with("X-Hold", "yes").post("/notes", LARGE));
            assertThat(HOLDING.tryAcquire(30, TimeUnit.SECONDS)).isTrue();
            assertThat(used("bodies")).isBetween(2e6, 4.0 * (1 << 20));
            assertThat(meters.get("typer.memory.max")
                            .tag("budget", "bodies")
                            .gauge()
                            .value())
                    .isEqualTo(4 << 20);
            byte[] chunked = Http.quoted(LARGE).getBytes(StandardCharsets.UTF_8);
            List<Future<Http.Reply>> refused = Stream.<Callable<Http.Reply>>of(
                            () -> http.post("/notes", LARGE),
                            () -> http.sendChunked("POST", "/notes", Http.JSON, chunked),
                            () -> http.post("/own/order", LARGE),
                            () -> http.patch("/own/kept", LARGE),
                            () -> http.form("/own/form", "title=" + "x".repeat(600_000)),
                            () -> http.patch(large, "{}"),
                            () -> http.get(large),
                            () -> http.delete(large))
                    .map(clients::submit)
                    .toList();

            http.delete("/notes/" + add("ann", 10)).is(200);
            for (Future<Http.Reply> reply : refused) {
                assertThat(reply.get().problem(503).path("detail").asString()).contains("busy");
                assertThat(reply.get().header("Retry-After")).isEqualTo("1");
            }

            Future<Http.Reply> waiter = clients.submit(() -> http.get(large));
            release.complete(true);
            holder.get().is(201);
            waiter.get().is(200);
        } finally {
            clients.shutdownNow();
        }
    }

    @Test
    void aSlowUploaderHoldsNoMemoryAndARefusedBodyKeepsNone() throws IOException {
        try (Socket slow = new Socket(InetAddress.getLoopbackAddress(), http.port())) {
            slow.getOutputStream()
                    .write(("POST /notes HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
                                    + "Content-Length: 9000000\r\n\r\n{\"text\":\"" + "x".repeat(8_000_000))
                            .getBytes(StandardCharsets.US_ASCII));

            assertThat(used("bodies")).isZero();
            http.post("/notes", LARGE).is(201);
            http.post("/notes", LARGE + ",").problem(400);
            http.post("/notes", LARGE.replace("text", "unknown")).problem(422);
        }
    }

    @Test
    void nextLinksContinueWhereShortPagesEnd() {
        List<String> ids = addMany();
        List<String> anns = IntStream.range(0, 12)
                .filter(i -> i % 3 != 0)
                .mapToObj(ids::get)
                .toList();

        assertThat(followLinks(http, "/notes")).isEqualTo(ids);
        assertThat(followLinks(http, "/wrapped-notes")).isEqualTo(ids);
        assertThat(followLinks(http, "/notes?owner=ann")).isEqualTo(anns);
        assertThat(followLinks(http, "/own-notes")).isEqualTo(anns);
        assertThat(followLinks(http, "/own-notes?sort=-owner&offset=1")).isEqualTo(anns.subList(1, 8));
        assertThat(http.get("/own-notes").header("X-Total-Count")).isEqualTo("8");
    }

    @Test
    void aFetchOverRestGetsTheWholeListOrWindow() {
        List<String> ids = addMany();
        ModelCollection<Note> list = ModelCollection.from(Note.class, "[]");
        list.endpoint(Endpoints.restful(http.url("/notes")));

        list.fetch();
        assertThat(list).extracting(note -> note.getId().toString()).isEqualTo(ids);
        list.fetch(Query.all().offset(1).limit(9));
        assertThat(list).extracting(note -> note.getId().toString()).isEqualTo(ids.subList(1, 10));
    }

    @Test
    void aDeletionBetweenTwoPagesOfANarrowedListSkipsNoRecord() {
        List<String> ids = addMany();
        AtomicInteger pages = new AtomicInteger();
        beforeEachPage = () -> {
            if (pages.incrementAndGet() == 2) {
                ids.subList(0, 3).forEach(id -> notes.destroy(id, 0, IOContext.defaults()));
            }
        };

        assertThat(http.with("X-Narrow", "yes")
                        .get("/wrapped-notes?offset=4&limit=2")
                        .each("id"))
                .isEqualTo(ids.subList(4, 6));
    }

    @Test
    void aNarrowedStreamKnowsItsViewBeyondTheFirstPage() {
        List<String> ids = addMany();
        try (Events events = new Events(http, "/own-notes/events")) {
            http.delete("/notes/" + ids.get(9)).is(200);
            http.delete("/notes/" + ids.get(11)).is(200);

            assertThat(events.next()).isEqualTo("destroyed {'id':" + ids.get(11) + "}");
        }
    }

    @Test
    void anEventIsSerializedOnceHoweverManySeeIt() {
        List<Events> streams = IntStream.range(0, 20)
                .mapToObj(i -> new Events(http, i % 2 == 0 ? "/notes/events" : "/notes/events?owner=ann"))
                .toList();
        SERIALIZED.set(0);

        notes.create(Http.json("{'owner':'ann'}"), IOContext.defaults());

        assertThat(streams).allMatch(events -> events.next().startsWith("saved"));
        assertThat(SERIALIZED).hasValue(1);
        streams.forEach(Events::close);
        await().until(() -> used("events") == 0);
    }

    private void cutShort(String id) throws IOException {
        Path directory = Path.of(notes.toString().replace("the file endpoint at ", ""), "records");
        try (Stream<Path> files = Files.list(directory)) {
            Files.writeString(
                    files.filter(file -> file.toString().endsWith("." + id + ".json"))
                            .findFirst()
                            .orElseThrow(),
                    "{\"id");
        }
    }

    @Test
    void aDamagedRecordLeavesAReportedGapInLists() throws IOException {
        List<String> ids = new ArrayList<>(addMany());
        String damaged = ids.remove(1);
        cutShort(damaged);

        Http.Reply page = http.get("/notes").is(200);
        assertThat(page.header("X-Unreadable-Count")).isEqualTo("1");
        assertThat(page.header("X-Unreadable-Ids")).isEqualTo(damaged);
        assertThat(followLinks(http, "/notes")).isEqualTo(ids);
        Http.Reply narrowed = http.get("/own-notes?offset=6").is(200);
        assertThat(narrowed.header("X-Unreadable-Count")).isEqualTo("1");
        assertThat(narrowed.header("X-Unreadable-Ids")).isNull();
        assertThat(http.get("/notes/" + damaged).problem(500).path("detail").asString())
                .contains("damaged");

        Page overRest = Endpoints.restful(http.url("/notes")).list(Query.all(), IOContext.defaults());
        assertThat(overRest.records()).extracting(IOContext.defaults()::idOf).isEqualTo(ids);
        assertThat(overRest.unreadable()).containsExactly(damaged);
    }

    @Test
    void aDamagedRecordIsDeletedOnlyWhereNoRuleWouldHaveLookedAtIt() throws IOException {
        String id = add("ann", 1);
        cutShort(id);

        http.delete("/own-notes/" + id).problem(500);
        http.delete("/vetted-notes/" + id).problem(500);
        http.with("If-Match", "\"1\"").delete("/notes/" + id).problem(500);
        http.delete("/notes/" + id).is(204);
        http.get("/notes/" + id).problem(404);
    }
}
