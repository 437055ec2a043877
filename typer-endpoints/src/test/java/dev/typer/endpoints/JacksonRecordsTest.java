package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonGetter;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ModelRepository;
import dev.typer.Options;
import dev.typer.annotation.Default;
import dev.typer.annotation.Endpoint;
import dev.typer.io.Query;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.EnumNamingStrategies;
import tools.jackson.databind.annotation.EnumNaming;

/** Records of types that have Jackson's annotations: nothing is lost, and what 0.1.0 stored is still read. */
class JacksonRecordsTest extends OnEveryStorage {
    @Endpoint("notes")
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    abstract static class Note extends Model {
        @JsonFormat(shape = JsonFormat.Shape.STRING)
        public abstract Long getId();

        @JsonGetter("heading")
        public abstract String getTitle();

        public abstract void setTitle(String title);

        @Default("red")
        public abstract @Nullable String getColour();

        @JsonFormat(pattern = "yyyy/MM/dd")
        public abstract @Nullable LocalDate getDay();

        @JsonFormat(shape = JsonFormat.Shape.STRING)
        public abstract int getSize();

        @JsonAnyGetter
        public abstract Map<String, Integer> getRest();
    }

    private ModelRepository<Note> notes() {
        return ModelRepository.of(Note.class, settings);
    }

    @Test
    void whatIsLeftOutOfRepliesIsStored() {
        Note note = notes().create(json("{'colour':null}"));
        assertThat(stored("notes", note.getId()).get("heading").stringValue()).isEmpty();
        assertThat(notes().get(note.getId()).getColour()).isNull();
    }

    @Test
    void theFormerKeysAreReadAndUnreadableExtraKeysStay() {
        store("notes", "{'id':1,'title':'Old','day':'2026-12-24','rest':{'a':1},'b':2,'c':'many'}");
        assertThat(notes().get(1).getTitle()).isEqualTo("Old");
        notes().modify(1, note -> {
            note.setTitle("New");
            note.editMap(Note::getRest, rest -> rest.remove("b"));
        });
        assertThat(stored("notes", 1))
                .isEqualTo(
                        json("{'id':1,'heading':'New','colour':'red','day':'2026-12-24','size':'0','a':1,'c':'many'}"));
    }

    @Test
    void saveChangesAndFetchRemoveExtraKeys() {
        store("notes", "{'id':1,'a':1,'b':2}");
        Note mine = notes().get(1);
        Note theirs = notes().get(1);
        mine.fetch();
        mine.editMap(Note::getRest, rest -> rest.remove("a"));
        mine.saveChanges();
        theirs.fetch();
        assertThat(theirs.getRest()).isEqualTo(Map.of("b", 2));
    }

    @Test
    void queriesUseTheFormatOrRefuse() {
        notes().create(json("{'day':'2026/01/02','size':9}"));
        notes().create(json("{'day':'2026/11/01','size':10}"));
        assertThat(notes().query()
                        .where(Note::getDay)
                        .greaterThan(LocalDate.of(2026, 2, 1))
                        .list()
                        .pluck(Note::getSize))
                .containsExactly(10);
        assertThat(notes().query().where(Note::getSize).is(9).count()).isOne();
        assertThat(notes().query().where(Note::getId).in(List.of(2L)).list().pluck(Note::getSize))
                .containsExactly(10);
        notes().create(json("{'id':'70','size':7}"));
        assertThat(notes().query().sortByDescending(Note::getId).list().pluck(Note::getSize))
                .containsExactly(7, 10, 9);
        assertThat(notes().get(70).toJson()).contains("\"id\":\"70\"");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> notes().query().sortBy(Note::getSize).list());
    }

    @EnumNaming(EnumNamingStrategies.KebabCaseStrategy.class)
    enum Stage {
        IN_WORK,
        DONE
    }

    @Endpoint("jobs")
    abstract static class Job extends Model {
        public abstract Long getId();

        public abstract Stage getStage();
    }

    @Test
    void aFilterFindsAnEnumInItsFormerSpellingToo() {
        store("jobs", "{'id':1,'stage':'IN_WORK'}", "{'id':2,'stage':'in-work'}", "{'id':3,'stage':'DONE'}");
        ModelRepository<Job> jobs = ModelRepository.of(Job.class, settings);
        assertThat(jobs.query().where(Job::getStage).is(Stage.IN_WORK).list().pluck(Job::getId))
                .containsExactly(1L, 2L);
        assertThat(jobs.query().where(Job::getStage).not(Stage.IN_WORK).list().pluck(Job::getId))
                .containsExactly(3L);
        ModelCollection<Job> fetched =
                ModelCollection.from(Job.class, "[]", Options.lenient().withSettings(settings));
        fetched.fetch(Query.all().where("stage", Stage.IN_WORK));
        assertThat(fetched.pluck(Job::getId)).containsExactly(1L, 2L);
    }

    @Endpoint("marks")
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind", defaultImpl = Mark.class)
    abstract static class Mark extends Model {
        public abstract int getX();
    }

    @Test
    void aRecordOfAnUnknownTypeIsReadAsTheDefaultOneAndKeepsItsName() {
        store("marks", "{'id':1,'kind':'star','x':1,'points':5}");
        ModelRepository.of(Mark.class, settings).modify(1, mark -> mark.set("x", 2));
        assertThat(stored("marks", 1)).isEqualTo(json("{'id':1,'kind':'star','x':2,'points':5}"));
    }
}
