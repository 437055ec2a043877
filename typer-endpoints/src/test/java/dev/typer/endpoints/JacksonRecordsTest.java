package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonGetter;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ModelRepository;
import dev.typer.Options;
import dev.typer.ValidationException;
import dev.typer.annotation.Default;
import dev.typer.annotation.Endpoint;
import dev.typer.io.Query;
import dev.typer.schema.ModelType;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.EnumNamingStrategies;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.EnumNaming;
import tools.jackson.databind.annotation.JsonSerialize;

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
        store("notes", "{'id':1,'title':'Old','day':'2026-12-24','rest':{'a':1,'b':2}}", "{'id':2,'c':'many'}");
        assertThat(notes().get(1).getTitle()).isEqualTo("Old");
        notes().modify(1, note -> {
            note.setTitle("New");
            note.editMap(Note::getRest, rest -> rest.remove("b"));
        });
        assertThat(stored("notes", 1))
                .isEqualTo(json("{'id':1,'heading':'New','colour':'red','day':'2026-12-24','size':'0','a':1}"));
        notes().modify(2, note -> note.editMap(Note::getRest, rest -> rest.put("a", 1)));
        assertThat(stored("notes", 2).get("c").stringValue()).isEqualTo("many");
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

    record Stay(@JsonFormat(pattern = "MM/dd/yyyy") LocalDate from) {}

    static class Masker extends ValueSerializer<String> {
        @Override
        public void serialize(String number, JsonGenerator out, SerializationContext context) {
            out.writeString("****");
        }
    }

    enum Site {
        @JsonProperty("prod")
        PRODUCTION
    }

    @Endpoint("guests")
    abstract static class Guest extends Model {
        @JsonFormat(pattern = "MM/dd/yyyy")
        public abstract List<LocalDate> getVisits();

        @JsonFormat(pattern = "MM/dd/yyyy")
        public abstract Optional<LocalDate> getBorn();

        @JsonFormat(pattern = "yyyy-MM-dd HH:mm", timezone = "UTC")
        public abstract @Nullable Instant getSeen();

        public abstract @Nullable Stay getStay();

        @JsonSerialize(using = Masker.class)
        public abstract String getCard();

        public abstract Map<Site, Integer> getPorts();

        @JsonAnyGetter
        public abstract Map<String, Object> getMetadata();
    }

    private ModelRepository<Guest> guests() {
        return ModelRepository.of(Guest.class, settings);
    }

    @Test
    void aFormatInsideAContainerOrARecordGivesTheRightRecordsOrAnError() {
        guests().create(
                        json(
                                "{'visits':['01/02/2020'],'born':'01/02/2020','seen':'2020-01-01 09:00','stay':{'from':'01/02/2020'},'ports':{'prod':1}}"));
        LocalDate day = LocalDate.of(2020, 1, 2);
        Instant later = Instant.parse("2020-01-01T09:00:30Z");
        assertThat(guests().query().where(Guest::getVisits).contains(day).count())
                .isOne();
        assertThat(guests().query().where("stay.from").is("01/02/2020").count()).isOne();
        assertThat(guests().query().where("ports.PRODUCTION").is(1).count()).isOne();
        assertThat(guests().get(1).get("ports.prod")).isEqualTo(1);
        assertThat(guests().query().where(Guest::getSeen).lessThan(later).count())
                .isOne();
        assertThat(guests().query()
                        .where(Guest::getSeen)
                        .greaterThanOrEquals(later)
                        .count())
                .isZero();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> guests().query().sortBy("born").list());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> guests().query().sortBy("stay.from").list());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> guests().query().where("stay.from").is(day).list());
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> guests().query().where("visits").greaterThan(day).list());
    }

    @Test
    void aSerializerWithNoDeserializerDoesNotReachStorage() {
        Guest guest = guests().create(json("{'card':'4242'}"));
        guests().modify(
                        1,
                        it -> it.update(
                                guest.toJson(), Options.strict().forClient().replacing()));
        assertThat(guest.toJson()).contains("****");
        assertThat(guests().get(1).getCard()).isEqualTo("4242");
    }

    @Test
    void anExtraKeyMayHaveTheNameOfItsMap() {
        guests().create(json("{'colour':'blue','metadata':{'colour':'red'}}"));
        guests().modify(1, it -> it.applyPatch("[{\"op\":\"remove\",\"path\":\"/colour\"}]"));
        guests().modify(1, it -> it.set("card", "1"));
        assertThat(guests().get(1).getMetadata()).isEqualTo(Map.of("metadata", Map.of("colour", "red")));
    }

    abstract static class Member extends Model {
        @JsonFormat(pattern = "dd.MM.yy")
        public abstract LocalDate getBorn();
    }

    @Test
    void aFormatThatChangesAStoredValueGetsOneWarning() {
        ModelType<Member> type = ModelType.of(Member.class).extend("Member", fresh -> {});
        ModelRepository<Member> members = ModelRepository.of(type, endpoint("members"));
        members.create(json("{'born':'2020-01-02'}"));
        assertThat(warnings).isEmpty();
        members.create(json("{'born':'1980-01-02'}"));
        members.create(json("{'born':'1981-01-02'}"));
        assertThat(warnings)
                .singleElement()
                .asString()
                .startsWith("Member.born is stored in a form that reads back as another value");
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes(@JsonSubTypes.Type(Listed.class))
    abstract static class Piece extends Model {
        public abstract Map<String, Piece> getParts();
    }

    abstract static class Listed extends Piece {}

    abstract static class Unlisted extends Piece {}

    @Test
    void aSubtypeThatCouldNotBeReadBackIsNotStored() {
        ModelRepository<Piece> pieces = ModelRepository.of(Piece.class, endpoint("pieces"));
        Piece listed = Model.create(Listed.class);
        listed.getParts().put("a", Model.create(Unlisted.class));
        assertThatThrownBy(() -> pieces.create(listed)).hasMessageContainingAll("/parts/a", "@JsonSubTypes");
        assertThatThrownBy(() -> pieces.create(Model.create(Unlisted.class))).isInstanceOf(ValidationException.class);
        assertThat(stored("pieces")).isEmpty();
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
