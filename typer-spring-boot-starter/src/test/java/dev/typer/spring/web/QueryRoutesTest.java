package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ModelQuery;
import dev.typer.ModelRepository;
import dev.typer.annotation.Secret;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.testing.EqualityEndpoint;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Query;
import dev.typer.spring.ModelController;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** The spellings of a query in a URL, and how they meet scopes, secrets and events. */
class QueryRoutesTest extends LedgerServer {
    public abstract static class Door extends Model {
        public abstract @Nullable String getId();

        public abstract String getLabel();

        @Secret
        public abstract String getCode();
    }

    public abstract static class Room extends Model {
        public abstract @Nullable Long getId();

        public abstract String getName();

        public abstract int getFloor();

        public abstract Part.@Nullable Stage getStage();

        public abstract @Nullable OffsetDateTime getBuilt();

        public abstract List<String> getTags();

        public abstract @Nullable Door getDoor();

        public abstract ModelCollection<Door> getExits();

        public abstract Map<String, Integer> getStock();

        @Secret
        public abstract String getPin();
    }

    /** Its attributes have the names of parameters. */
    public abstract static class Book extends Model {
        public abstract @Nullable Long getId();

        public abstract int getPage();

        public abstract int getSize();

        public abstract String getQ();

        public abstract String getAfter();

        @JsonProperty("size_lt")
        public abstract int getSmall();
    }

    @RestController
    @RequestMapping("/books")
    static class Books extends ModelController<Book> {
        Books(@Qualifier("records") IOEndpoint records) {
            super(records);
        }
    }

    /** A header chooses the caller's view. */
    abstract static class Views extends ModelController<Room> {
        Views(IOEndpoint records) {
            super(records);
        }

        @Override
        protected Query scope(HttpServletRequest request) {
            return switch (String.valueOf(request.getHeader("View"))) {
                case "doing" -> Query.all().where("stage", Part.Stage.DOING);
                case "upstairs" -> Query.all().where("floor").greaterThan(1).sortBy("-floor");
                case "by-pin" -> Query.all().sortBy("pin");
                default -> Query.all();
            };
        }

        @Override
        protected @Nullable Predicate<Room> visibility(HttpServletRequest request) {
            return "thirds".equals(request.getHeader("View")) ? room -> room.getId() % 3 == 0 : null;
        }
    }

    @RestController
    @RequestMapping("/rooms")
    static class Rooms extends Views {
        Rooms(@Qualifier("records") IOEndpoint records) {
            super(records);
        }
    }

    @RestController
    @RequestMapping("/old-rooms")
    static class OldRooms extends Views {
        OldRooms(@Qualifier("records") IOEndpoint records) {
            super(new EqualityEndpoint(records));
        }
    }

    @BeforeEach
    void seedRooms() {
        ShopFixture.seed(records, """
                {'name':'Hall (a.*)','floor':0,'stage':'TODO','built':'2031-04-03T09:00Z','tags':['big','Warm'],'pin':'zebra'},
                {'name':'Attic','floor':3,'stage':'in-progress','built':'2031-04-03T10:00+05:00','tags':['big'],
                 'door':{'label':'Hatch','code':'zebra'},'stock':{'pens':4}},
                {'name':'Study','floor':2,'exits':[{'id':'zebra','label':'Fire stairs','code':'zebra'}]},
                {'name':'null','floor':2,'stage':'DONE'}""");
    }

    private String ids(Http client, String path) {
        return String.join(" ", client.get(path).each("id"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id=3&id=1&id=9                         | 1 3
            stage=todo&stage=null                  | 1 3
            floor_ne=2                             | 1 2
            stage_ne=DONE&stage_ne=in-progress     | 1 3
            floor_gte=2&floor_lt=3                 | 3 4
            floor_gt=0&floor_lte=2                 | 3 4
            built_gt=2031-04-03T08:00Z             | 1
            built=2031-04-03T07:00%2B02:00         | 2
            name_like=TT                           | 2
            name_like=a.*                          | 1
            name_like=%25                          | ''
            name_like=null                         | 4
            tags=big                               | 1 2
            tags_ne=Warm                           | 2 3 4
            tags_like=warm                         | 1
            door.label=Hatch                       | 2
            door_ne=null                           | 2
            exits.label_like=fire                  | 3
            stock.pens_gte=4                       | 2
            q=HA                                   | 1 2
            q=stairs                               | 3
            q=warm&floor=0                         | 1
            q=                                     | 1 2 3 4
            q=zebra                                | ''
            _sort=floor,name&_order=DESC,desc      | 2 4 3 1
            _sort=built                            | 3 4 2 1
            _start=1&_end=3                        | 2 3
            _start=3&_limit=5                      | 4
            _page=2&_limit=3                       | 4
            page=1&size=2                          | 3 4
            page=0                                 | 1 2 3 4
            sort=floor,name,desc                   | 2 4 3 1
            sort=floor,desc&sort=name              | 2 3 4 1
            sort=-door.label&limit=1               | 2
            """)
    void eachSpellingSelectsTheSameOnAnyEndpoint(String query, String ids) {
        assertThat(ids(http, "/rooms?" + query)).isEqualTo(ids);
        assertThat(ids(http, "/old-rooms?" + query)).isEqualTo(ids);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            flor_gte=1            | did you mean "floor_gte"?
            door.lable=a          | did you mean "door.label"?
            _strat=1              | did you mean "_start"?
            floor_gte=high        | "high"
            floor_gte=null        | needs a number
            floor_like=1          | is not text
            stage_gt=TODO         | has no order
            exits=1               | name a key below it
            _sort=tags            | not a single value
            _order=up&_sort=name  | asc or desc
            _sort=name&sort=id    | only one
            _start=1&offset=1     | only one
            _end=1&_start=2       | less than _start
            _page=0               | from 1
            after=abc             | cursor
            """)
    void aBadParameterIsNamed(String query, String cause) {
        JsonNode problem = http.get("/rooms?" + query).problem(400);

        assertThat(problem.get("detail").asString()).contains(cause);
        assertThat(query).startsWith(problem.get("parameter").asString() + "=");
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s=zebra", "%s_like=z", "%s_ne=null", "%s_gte=z", "sort=%s", "_sort=%s"})
    void aSecretIsAnsweredAsAKeyThatDoesNotExist(String query) {
        for (String secret : List.of("pin", "door.code", "exits.code")) {
            String unknown = secret.replaceFirst("\\w+$", "xyzw");

            assertThat(http.get("/rooms?" + query.formatted(secret)).is(400).text())
                    .isEqualTo(http.get("/rooms?" + query.formatted(unknown))
                            .text()
                            .replace(unknown, secret));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRestClientDoesNotTakeAWithheldSecretForNull(boolean typerQueries) {
        ModelQuery<Room> rooms = ModelRepository.of(
                        Room.class, Endpoints.restful(http.url("/rooms")).typerQueries(typerQueries))
                .query();

        assertThatThrownBy(() -> rooms.where("pin").not("zebra").delete()).hasMessageContaining("pin");
        assertThatThrownBy(() ->
                        rooms.anyOf(it -> it.where("door.code").is("zebra")).list())
                .hasMessageContaining("is a secret");
        assertThatThrownBy(() -> rooms.distinct("pin")).hasMessageContaining("is a secret");
        assertThat(records.records()).hasSize(4);
    }

    @Test
    void aRestClientWritesNoDefaultOverAWithheldSecret() {
        IOEndpoint server = Endpoints.restful(http.url("/rooms"));
        ModelRepository<Room> rooms = ModelRepository.of(Room.class, server);
        Room fetched = Model.from(Room.class, Map.of("id", 1));
        fetched.endpoint(server);

        rooms.query().stream().forEach(room -> rooms.modify(room.id(), it -> it.set("floor", 7)));
        rooms.migrate();
        fetched.fetch();
        fetched.set("name", "Renamed");
        fetched.save();
        fetched.set("name", "Again");
        fetched.save();

        Http.assertHolds(stored(), "{'name':'Again','floor':7,'pin':'zebra'}");
        Http.assertHolds(records.records().get(1), "{'/door/code':'zebra'}");
        fetched.set("pin", "");
        fetched.save();
        Http.assertHolds(stored(), "{'pin':''}");
    }

    @Test
    void anUnsavedSecretSurvivesAFetchOfARecordThatLacksIt() {
        Room room = Model.from(Room.class, Map.of("id", 4, "pin", "new"));
        room.endpoint(records);

        room.fetch();
        room.save();

        Http.assertHolds(records.records().get(3), "{'pin':'new'}");
    }

    @Test
    void aQueryThatIsTooLargeIsRefused() {
        String many =
                IntStream.range(0, 101).mapToObj(i -> "stock.k" + i + "=1").collect(Collectors.joining("&"));

        assertThat(http.get("/rooms?" + many).problem(400).get("detail").asString())
                .contains("limit of 100");
        assertThat(http.get("/rooms?q=" + "x".repeat(1_001))
                        .problem(400)
                        .get("detail")
                        .asString())
                .contains("limit of 1000");
    }

    @Test
    void anAttributeOfTheSameNameWins() {
        ShopFixture.seed(records, "{'page':1,'size':2,'q':'a','after':'x','size_lt':9},{'page':0,'size':1,'q':'ab'}");

        for (String query : List.of("page=1", "size=2", "q=a", "after=x", "size_lt=9")) {
            assertThat(ids(http, "/books?" + query)).as(query).isEqualTo("1");
        }
        assertThat(pages(http, "/books?_after=&limit=1")).containsExactly("1", "2");
    }

    @Test
    void linksLeadOnFromAnySpelling() {
        Http.Reply page = http.get("/rooms?floor_gte=0&page=1&size=1");

        assertThat(page.header("X-Total-Count")).isEqualTo("4");
        assertThat(page.header("Link")).startsWith("<./rooms?floor_gte=0&offset=2&limit=1>; rel=\"next\"");
    }

    /** Follows the links of pages by cursor. */
    private static List<String> pages(Http client, String first) {
        List<String> pages = new ArrayList<>();
        for (String path = first; path != null && pages.size() < 20; ) {
            Http.Reply page = client.get(path);
            assertThat(page.header("X-Total-Count")).isNull();
            pages.add(String.join(" ", page.each("id")));
            path = page.nextPage();
        }
        return pages;
    }

    @ParameterizedTest
    @ValueSource(strings = {"/rooms", "/old-rooms"})
    void cursorsPageThroughWhatTheCallerSees(String rooms) {
        assertThat(pages(http, rooms + "?after=&limit=3&sort=-built")).containsExactly("1 2 3", "4");
        assertThat(pages(http.with("View", "upstairs"), rooms + "?after=&limit=2"))
                .containsExactly("2 3", "4");

        IntStream.range(0, 11).forEach(i -> store("{'name':'more'}"));
        assertThat(pages(http.with("View", "thirds"), rooms + "?after=&limit=2"))
                .containsExactly("3 6", "9 12", "15");
        assertThat(http.with("View", "thirds").get(rooms + "?sort=-id&offset=1&limit=2"))
                .matches(page -> page.each("id").equals(List.of("12", "9")))
                .matches(page -> page.header("X-Total-Count").equals("5"));
    }

    @Test
    void aCursorShowsNoValueThatTheCallerMayNotSee() {
        store("{'name':'Tower'}");
        store("{'name':'Vault'}");
        String link = http.with("View", "thirds")
                .get("/rooms?after=&limit=1&sort=name")
                .header("Link");
        byte[] cursor = Base64.getUrlDecoder().decode(link.replaceAll(".*after=|&limit.*", ""));

        assertThat(new String(cursor, StandardCharsets.UTF_8)).contains("Study").doesNotContain("Tower");
        http.with("View", "by-pin").get("/rooms?after=&limit=1").problem(400);
    }

    @Test
    void aScopeMatchesAnEnumThatHasAJsonName() {
        Http doing = http.with("View", "doing");

        doing.post("/rooms", "{'name':'New','stage':'in-progress'}").is(201);
        doing.post("/rooms", "{'name':'New','stage':'TODO'}").problem(403);
        assertThat(ids(doing, "/rooms")).isEqualTo("2 5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/rooms", "/old-rooms"})
    void noFilterWidensAScope(String rooms) {
        Http doing = http.with("View", "doing");
        Http upstairs = http.with("View", "upstairs");

        assertThat(ids(doing, rooms + "?stage=TODO")).isEmpty();
        assertThat(doing.get(rooms + "?stage=TODO").header("X-Total-Count")).isEqualTo("0");
        assertThat(ids(doing, rooms + "?stage=TODO&stage=in-progress")).isEqualTo("2");
        assertThat(ids(upstairs, rooms + "?floor_gt=-1&q=ha")).isEqualTo("2");
        upstairs.get(rooms + "/1").problem(404);
        upstairs.patch(rooms + "/2", "{'floor':1}").problem(403);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/rooms", "/old-rooms"})
    void eventsFollowTheScopeAndTheFilters(String rooms) {
        try (Events events = new Events(http.with("View", "upstairs"), rooms + "/events?q=t&floor_lt=9")) {
            http.patch("/rooms/1", "{'name':'Outside the scope'}").is(200);
            http.patch("/rooms/4", "{'name':'No such sign'}").is(200);
            http.patch("/rooms/2", "{'floor':9}").is(200);
            http.patch("/rooms/1", "{'floor':2}").is(200);

            assertThat(events.next()).isEqualTo("destroyed {'id':2}");
            assertThat(events.next()).startsWith("saved {'id':1,");
        }
    }
}
