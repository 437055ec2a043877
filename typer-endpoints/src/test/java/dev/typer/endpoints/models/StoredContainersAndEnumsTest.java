package dev.typer.endpoints.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelQuery;
import dev.typer.ModelRepository;
import dev.typer.Settings;
import dev.typer.annotation.Define;
import dev.typer.annotation.Endpoint;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.schema.AttributeTypes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedSet;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;

/** Optionals, other containers and enums in stored records and in queries. */
class StoredContainersAndEnumsTest {
    enum Stage {
        IN_WORK,
        DONE,
        @JsonEnumDefaultValue
        OTHER
    }

    enum Priority {
        LOW,
        HIGH;

        @JsonValue
        int weight() {
            return this == LOW ? 10 : 20;
        }
    }

    @Endpoint("jobs")
    abstract static class Job extends Model {
        abstract String getName();

        abstract Stage getStage();

        abstract void setStage(Stage stage);

        abstract List<Stage> getPast();

        abstract EnumSet<Stage> getSkipped();

        abstract Priority getPriority();

        abstract Optional<String> getOwner();

        abstract OptionalInt getRank();

        abstract SortedSet<Integer> getSizes();

        abstract @Nullable Instant getCreated();

        @Define
        static void define(Definition<Job> job) {
            job.attribute(Job::getCreated).as(AttributeTypes.EPOCH_SECONDS);
        }
    }

    @Endpoint("lanes")
    abstract static class Lane extends Model {
        abstract Stage getId();
    }

    private final MemoryEndpoint records = Endpoints.memory().seed("""
            [{"id": 1, "name": "a", "stage": "PAUSED", "past": ["DONE", "PAUSED"], "skipped": ["PAUSED"], "priority": 20,
              "owner": "ann", "rank": 10, "sizes": [2, "x", 1], "created": 1600000000.5},
             {"id": 2, "name": "b", "stage": "IN_WORK", "skipped": null, "priority": 10, "owner": null, "rank": 9,
              "created": 1700000000}]""");

    private ModelRepository<Job> jobs(JsonMapper.Builder mapper) {
        return ModelRepository.of(
                Job.class,
                Settings.defaults()
                        .withMapper(mapper.build())
                        .withEndpoints(name -> records)
                        .withProblemHandler(problem -> {}));
    }

    private final ModelRepository<Job> jobs = jobs(JsonMapper.builder());

    private static List<String> names(ModelQuery<Job> query) {
        return query.list().stream().map(Job::getName).toList();
    }

    private String stored(int index) {
        return records.records().get(index).toString().replace('"', '\'');
    }

    @Test
    void anUnknownNameSurvivesUntilItsAttributeIsAssigned() {
        Job job = jobs.modify(1, each -> each.set("name", "c"));

        assertThat(job.getStage()).isEqualTo(Stage.OTHER);
        assertThat(job.getPast()).containsExactly(Stage.DONE, Stage.OTHER);
        assertThat(stored(0))
                .contains(
                        "'name':'c'",
                        "'stage':'PAUSED'",
                        "'past':['DONE','PAUSED']",
                        "'skipped':['PAUSED']",
                        "'created':1600000000.5");

        jobs.modify(1, each -> each.setStage(Stage.OTHER));
        assertThat(stored(0)).contains("'stage':'OTHER'", "'past':['DONE','PAUSED']");
    }

    @Test
    void aMisspeltNameInAQueryIsNotTakenForTheDefaultConstant() {
        ModelRepository<Job> guessing = jobs(JsonMapper.builder()
                .enable(
                        EnumFeature.READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE,
                        EnumFeature.WRITE_ENUMS_TO_LOWERCASE));

        for (ModelRepository<Job> each : List.of(jobs, guessing)) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> each.query().where("stage").is("DOEN").list())
                    .withMessageContaining("is not one of");
        }
    }

    @Test
    void aFormerSpellingIsReadKeptAndLogged() {
        ModelRepository<Job> lowerCase = jobs(JsonMapper.builder().enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE));

        List<String> logged = new ArrayList<>();
        Logger log = Logger.getLogger("dev.typer");
        log.setFilter(line -> !logged.add(line.getMessage()));
        try {
            assertThat(lowerCase.modify(2, each -> each.set("name", "c")).getStage())
                    .isEqualTo(Stage.IN_WORK);
        } finally {
            log.setFilter(null);
        }
        assertThat(logged).singleElement().asString().contains("\"IN_WORK\"", "\"in_work\"", "migration step");
        assertThat(stored(1)).contains("'stage':'IN_WORK'");

        lowerCase.modify(2, each -> each.setStage(Stage.DONE));
        assertThat(stored(1)).contains("'stage':'done'");
        assertThat(names(lowerCase.query().where(Job::getStage).is(Stage.DONE))).containsExactly("c");
    }

    @Test
    void anEnumThatIsStoredAsANumberIsFound() {
        ModelRepository<Job> byIndex = jobs(JsonMapper.builder().enable(EnumFeature.WRITE_ENUMS_USING_INDEX));
        byIndex.create(Map.of("name", "c", "stage", "DONE", "past", List.of("IN_WORK")));

        assertThat(stored(2)).contains("'stage':1", "'past':[0]");
        assertThat(names(byIndex.query().where(Job::getStage).is(Stage.DONE))).containsExactly("c");
        assertThat(names(byIndex.query().where(Job::getPast).contains(Stage.IN_WORK)))
                .containsExactly("c");
        assertThat(names(jobs.query().where(Job::getPriority).is(Priority.HIGH)))
                .containsExactly("a");
    }

    @Test
    void anIdKeepsItsNameWhateverTheMapperSays() {
        MemoryEndpoint stored = Endpoints.memory();
        Settings settings = Settings.defaults()
                .withEndpoints(name -> stored)
                .withMapper(JsonMapper.builder()
                        .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
                        .build());
        ModelRepository<Lane> lanes = ModelRepository.of(Lane.class, settings);
        lanes.create(Map.of("id", Stage.IN_WORK));

        assertThat(lanes.get(Stage.IN_WORK).toJson()).isEqualTo("{\"id\":\"IN_WORK\"}");
        assertThat(lanes.query().where(Lane::getId).is(Stage.IN_WORK).list()).hasSize(1);
        assertThatThrownBy(() -> lanes.create(Map.of("id", "PAUSED"))).hasMessageContaining("is not one of");
    }

    @Test
    void aStoredContainerGivesTheElementsThatCanBeRead() {
        assertThat(jobs.modify(1, each -> each.set("name", "c")).getSizes()).containsExactly(1, 2);
        assertThat(stored(0)).contains("'sizes':[2,'x',1]");
        assertThat(jobs.get(2).getSkipped()).isEmpty();
    }

    @Test
    void aQueryTakesAnOptionalOrItsContent() {
        assertThat(names(jobs.query().where(Job::getOwner).is("ann"))).containsExactly("a");
        assertThat(names(jobs.query().where(Job::getOwner).is(Optional.of("ann"))))
                .containsExactly("a");
        assertThat(names(jobs.query().where(Job::getOwner).is(Optional.empty())))
                .containsExactly("b");
        assertThat(names(jobs.query().where(Job::getRank).is(OptionalInt.of(9))))
                .containsExactly("b");
        assertThat(names(jobs.query().sortBy(Job::getRank))).containsExactly("b", "a");
    }

    @Test
    void aQueryComparesEpochSeconds() {
        assertThat(names(jobs.query().where(Job::getCreated).greaterThan(Instant.ofEpochSecond(1_650_000_000))))
                .containsExactly("b");
        assertThat(names(jobs.query().where("created").is(1_700_000_000))).containsExactly("b");
    }
}
