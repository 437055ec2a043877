package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ModelRepository;
import dev.typer.annotation.Default;
import dev.typer.annotation.Define;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.ReadOnly;
import dev.typer.annotation.Required;
import dev.typer.annotation.Secret;
import dev.typer.annotation.Version;
import dev.typer.endpoints.Endpoints;
import dev.typer.io.IOEndpoint;
import dev.typer.spring.ModelController;
import dev.typer.spring.ModelPatch;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.node.ObjectNode;

/** Records that an earlier version of the application stored, and writes that could lose some of them. */
@ExtendWith(OutputCaptureExtension.class)
class StoredRecordsTest extends LedgerServer {
    @Autowired
    ModelRepository<Note> notes;

    public abstract static class Ticket extends Model {
        public abstract @Nullable String getId();

        @Version
        public abstract long getVersion();

        public abstract String getTitle();

        @Default("DRAFT")
        public abstract Ledger.Stage getStage();

        public abstract ModelCollection<Check> getChecks();
    }

    public abstract static class Check extends Model {
        public abstract boolean isDone();
    }

    @RestController
    @RequestMapping("/tickets")
    static class Tickets extends ModelController<Ticket> {
        Tickets(@Qualifier("records") IOEndpoint records) {
            super(records);
        }

        @Override
        protected boolean acceptsClientIds() {
            return true;
        }

        @GetMapping("/count")
        int count() {
            return 0;
        }
    }

    @Test
    void aRemovedEnumConstantIsServedAsStoredAndKept(CapturedOutput log) {
        store("{'id':'1','title':'a','stage':'RETIRED'}");

        ObjectNode ticket =
                (ObjectNode) http.get("/tickets/1").has("{'stage':'RETIRED'}").json();
        assertThat(http.get("/tickets").each("stage")).containsExactly("RETIRED");
        http.put("/tickets/1", ticket.put("title", "b").toString()).is(200).has("{'stage':'RETIRED'}");
        http.send("PATCH", "/tickets/1", Http.JSON_PATCH, "[{'op':'test','path':'/stage','value':'RETIRED'}]")
                .is(200);

        Http.assertHolds(stored(), "{'title':'b','stage':'RETIRED'}");
        assertThat(log.getAll()).containsOnlyOnce("The stored Ticket \"1\" does not fit its type: /stage");
        assertThat(http.patch("/tickets/1", "{'stage':'OTHER'}").pointers()).containsExactly("/stage");
        http.patch("/tickets/1", "{'stage':'DRAFT'}").is(200);
        Http.assertHolds(stored(), "{'stage':'DRAFT'}");
    }

    @Test
    void anUnreadableObjectOrSecretIsNotServed() {
        store(
                "{'id':1,'title':{'key':'hunter2'},'pin':'hunter2','logo':{'kind':'star','key':'hunter2'},'address':[{'key':'hunter2'}],'shapes':[{'key':'hunter2'}]}");

        assertThat(http.get("/ledgers/1").is(200).text()).doesNotContain("hunter2");
        http.patch("/ledgers/1", "{'logo':null}").is(200);
        Http.assertHolds(stored(), "{'pin':'hunter2','logo':null}");
    }

    @Test
    void aVersionProtectsTheRecordsFromBeforeIt() {
        store("{'id':'1','title':'a'}");
        Http.Reply seen = http.get("/tickets/1");

        http.put("/tickets/1", ((ObjectNode) seen.json()).put("title", "first").toString())
                .is(200);
        http.put("/tickets/1", ((ObjectNode) seen.json()).put("title", "second").toString())
                .problem(409);
        http.with("If-Match", seen.header("ETag"))
                .patch("/tickets/1", "{'title':'third'}")
                .problem(412);

        Http.assertHolds(stored(), "{'title':'first'}");
    }

    public abstract static class Trip extends Model {
        public abstract String getName();

        public abstract Instant getBooked();

        public abstract ModelCollection<Stop> getStops();
    }

    public abstract static class Stop extends Model {
        public abstract UUID getId();

        @Define
        static void define(Definition<Stop> stop) {
            stop.attribute(Stop::getId).defaultFrom(UUID::randomUUID);
        }
    }

    @RestController
    @RequestMapping("/trips")
    static class Trips extends ModelController<Trip> {
        Trips(@Qualifier("records") IOEndpoint records) {
            super(records);
        }
    }

    @Test
    void defaultsThatVaryAreNotServedUntilTheyAreStored(CapturedOutput log) {
        store("{'id':1,'name':'a','stops':[{'by':'bus'}]}");

        Http.Reply first = http.get("/trips/1");
        Http.Reply second = http.get("/trips/1");
        assertThat(first.json()).isEqualTo(second.json()).isEqualTo(Http.json("{'id':1,'name':'a','stops':[{}]}"));
        assertThat(first.header("ETag")).isEqualTo(second.header("ETag"));
        assertThat(log.getAll())
                .containsOnlyOnce("Call migrate() on the ModelRepository of Trip")
                .contains("lacks Stop.id, Trip.booked");

        assertThat(ModelRepository.of(Trip.class, records).migrate()).isEqualTo(1);
        Http.Reply migrated = http.get("/trips/1");
        assertThat(migrated.header("ETag")).isNotEqualTo(first.header("ETag"));
        assertThat(migrated.json().get("booked")).isNotNull().isEqualTo(stored().get("booked"));
        assertThat(migrated.json().at("/stops/0/id").asString())
                .isEqualTo(stored().at("/stops/0/id").stringValue());
    }

    public abstract static class Tour extends Model {
        public abstract String getName();

        public abstract ModelCollection<Stop> getStops();

        public abstract ModelCollection<Guide> getGuides();
    }

    public abstract static class Guide extends Model {
        public abstract String getName();

        @Secret
        public abstract String getPhone();

        @ReadOnly
        public abstract int getRating();
    }

    @RestController
    @RequestMapping("/tours")
    static class Tours extends ModelController<Tour> {
        Tours(@Qualifier("records") IOEndpoint records) {
            super(records);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anItemWithNoIdThatComesBackUnchangedKeepsWhatClientsCannotSend(boolean byRestClient) {
        store("{'id':1,'name':'a','stops':[{'by':'bus'}],'guides':[{'name':'Ann','phone':'555','rating':5}]}");

        if (byRestClient) {
            Tour tour = Model.from(Tour.class, Map.of("id", 1));
            tour.endpoint(Endpoints.restful(http.url("/tours")));
            tour.fetch();
            tour.set("name", "b");
            tour.save();
        } else {
            http.put(
                            "/tours/1",
                            ((ObjectNode) http.get("/tours/1").json())
                                    .put("name", "b")
                                    .toString())
                    .is(200);
        }

        Http.assertHolds(
                stored(), "{'name':'b','/stops/0/by':'bus','guides':[{'name':'Ann','phone':'555','rating':5}]}");
    }

    @Endpoint("records")
    public abstract static class Note extends Model {
        public abstract @Nullable Long getId();

        public abstract String getText();

        public abstract Ledger.@Nullable Stage getMood();
    }

    @RestController
    @RequestMapping("/notes")
    static class OwnNotes {
        private final ModelRepository<Note> notes;

        OwnNotes(ModelRepository<Note> notes) {
            this.notes = notes;
        }

        @PostMapping
        Note create(@RequestBody Note note) {
            return notes.create(note);
        }

        @PostMapping("/form")
        Note createFromForm(Note note) {
            return notes.create(note);
        }

        @PostMapping("/saved")
        Note save(@RequestBody Note note) {
            note.save();
            return note;
        }

        @GetMapping("/{id}")
        Note read(@PathVariable("id") long id) {
            return notes.get(id);
        }

        @PatchMapping("/{id}")
        Note change(@PathVariable("id") long id, ModelPatch patch) {
            return notes.modify(id, patch::applyTo);
        }
    }

    @Test
    void createIgnoresTheIdOfABodyWhileSaveWarns(CapturedOutput log) {
        store("{'id':1,'text':'mine'}");

        http.post("/notes", "{'id':1,'text':'theirs'}").is(200).has("{'id':2}");
        http.form("/notes/form", "id=1&text=theirs").is(200).has("{'id':3}");
        http.post("/notes/saved", "{'text':'new'}").is(200).has("{'id':4}");
        assertThat(notes.get(1).getText()).isEqualTo("mine");
        assertThat(log.getAll()).doesNotContain("came from a client");

        http.post("/notes/saved", "{'id':1,'text':'theirs'}").is(200);
        http.post("/notes/saved", "{'id':1,'text':'theirs'}").is(200);
        assertThat(notes.get(1).getText()).isEqualTo("theirs");
        assertThat(log.getAll()).containsOnlyOnce("call create on the ModelRepository of Note");
    }

    @Test
    void aHandlerOfOnesOwnPatchesThroughARepository() {
        store("{'id':1,'text':'a','mood':'RETIRED','x':1}");

        http.get("/notes/1").is(200).has("{'mood':'RETIRED'}");
        http.patch("/notes/1", "{'id':9,'text':'b','mood':'RETIRED'}").is(200).has("{'id':1,'text':'b'}");
        assertThat(http.patch("/notes/1", "{'text':[]}").pointers()).containsExactly("/text");
        http.patch("/notes/2", "{}").problem(404);

        assertThat(stored()).isEqualTo(Http.json("{'id':1,'text':'b','mood':'RETIRED','x':1}"));
    }

    @Test
    void aPatchCanKeepTheItemsThatItDoesNotName() {
        store("{'id':'1','checks':[{'id':'a'},{'id':'b'},{'id':'c'}]}");

        http.patch("/tickets/1?remove=false", "{'checks':[{'id':'d'},{'id':'b','done':true}]}")
                .is(200);

        assertThat(stored().get("checks"))
                .isEqualTo(
                        Http.json(
                                "[{'id':'a','done':false},{'id':'b','done':true},{'id':'c','done':false},{'id':'d','done':false}]"));
        http.patch("/tickets/1?remove=true", "{'checks':[{'id':'b'}]}").is(200);
        assertThat(stored().get("checks")).hasSize(1);
    }

    @Test
    void aWriteThatCannotKeepItemsIsRefused() {
        store("{'id':'1','checks':[{'id':'a'}]}");

        http.patch("/tickets/1?remove=no", "{'checks':[]}").problem(400);
        http.put("/tickets/1?remove=false", "{'checks':[]}").problem(400);
        http.send("PATCH", "/tickets/1?remove=false", Http.MERGE_PATCH, "{'checks':[]}")
                .problem(400);

        assertThat(stored().get("checks")).hasSize(1);
    }

    static Stream<String> ids() {
        return Stream.of(
                "a/b", "events", "count", ".", "..", "", "a\\\\b", "a\\u0000", "a\\n", "\\ud800", "é".repeat(2_000));
    }

    @ParameterizedTest
    @MethodSource("ids")
    void anIdThatNoUrlCouldNameIsRefused(String id) {
        assertThat(http.post("/tickets", "{'id':'" + id + "'}").pointers()).containsExactly("/id");
        assertThat(records.records()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"a b", " a ", "a;b", "a?b#c", "50%", "%2F", "a.json", "...", "é😀", "Events", "a+b", "{id}", "*"
            })
    void anyOtherIdIsFoundAtItsLocation(String id) {
        String location = http.post("/tickets", "{'id':'" + id + "'}").is(201).location();

        assertThat(http.get(location).is(200).json().get("id").asString()).isEqualTo(id);
    }

    public abstract static class Account extends Model {
        @Secret
        @Size(min = 8, max = 30)
        public abstract @Nullable String getPassword();

        public abstract void setPassword(@Nullable String password);

        @Secret
        @ReadOnly
        @Required
        public abstract String getPasswordHash();

        public abstract void setPasswordHash(String hash);

        public abstract String getName();
    }

    @RestController
    @RequestMapping("/accounts")
    static class Accounts extends ModelController<Account> {
        Accounts(@Qualifier("records") IOEndpoint records) {
            super(records);
        }

        @Override
        protected void beforeSave(Account account, @Nullable Account stored, HttpServletRequest request) {
            String password = account.getPassword();
            if (password != null) {
                account.setPasswordHash(standInForAHash(password));
                account.setPassword(null);
            }
        }
    }

    private static String standInForAHash(String password) {
        return Integer.toHexString(password.hashCode()).repeat(10);
    }

    @Test
    void aPasswordIsCheckedAndOnlyItsHashIsStored() {
        assertThat(http.post("/accounts", "{'password':'short'}").pointers()).containsExactly("/password");
        assertThat(http.post("/accounts", "{'passwordHash':'mine'}").pointers()).containsExactly("/passwordHash");

        assertThat(http.post("/accounts", "{'password':'long enough'}").is(201).text())
                .doesNotContain("password");
        http.put("/accounts/1", "{'name':'Ann'}").is(200);
        Http.assertHolds(stored(), "{'password':null,'passwordHash':'" + standInForAHash("long enough") + "'}");

        http.patch("/accounts/1", "{'password':'another one'}").is(200);
        Http.assertHolds(stored(), "{'password':null,'passwordHash':'" + standInForAHash("another one") + "'}");
    }

    /** Counts each time that it is read from JSON or written as JSON. */
    public abstract static class Probe extends Model {
        static final AtomicInteger CONVERSIONS = new AtomicInteger();

        public abstract String getName();

        public abstract Part getPart();

        @JsonProperty
        public int getWritten() {
            CONVERSIONS.incrementAndGet();
            return 0;
        }
    }

    public abstract static class Part extends Model {
        @Define
        static void define(Definition<Part> part) {
            part.parse(json -> {
                Probe.CONVERSIONS.incrementAndGet();
                return json;
            });
        }
    }

    @RestController
    @RequestMapping("/probes")
    static class Counted extends ModelController<Probe> {
        Counted(@Qualifier("records") IOEndpoint records) {
            super(records);
        }

        @Override
        protected void beforeSave(Probe probe, @Nullable Probe stored, HttpServletRequest request) {}
    }

    @Test
    void aPatchConvertsItsRecordAtMostFiveTimes() {
        store("{'id':1,'name':'a','part':{},'x':1}");
        Probe.CONVERSIONS.set(0);

        http.patch("/probes/1", "{'name':'b'}").is(200);

        assertThat(Probe.CONVERSIONS.get()).isBetween(3, 5);
    }
}
