package dev.typer.endpoints.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.typer.DefinitionException;
import dev.typer.Limits;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ModelQuery;
import dev.typer.ModelRepository;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.Store;
import dev.typer.Subscription;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.Indexed;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.endpoints.MemoryEndpoint.Operation;
import dev.typer.endpoints.models.Ticket.Agent;
import dev.typer.endpoints.models.Ticket.Stage;
import dev.typer.endpoints.testing.EqualityEndpoint;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Query;
import dev.typer.schema.AttributeType;
import dev.typer.schema.AttributeTypes;
import dev.typer.schema.ModelType;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

/** Keys, values and results of queries, in a repository and in {@code fetch}. */
class QueryTest {
    private final MemoryEndpoint records = Endpoints.memory().seed("""
            [{"name": "a", "rank": 2, "stage": "in-progress", "due": "2031-04-03T09:00Z", "time": "PT2H", "cents": 12.50,
              "email": "ann@x.org", "tags": ["java", "db"], "past": ["in-progress"], "site": {"town": "Oslo"}, "agent": 2},
             {"name": "b", "rank": 1, "stage": "TODO", "due": "2031-04-03T10:00+05:00", "time": "PT45M", "cents": 3,
              "tags": ["java"], "stops": [{"town": "Rome"}, {"town": "Oslo"}], "agent": 1, "watchers": [1, 2]},
             {"name": "c", "rank": 2, "tags": [], "agent": 99}]""");

    private final MemoryEndpoint agents = Endpoints.memory().seed("[{\"name\": \"Ann\"}, {\"name\": \"Bob\"}]");
    private final List<String> problems = new ArrayList<>();

    private final Settings settings = Settings.defaults()
            .withEndpoints(name -> name.equals("agents") ? agents : records)
            .withProblemHandler(problem -> problems.add(problem.getMessage()));

    @Endpoint("tickets")
    public abstract static class Filed extends Ticket {}

    public abstract static class Desk extends Store {
        public abstract ModelCollection<Ticket> getTickets();
    }

    private final ModelRepository<Filed> tickets = ModelRepository.of(Filed.class, settings);

    private static String names(List<? extends Ticket> found) {
        return String.join(" ", found.stream().map(Ticket::getName).toList());
    }

    private String names(UnaryOperator<ModelQuery<Filed>> query) {
        return names(query.apply(tickets.query()).list());
    }

    private String fetch(Query query) {
        ModelCollection<Filed> list =
                ModelCollection.from(Filed.class, "[]", Options.lenient().withSettings(settings));
        list.fetch(query);
        return names(list);
    }

    @Test
    void aValueIsWrittenAsItsAttributeWouldBe() {
        Agent bob = ModelRepository.of(Agent.class, settings).get(2);

        assertThat(names(it -> it.where(Ticket::getStage).is(Stage.DOING))).isEqualTo("a");
        assertThat(names(it -> it.where(Ticket::getPast).contains(Stage.DOING))).isEqualTo("a");
        assertThat(names(it -> it.where(Ticket::getRank).is("1"))).isEqualTo("b");
        assertThat(names(it -> it.where(Ticket::getDue).is(Instant.parse("2031-04-03T05:00:00Z"))))
                .isEqualTo("b");
        assertThat(names(it -> it.where(Ticket::getTime).is("PT120M"))).isEqualTo("a");
        assertThat(names(it -> it.where(Ticket::getCents).is(1250))).isEqualTo("a");
        assertThat(names(it -> it.where(Ticket::getCents).lessThan(1250))).isEqualTo("b");
        assertThat(names(it -> it.where(Ticket::getEmail).is("Ann@X.org"))).isEqualTo("a");
        assertThat(names(it -> it.where(Ticket::getAgent).is(bob))).isEqualTo("a");
        assertThat(names(it -> it.where(Ticket::getAgent).in("1", 99))).isEqualTo("b c");
        assertThat(names(it -> it.where(Ticket::getWatchers).contains(bob))).isEqualTo("b");
        assertThat(names(it -> it.where(Ticket::getTags).is(List.of()))).isEqualTo("c");
        assertThat(names(it -> it.where(Ticket::getTags).not("db"))).isEqualTo("b c");
    }

    @Test
    void aSubsetStandsForItsIdsEvenWithNoStoreToResolveThem() {
        assertThat(names(it -> it.where(Ticket::getAgent).in(tickets.get(2).getWatchers())))
                .isEqualTo("a b");
    }

    @Test
    void aPathTakesJavaNamesAndJsonNames() {
        assertThat(names(it -> it.where("site.city").is("Oslo"))).isEqualTo("a");
        assertThat(names(it -> it.where("site.town").is("Oslo"))).isEqualTo("a");
        assertThat(names(it -> it.where("stops.city").is("Oslo"))).isEqualTo("b");
    }

    @Test
    void aFilterOfFetchMatchesAnEnumThatHasAJsonName() {
        assertThat(fetch(Query.all().where("stage", Stage.DOING))).isEqualTo("a");
        assertThat(fetch(Query.all().where("stage", "in-progress"))).isEqualTo("a");
        assertThat(fetch(Query.all().where("cents", 12.5)))
                .as("stored JSON, as in 0.1.0")
                .isEqualTo("a");
        assertThat(problems).isEmpty();
    }

    @Test
    void fetchReportsAKeyThatTheTypeLacks() {
        fetch(Query.all().where("nmae", null));
        fetch(Query.all().sortBy("rnak"));

        assertThat(problems).hasSize(2);
        assertThat(problems.get(0)).contains("\"nmae\"", "did you mean \"name\"?");
        assertThat(problems.get(1)).contains("\"rnak\"", "did you mean \"rank\"?");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> fetch(Query.all().where("nmae").is(null)))
                .withMessageContaining("did you mean \"name\"?");
    }

    @Test
    void aLeadingMinusSignDescends() {
        assertThat(fetch(Query.all().sortBy("-name"))).isEqualTo("c b a");
        assertThat(names(it -> it.sortBy("-name"))).isEqualTo("c b a");
        assertThat(problems).isEmpty();
    }

    @Test
    void timesAndDurationsSortByTheirValue() {
        assertThat(fetch(Query.all().sortBy("due"))).isEqualTo("c b a");
        assertThat(fetch(Query.all().sortByDescending("time"))).isEqualTo("a b c");
    }

    @Test
    void anOptionalComparesAsItsContentDoes() {
        tickets.create(Map.of("name", "later", "closed", "2031-04-03T10:00:00.5Z"));
        tickets.create(Map.of("name", "earlier", "closed", "2031-04-03T10:00:00Z"));

        assertThat(names(it ->
                        it.where(Ticket::getClosed).greaterThan(Instant.EPOCH).sortBy(Ticket::getClosed)))
                .isEqualTo("earlier later");
    }

    @Test
    void aFetchByCursorCountsWhenItIsAsked() {
        ModelCollection<Filed> list =
                ModelCollection.from(Filed.class, "[]", Options.lenient().withSettings(settings));

        list.fetch(Query.all().after(null).limit(2));
        assertThat(list.total()).isEqualTo(3);
        list.fetch(Query.all().after(list.nextCursor()));

        assertThat(names(list)).isEqualTo("c");
        assertThat(list.nextCursor()).isNull();
    }

    @Test
    void blankTextDoesNotBecomeAFilterForNull() {
        assertThat(fetch(Query.all().where("stage", " "))).isEmpty();
        assertThat(problems).singleElement().asString().contains("stage");
    }

    @Test
    void aQueryThatFitsReachesTheEndpointAsItDidBefore() {
        Query query = Query.all().where("name", "a").sortBy("rank").limit(5).parameter("lang", "no");

        fetch(query);

        assertThat(records.calls(Operation.LIST))
                .singleElement()
                .extracting("query")
                .isEqualTo(query);
    }

    record Refusal(String message, UnaryOperator<ModelQuery<Filed>> query) {}

    static Stream<Refusal> refusals() {
        return Stream.of(
                new Refusal(
                        "has no key \"nmae\"; did you mean \"name\"?",
                        it -> it.where("nmae").is("a")),
                new Refusal("did you mean \"site.city\"?", it -> it.sortBy("site.ctiy")),
                new Refusal("did you mean \"site.town\"?", it -> it.sortBy("stie.town")),
                new Refusal(
                        "use one of id, name, rank", it -> it.where("colour").is("a")),
                new Refusal("is a reference", it -> it.where("agent.name").is("Ann")),
                new Refusal("is not stored", it -> it.where(Ticket::isOpened).is(true)),
                new Refusal(
                        "not the getter",
                        it -> it.where(ticket -> ticket.getName().length()).is(1)),
                new Refusal("\"many\"", it -> it.where(Ticket::getRank).is("many")),
                new Refusal(
                        "one of TODO, in-progress",
                        it -> it.where(Ticket::getStage).is("LOST")),
                new Refusal("has no order", it -> it.where(Ticket::getStage).greaterThan(Stage.TODO)),
                new Refusal(
                        "needs a number, text or time",
                        it -> it.where(Ticket::getDue).lessThan(null)),
                new Refusal(
                        "use containsIgnoringCase",
                        it -> it.where(Ticket::getName).contains("a")),
                new Refusal("is not text", it -> it.where(Ticket::getRank).containsIgnoringCase("1")),
                new Refusal("no fixed order", it -> it.where(Ticket::getPast).is(List.of(Stage.TODO))),
                new Refusal("holds a model", it -> it.where(Ticket::getSite).is(1)),
                new Refusal("not a single value", it -> it.sortBy(Ticket::getTags)),
                new Refusal(
                        "not of a Filed",
                        it -> it.where(Ticket::getAgent).is(Model.from(Filed.class, Map.of("id", 1)))),
                new Refusal(
                        "not of a Agent", it -> it.where(Ticket::getId).in(Model.from(Agent.class, Map.of("id", 1)))),
                new Refusal("with an order", it -> it.sortBy(Ticket::getTerm)),
                new Refusal("has no id", it -> it.where(Ticket::getAgent).is(Model.create(Agent.class))),
                new Refusal("can only have conditions", it -> it.anyOf(one -> one.limit(1))),
                new Refusal("limit of 10000", it -> it.where(Ticket::getId).in(Collections.nCopies(10_001, 1))),
                new Refusal("limit of 1000", it -> it.where(Ticket::getName).containsIgnoringCase("x".repeat(1_001))),
                new Refusal("limit of 100;", it -> nested(it, 5_000)),
                new Refusal(
                        "limit of 100;",
                        it -> Stream.iterate(
                                        it, more -> more.where(Ticket::getRank).not(0))
                                .skip(5_000)
                                .findFirst()
                                .orElseThrow()));
    }

    private static ModelQuery<Filed> nested(ModelQuery<Filed> query, int depth) {
        ModelQuery<Filed> inner = query;
        for (int i = 0; i < depth; i++) {
            ModelQuery<Filed> former = inner;
            inner = query.anyOf(unused -> former);
        }
        return inner;
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void aQueryThatCannotBeMeantIsRefusedBeforeAnyCall(Refusal refusal) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> refusal.query.apply(tickets.query()))
                .withMessageContaining(refusal.message);
        assertThat(records.calls()).isEmpty();
    }

    @Test
    void theLimitsCanBeRaised() {
        Settings roomy = settings.withLimits(Limits.defaults().withMaxQueryValues(20_000));

        assertThat(ModelRepository.of(Filed.class, roomy)
                        .query()
                        .where(Ticket::getId)
                        .in(Collections.nCopies(10_001, 1))
                        .count())
                .isEqualTo(1);
    }

    @Test
    void aListCountsOnlyWhenItsTotalIsAskedForAndNotKnown() {
        ModelCollection<Filed> page = tickets.query().limit(2).list();
        ModelCollection<Filed> last = tickets.query().offset(2).limit(2).list();
        assertThat(last.total()).isEqualTo(3);
        assertThat(records.calls()).hasSize(2).allMatch(call -> call.query().cursor() != null, "asks for no total");

        assertThat(page.total() + page.total()).isEqualTo(6);
        assertThat(records.calls()).hasSize(3);
    }

    @Test
    void theModelsOfAResultCanBeSaved() {
        Filed first = tickets.query().sortBy(Ticket::getRank).list().get(0);
        assertThat(first.hasUnsavedChanges()).isFalse();

        first.setRank(7);
        first.save();

        assertThat(tickets.query().sortByDescending(Ticket::getRank).first())
                .map(Ticket::getName)
                .hasValue("b");
        assertThat(tickets.query().where(Ticket::getRank).is(1).first()).isEmpty();
    }

    @Test
    void distinctGivesJavaValuesInOrder() {
        List<Integer> ranks = tickets.query().distinct(Ticket::getRank);
        List<String> tags = tickets.query().distinct(Ticket::getTags);
        List<Agent> known = tickets.query().distinct(Ticket::getAgent);

        assertThat(ranks).containsExactly(1, 2);
        assertThat(tags).containsExactly("db", "java");
        assertThat(known).extracting(Agent::getName).containsExactly("Ann", "Bob");
        assertThatIllegalArgumentException().isThrownBy(() -> tickets.query().distinct(Ticket::getCodes));
        assertThat(tickets.query().distinct("agent")).containsExactly(1L, 2L, 99L);
        assertThat(tickets.query().distinct(Ticket::getCents)).containsExactly(300L, 1250L);
        assertThat(tickets.query().distinct(Ticket::getStage)).containsExactly(Stage.TODO, Stage.DOING);
        assertThat(tickets.query().offset(1).distinct(Ticket::getTags)).containsExactly("java");
        assertThat(tickets.query().where(Ticket::getRank).is(1).distinct(Ticket::getDue))
                .containsExactly(OffsetDateTime.parse("2031-04-03T10:00+05:00"));
    }

    @Test
    void deleteTakesWhatListWouldGive() {
        assertThat(tickets.query()
                        .where(Ticket::getRank)
                        .is(2)
                        .sortBy("-name")
                        .limit(1)
                        .delete())
                .isEqualTo(1);

        assertThat(names(it -> it)).isEqualTo("a b");
    }

    @Test
    void timesThatAHookWritesSortInTimeOrderOrAreRefused() {
        DateTimeFormatter dayFirst = DateTimeFormatter.ofPattern("dd.MM.uuuu");
        ModelType<Model> type = ModelType.define("Event", event -> {
            event.attribute("microsoft", AttributeTypes.MICROSOFT_DATE);
            event.attribute("millis", AttributeTypes.EPOCH_MILLIS);
            event.attribute(
                    "day",
                    AttributeType.of(LocalDate.class)
                            .parse(text -> LocalDate.parse(text.asString(), dayFirst))
                            .toJson(dayFirst::format));
        });
        ModelRepository<Model> events = ModelRepository.of(type, Endpoints.memory());
        events.create(Map.of("microsoft", 10, "millis", 10, "day", "02.01.2032"));
        events.create(Map.of("microsoft", 9, "millis", 9));

        assertThat(events.query().sortBy("microsoft").list())
                .extracting(Model::id)
                .containsExactly(2, 1);
        assertThat(events.query()
                        .where("millis")
                        .lessThan(Instant.ofEpochMilli(10))
                        .count())
                .isEqualTo(1);
        assertThat(events.query().where("day").is(LocalDate.of(2032, 1, 2)).count())
                .isEqualTo(1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> events.query().sortBy("day"))
                .withMessageContaining("order");
    }

    public abstract static class Imported extends Ticket {}

    @Test
    void aValueThatQueriesCannotSeeIsLoggedOnceAndItsRemedyWorks() {
        records.seed("[{\"rank\": \"7\", \"due\": 0, \"cents\": \"1\"}, {}, {}]");
        ModelRepository<Imported> imported = ModelRepository.of(Imported.class, records);
        ModelQuery<Imported> query =
                imported.query().sortBy(Ticket::getDue).sortBy("site.city").sortBy(Ticket::getRank);
        List<String> warnings = new ArrayList<>();
        Logger log = Logger.getLogger("dev.typer");
        log.setFilter(entry -> !warnings.add(entry.getMessage()));
        try {
            imported.get(1);
            query.list();
        } finally {
            log.setFilter(null);
        }
        assertThat(warnings)
                .filteredOn(warning -> warning.startsWith("Filters and sorts"))
                .satisfiesExactlyInAnyOrder(
                        warning -> assertThat(warning).contains("\"rank\"", "Imported \"1\"", "Assign the attribute"),
                        warning -> assertThat(warning).contains("\"site.town\"", "migrate()"));

        imported.modify(1, ticket -> ticket.setRank(ticket.getRank()));
        imported.migrate();
        assertThat(imported.query()
                        .where(Ticket::getRank)
                        .in(0, 7)
                        .where("site.city")
                        .is("")
                        .count())
                .isEqualTo(3);
    }

    @Test
    void typesThatHoldEachOtherInManyWaysStillOpenAtOnce() {
        ModelType<?> type = ModelType.of(Ticket.Site.class);
        for (int level = 0; level < 12; level++) {
            ModelType<?> inner = type;
            type = ModelType.define(
                    "Level" + level,
                    outer -> Stream.of("a", "b", "c", "d", "e", "f")
                            .forEach(name -> outer.attribute(
                                    name, AttributeType.of(inner).nullable())));
        }

        assertThat(ModelRepository.of(type, records)
                        .query()
                        .where("a.b.c")
                        .is(null)
                        .count())
                .isEqualTo(3);
    }

    @Test
    void keysFollowTheMappersNaming() {
        Settings upper = settings.withMapper(JsonMapper.builder()
                .propertyNamingStrategy(PropertyNamingStrategies.UPPER_CAMEL_CASE)
                .build());
        records.seed("[]");
        ModelRepository<Filed> renamed = ModelRepository.of(Filed.class, upper);
        renamed.create(Map.of("Name", "x", "Rank", 4));

        assertThat(renamed.query()
                        .where(Ticket::getRank)
                        .is(4)
                        .where("name")
                        .is("x")
                        .count())
                .isEqualTo(1);
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes(@JsonSubTypes.Type(value = Circle.class, name = "circle"))
    public abstract static class Shape extends Model {}

    public abstract static class Circle extends Shape {
        @Indexed
        public abstract int getRadius();
    }

    @Test
    void theKeysOfSubtypesCount() {
        ModelRepository<Shape> shapes = ModelRepository.of(Shape.class, Endpoints.memory());
        shapes.create(Map.of("kind", "circle", "radius", 3));

        assertThat(shapes.query()
                        .where("kind")
                        .is("circle")
                        .where("radius")
                        .greaterThan(2)
                        .list())
                .hasSize(1);
    }

    @Test
    void aRecordThatCannotBeReadIsReported() {
        records.seed("[{\"kind\": \"square\"}, {\"kind\": \"circle\"}]");

        assertThat(ModelRepository.of(FiledShape.class, settings).query().list())
                .hasSize(1);
        assertThat(problems).singleElement().asString().contains("cannot read 1 of the records");
    }

    @Endpoint("shapes")
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes(@JsonSubTypes.Type(value = FiledCircle.class, name = "circle"))
    public abstract static class FiledShape extends Model {}

    public abstract static class FiledCircle extends FiledShape {}

    public abstract static class Misindexed extends Model {
        @Indexed
        public abstract Ticket.Site getSite();
    }

    @Test
    void anIndexOnAWholeModelIsAFaultOfDefinition() {
        assertThatThrownBy(() -> Model.create(Misindexed.class))
                .isInstanceOf(DefinitionException.class)
                .hasMessageContaining("put it on that model's getter");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void liveUpdatesFollowConditions(boolean endpointKnowsThem) {
        IOEndpoint endpoint = endpointKnowsThem ? records : new EqualityEndpoint(records);
        ModelCollection<Ticket> live = Model.create(Desk.class).getTickets();
        live.endpoint(endpoint);
        Subscription following = live.liveUpdates(
                Query.all().where("rank").greaterThan(1).where("tags").not("db"));
        try (following) {
            assertThat(names(live)).isEqualTo("c");

            tickets.create(Map.of("name", "low", "rank", 1));
            tickets.modify(3, ticket -> ticket.setRank(0));
            tickets.modify(2, ticket -> ticket.setRank(5));

            Fixture.eventually(live, () -> names(live), "b");
        }
    }
}
