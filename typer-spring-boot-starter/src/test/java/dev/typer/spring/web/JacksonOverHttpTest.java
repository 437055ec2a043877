package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonView;
import dev.typer.Model;
import dev.typer.annotation.Required;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.io.IOContext;
import dev.typer.spring.ModelController;
import dev.typer.spring.ModelPatch;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** Views, inclusion, type keys and maps of models, as a client meets them. */
@SpringBootTest(
        classes = JacksonOverHttpTest.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "server.address=127.0.0.1",
            "typer.verify=false",
            "spring.jackson.property-naming-strategy=SNAKE_CASE",
            "spring.jackson.default-property-inclusion=non_null"
        })
class JacksonOverHttpTest {
    interface Public {}

    record Pay(@JsonView(Public.class) String grade, Integer salary) {}

    abstract static class Desk extends Model {
        @Required
        @JsonView(Public.class)
        public abstract String getRoom();

        public abstract int getCost();
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "staff_type")
    @JsonSubTypes(@JsonSubTypes.Type(value = Clerk.class, name = "clerk"))
    abstract static class Staff extends Model {
        public abstract String getStaffType();

        @JsonView(Public.class)
        public abstract @Nullable String getNickName();

        @JsonView(Public.class)
        public abstract @Nullable Pay getPay();

        public abstract int getAge();

        @JsonView(Public.class)
        public abstract Map<String, Desk> getDesks();
    }

    abstract static class Clerk extends Staff {}

    private static final MemoryEndpoint RECORDS = Endpoints.memory();

    @RestController
    @RequestMapping("/staff")
    static class Whole extends ModelController<Staff> {
        Whole() {
            super(RECORDS);
        }
    }

    @RestController
    @RequestMapping("/public")
    static class InView extends ModelController<Staff> {
        InView() {
            super(RECORDS);
        }

        @Override
        @JsonView(Public.class)
        public ResponseEntity<List<Staff>> list(HttpServletRequest request) {
            return super.list(request);
        }

        @Override
        @JsonView(Public.class)
        public void events(HttpServletRequest request, HttpServletResponse response) throws IOException {
            super.events(request, response);
        }
    }

    @RestController
    static class Own {
        @PostMapping("/shown")
        @JsonView(Public.class)
        Staff shown(@RequestBody Staff staff) {
            return staff;
        }

        @PostMapping("/taken")
        Staff taken(@RequestBody @JsonView(Public.class) Staff staff) {
            return staff;
        }

        @PatchMapping("/patched")
        Staff patched(@JsonView(Public.class) ModelPatch patch) {
            Staff staff = Model.create(Clerk.class);
            patch.applyTo(staff);
            return staff;
        }

        @PostMapping("/form")
        Staff form(@jakarta.validation.Valid @ModelAttribute Clerk clerk) {
            return clerk;
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import({Whole.class, InView.class, Own.class})
    static class Application {}

    private static final String CLERK =
            "{'staff_type':'clerk','age':30,'pay':{'grade':'A','salary':9},'desks':{'main':{'room':'1','cost':5}}}";
    private static final JsonNode SHOWN =
            Http.json("{'staff_type':'clerk','pay':{'grade':'A'},'desks':{'main':{'room':'1'}}}");

    private final Http http;

    JacksonOverHttpTest(@LocalServerPort int port) {
        http = new Http(port, List.of());
        RECORDS.reset();
    }

    @Test
    void theTypeKeyComesOnceAndNullsAreStoredButNotSent() {
        String created = http.post("/staff", CLERK).is(201).text();
        assertThat(created).containsOnlyOnce("staff_type").contains("clerk").doesNotContain("nick_name");
        assertThat(http.get("/staff/1").is(200).text()).isEqualTo(created);
        assertThat(http.post("/taken", CLERK).is(200).text()).doesNotContain("nick_name");
        assertThat(RECORDS.read("1", IOContext.defaults()).has("nick_name")).isTrue();
    }

    @Test
    void aHandlersViewLimitsItsRepliesAndEvents() throws Exception {
        try (Events events = new Events(http, "/public/events")) {
            http.post("/staff", CLERK).is(201);
            assertThat(events.next()).contains("'grade':'A'").doesNotContain("salary", "age", "cost");
        }
        assertThat(http.get("/public").is(200).json()).containsExactly(SHOWN);
        assertThat(http.post("/shown", CLERK).is(200).json()).isEqualTo(SHOWN);
    }

    @Test
    void aParametersViewLimitsWhatTheBodySets() {
        String taken = "{'age':0,'pay':{'grade':'A'},'desks':{'main':{'room':'1','cost':0}}}";

        http.post("/taken", CLERK).is(200).has(taken);
        assertThat(http.post("/taken", CLERK).text()).doesNotContain("salary");
        http.patch("/patched", CLERK.replace("'staff_type':'clerk',", ""))
                .is(200)
                .has(taken);
    }

    @Test
    void aMapOfModelsIsPatchedByKey() {
        http.post("/staff", CLERK).is(201);
        assertThat(http.patch("/staff/1", "{'desks':{'main':{},'a/b':{'cost':1}}}")
                        .pointers())
                .containsExactly("/desks/a~1b/room");
        http.patch("/staff/1?remove=false", "{'desks':{'spare':{'room':'2'}}}").is(200);
        http.send("PATCH", "/staff/1", Http.MERGE_PATCH, "{'desks':{'main':{'cost':6}}}")
                .is(200)
                .has("{'desks':{'main':{'room':'1','cost':6},'spare':{'room':'2','cost':0}}}");
        assertThat(http.get("/staff?desks.main.cost_gte=6").is(200).json()).hasSize(1);
        assertThat(http.get("/staff?desks.spare.cost_gte=6").is(200).json()).isEmpty();
    }

    @Test
    void aFormFillsAMapOfModelsByKey() {
        http.form("/form", "desks[main].room=1&desks[main].cost=5")
                .is(200)
                .has("{'desks':{'main':{'room':'1','cost':5}}}");
        assertThat(http.form("/form", "desks[main].cost=5").pointers()).containsExactly("/desks/main/room");
    }
}
