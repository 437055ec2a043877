package dev.typer.endpoints.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Model;
import dev.typer.ModelRepository;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.annotation.UpdatedAt;
import dev.typer.endpoints.Endpoints;
import dev.typer.io.ConflictException;
import dev.typer.io.IOEndpoint;
import dev.typer.io.NotFoundException;
import dev.typer.schema.ModelType;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

class RepositoryTest extends Fixture {
    private final ModelRepository<Task> repository = ModelRepository.of(Task.class, storedTasks);

    public abstract static class Note extends Model {
        public abstract @Nullable Long getId();

        public abstract void setId(Long id);

        public abstract String getText();

        public abstract void setText(String text);

        @UpdatedAt
        public abstract Instant getChanged();

        public abstract void setChanged(Instant changed);
    }

    @Test
    void createsReadsChangesAndDeletes() {
        Task made = repository.create(json("{'title':'a'}"));
        assertThat(List.of(made.getId(), made.getVersion())).containsExactly(1L, 1L);

        Task changed = repository.modify("1", task -> task.setPoints(3));
        assertThat(changed.getVersion()).isEqualTo(2);
        assertThat(made.getPoints()).isZero();
        assertThat(repository.get(1).toJson()).isEqualTo(changed.toJson());
        assertThat(repository.find(1L)).isPresent();

        repository.delete(1);
        assertThat(storedTasks.records()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"7", "no number", ""})
    void aMissingRecordIsNotFound(String id) {
        assertThat(repository.find(id)).isEmpty();
        assertThatThrownBy(() -> repository.get(id)).isInstanceOf(NotFoundException.class);
        assertThatThrownBy(() -> repository.modify(id, task -> {})).isInstanceOf(NotFoundException.class);
        assertThatThrownBy(() -> repository.delete(id)).isInstanceOf(NotFoundException.class);
    }

    @Test
    void createNeverOverwrites() {
        repository.create(json("{'id':5,'title':'a'}"));

        assertThatThrownBy(() -> repository.create(json("{'id':5,'title':'b'}")))
                .isInstanceOf(ConflictException.class);
        assertThatThrownBy(() -> repository.create(repository.get(5))).isInstanceOf(ConflictException.class);
        assertThat(storedTasks.records())
                .singleElement()
                .matches(record -> record.get("title").asString().equals("a"));
    }

    @Test
    void createReadsStrictlyAndValidates() {
        assertThatThrownBy(() -> repository.create(json("{'titel':'a','points':'many'}")))
                .isInstanceOfSatisfying(
                        ValidationException.class,
                        refusal -> assertThat(refusal.errors())
                                .extracting(ValidationError::pointer)
                                .containsExactly("/titel", "/points", "/title"));
        assertThatThrownBy(() -> repository.create(Model.create(Task.class))).hasMessageContaining("/title: Required");
        assertThatThrownBy(() -> repository.create(Model.create(Person.class)))
                .hasMessage("A repository of Task cannot store a Person");
        assertThat(storedTasks.records()).isEmpty();
    }

    @Test
    void createLeavesItsModelAsItIs() {
        Task draft = draft("{'title':'a'}");

        assertThat(repository.create(draft).getId()).isEqualTo(1);
        assertThat(draft.isNew()).isTrue();
    }

    @Test
    void anIdFromAClientIsDroppedUnlessCodeAssignsIt() {
        ModelRepository<Note> notes = ModelRepository.of(Note.class, storedPeople);
        Note sent = Model.from(Note.class, json("{'id':40}"), Options.strict().forClient());

        assertThat(notes.create(sent).getId()).isEqualTo(1);
        assertThat(notes.create(sent.copy()).getId()).isEqualTo(2);
        sent.setId(40L);
        assertThat(notes.create(sent).getId()).isEqualTo(40);
    }

    @Test
    void aRefusedChangeWritesNothing() {
        repository.create(json("{'title':'a'}"));
        Task stale = repository.get(1);
        repository.modify(1, task -> task.setPoints(1));
        JsonNode before = record();

        assertThatThrownBy(() -> repository.modify(1, task -> task.setTitle("")))
                .isInstanceOf(ValidationException.class);
        assertThatThrownBy(() -> repository.modify(1, task -> task.set("points", "many")))
                .isInstanceOf(ValidationException.class);
        assertThatThrownBy(() -> repository.modify(1, task -> task.set("id", 2)))
                .hasMessageContaining("cannot change the id");
        assertThatThrownBy(() -> repository.modify(1, task -> task.assignFrom(stale)))
                .isInstanceOf(ConflictException.class);
        assertThatThrownBy(() -> repository.modify(1, task -> {
                    task.setPoints(9);
                    throw new IllegalStateException("mine");
                }))
                .hasMessage("mine");
        assertThat(record()).isEqualTo(before);
    }

    @Test
    void itsModelsCountAsFetched() {
        ModelRepository<Person> persons = ModelRepository.of(Person.class, storedPeople);
        Person ann = persons.create(Map.of("name", "Ann"));
        assertThat(ann.hasUnsavedChanges()).isFalse();

        persons.modify(1, person -> person.setAge(30));
        ann.setName("Anna");
        ann.saveChanges();
        assertThat(storedPeople.records()).containsExactly(json("{'id':1,'name':'Anna','age':30}"));

        persons.delete(1);
        assertThatThrownBy(ann::save).isInstanceOf(NotFoundException.class);
    }

    @Test
    void usesTheEndpointAndTheNamesOfItsSettings() {
        ModelType<Model> type = ModelType.define("Visit", visit -> {
            visit.attribute("firstName", String.class);
            visit.endpoint("people");
        });
        Settings settings = Settings.defaults()
                .withEndpoints(Map.of("people", storedPeople)::get)
                .withMapper(JsonMapper.builder()
                        .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                        .build());

        ModelRepository.of(type, settings).create(type.from(Map.of("firstName", "Ann")));

        assertThat(storedPeople.records()).containsExactly(json("{'id':1,'first_name':'Ann'}"));
        assertThatThrownBy(() -> ModelRepository.of(Task.class, settings)).hasMessageContaining("Task has no endpoint");
    }

    @Test
    void eachWayOfWritingSetsUpdatedAt() {
        ModelRepository<Note> notes = ModelRepository.of(Note.class, peopleGate);
        IOEndpoint proxy = Endpoints.proxy(Note.class, storedPeople);
        List<Supplier<Note>> writes = List.of(
                () -> notes.create(json("{'changed':0}")),
                () -> notes.modify(1, note -> note.setChanged(Instant.EPOCH)),
                () -> saved(notes.get(1), Note::save),
                () -> saved(notes.get(1), Note::saveChanges),
                () -> Model.from(Note.class, proxy.patch("1", json("{'changed':0}"), PLAIN)),
                () -> saved(notes.get(1), note -> {
                    peopleGate.replyWith("{}");
                    note.save();
                }));

        for (Supplier<Note> write : writes) {
            Instant before = Instant.now();
            Note written = write.get();
            assertThat(written.getChanged()).isBetween(before, Instant.now());
            assertThat(Instant.parse(
                            storedPeople.records().get(0).get("changed").asString()))
                    .isEqualTo(written.getChanged());
        }
    }

    private static Note saved(Note note, Consumer<Note> save) {
        note.setText(note.getText() + "x");
        save.accept(note);
        assertThat(note.hasUnsavedChanges()).isFalse();
        return note;
    }

    @Test
    void updatedAtIsNoChangeOfItsOwnAndNeedsAnInstant() {
        Note note = ModelRepository.of(Note.class, storedPeople).create(Map.of());
        Instant created = note.getChanged();

        note.update(json("{'changed':0}"), Options.strict().forClient());
        note.saveChanges();

        assertThat(note.getChanged()).isEqualTo(created);
        assertThatThrownBy(() -> ModelType.define(
                        "Odd", odd -> odd.attribute("at", String.class).updatedAt()))
                .hasMessageContaining("@UpdatedAt needs an Instant");
    }

    @Test
    void migrateStoresDefaultsAndLeavesTheRest() {
        String whole =
                "'version':4,'title':'a','points':'2','size':{'width':0,'height':0},'steps':[],'owner':null,'watchers':[],'x':1";
        storedTasks.seed(json("[{'points':'many','x':1},{" + whole + "}]").toString());

        assertThat(repository.migrate()).isEqualTo(1);
        assertThat(repository.migrate()).isZero();
        assertThat(storedTasks.records())
                .containsExactly(
                        json(
                                "{'id':1,'version':2,'title':'','points':'many','size':{'width':0,'height':0},'steps':[],'owner':null,'watchers':[],'x':1}"),
                        json("{'id':2," + whole + "}"));
    }

    @Test
    void aCreatedModelIsCheckedAgainstItsOwnStores() {
        ModelType<Task> owned = ModelType.of(Task.class)
                .extend(
                        "Owned",
                        task -> task.attribute(Task::getTitle)
                                .check((model, title) -> model.getOwner() != null, "needs an owner"));
        person("Ann").save();
        Task draft =
                owned.from(json("{'title':'a','owner':1}"), Options.lenient().withStores(board));

        assertThat(ModelRepository.of(owned, storedTasks).create(draft).referenceId("owner"))
                .isEqualTo(1L);
    }
}
