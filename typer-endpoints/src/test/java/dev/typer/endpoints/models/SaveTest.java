package dev.typer.endpoints.models;

import static dev.typer.endpoints.MemoryEndpoint.Operation.CREATE;
import static dev.typer.endpoints.MemoryEndpoint.Operation.PATCH;
import static dev.typer.endpoints.MemoryEndpoint.Operation.UPDATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.History;
import dev.typer.Model;
import dev.typer.Options;
import dev.typer.ValidationException;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.internal.transaction.Step;
import dev.typer.io.ConflictException;
import dev.typer.io.IOEndpoint;
import dev.typer.io.NotFoundException;
import dev.typer.schema.ModelType;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SaveTest extends Fixture {
    @Test
    void aModelGoesThroughItsWholeLifeInFiles(@TempDir Path directory) {
        try (IOEndpoint files = Endpoints.file(directory)) {
            tasks.endpoint(files);
            Task task = draft("{'title':'a','steps':[{'text':'x'}]}");
            Step step = task.getSteps().get(0);
            assertThat(task.hasUnsavedChanges()).isTrue();

            task.save();
            task.setPoints(3);
            done(task.saveChangesAsync());

            assertThat(tasks.byId(1)).isSameAs(task);
            assertThat(task.getSteps()).containsExactly(step);
            assertThat(task.hasUnsavedChanges()).isFalse();
            Task other = Model.from(Task.class, "{\"id\":1}");
            other.endpoint(files);
            other.fetch();
            assertThat(other.toJson()).isEqualTo(task.toJson()).contains("\"version\":2");
            assertThat(other.hasUnsavedChanges()).isFalse();

            done(task.destroyAsync());
            assertThat(tasks).isEmpty();
            assertThatThrownBy(other::fetch).isInstanceOf(NotFoundException.class);
        }
    }

    @Test
    void referencesToADraftTakeItsId() {
        Person ann = person("Ann");
        Task task = draft("{'title':'a'}");
        task.setOwner(ann);
        task.getWatchers().add(ann);
        task.save();
        assertThat(task.getOwner()).isSameAs(ann);
        assertThat(task.getWatchers()).containsExactly(ann);

        peopleGate.replyWith("{'id':42}");
        ann.save();

        assertThat(people.byId(42)).isSameAs(ann);
        assertThat(ann.getName()).isEqualTo("Ann");
        assertThat(task.toJson()).contains("\"owner\":42", "\"watchers\":[42]");
        assertThat(task.hasUnsavedChanges()).isTrue();
    }

    @Test
    void twoQuickSavesCreateOneRecord() {
        Task task = draft("{'title':'a'}");
        Gate.Hold hold = taskGate.holdReply();
        CompletableFuture<Void> first = task.saveAsync();
        hold.reached();
        task.setTitle("b");
        CompletableFuture<Void> second = task.saveAsync();
        hold.release();
        done(CompletableFuture.allOf(first, second));

        assertThat(storedTasks.calls())
                .extracting(MemoryEndpoint.Call::operation)
                .containsExactly(CREATE, UPDATE);
        assertThat(storedTasks.records()).containsExactly(task.toJsonNode());
        assertThat(task.getTitle()).isEqualTo("b");
    }

    @Test
    void saveChangesSendsOnlyWhatChanged() {
        Person ann = person("Ann");
        ann.save();
        ann.saveChanges();
        Task task = stored("{'title':'a','points':1,'note':'n'}");
        task.setTitle("b");
        task.setPoints(2);
        task.saveChanges();

        assertThat(storedPeople.calls()).hasSize(1);
        assertThat(storedTasks.calls(PATCH))
                .extracting(MemoryEndpoint.Call::body)
                .containsExactly(json("{'title':'b','points':2,'version':1}"));
    }

    @Test
    void saveChangesMeansTheSameToAServerThatMergesDeeply() {
        String start = "{'id':1,'title':'a','note':'n','size':{'width':1,'unit':'cm'},"
                + "'steps':[{'id':1,'text':'x'},{'id':2,'text':'y'},{'text':'z'}]}";
        Task task = stored(start);
        task.update(json("{'note':null,'size':{'unit':null},'steps':[{'id':2,'done':true},{'text':'new'}]}"));
        task.saveChanges();

        Task merged = Model.from(Task.class, json(start));
        merged.update(storedTasks.calls(PATCH).get(0).body(), Options.strict());
        merged.set("version", 2);
        assertThat(merged.toJson()).isEqualTo(task.toJson()).doesNotContain("unit", "note");
        assertThat(Model.from(Task.class, record()).toJson()).isEqualTo(task.toJson());
    }

    @Test
    void anInvalidModelIsNotSent() {
        assertThatThrownBy(draft("{}")::save)
                .isInstanceOf(ValidationException.class)
                .hasMessageContaining("/title");
        assertThat(storedTasks.calls()).isEmpty();
    }

    @Test
    void aStaleWriteConflictsUntilTheModelIsFetched() {
        Task task = stored("{'title':'a'}");
        elsewhere(1, "{'points':5}");
        task.setTitle("b");
        String before = task.toJson();

        for (Runnable write : List.<Runnable>of(task::save, task::saveChanges, task::destroy)) {
            assertThatThrownBy(write::run).isInstanceOf(ConflictException.class);
            assertThat(tasks.toJson()).isEqualTo("[" + before + "]");
        }
        task.fetch();
        assertThat(task.getTitle()).isEqualTo("a");
        task.setTitle("b");
        task.save();
        assertThat(record().toString()).contains("\"version\":3", "\"title\":\"b\"", "\"points\":5");
    }

    @Test
    void aModelWithItsOwnIdIsCreatedOnceAndNeverRevived() {
        Person ann = Model.from(Person.class, json("{'id':70,'name':'Ann'}"));
        people.add(ann);
        ann.saveChanges();
        ann.save();
        assertThat(storedPeople.calls(CREATE)).hasSize(1);
        assertThat(storedPeople.records()).containsExactly(ann.toJsonNode());

        storedPeople.destroy("70", 0, PLAIN);
        assertThatThrownBy(ann::save).isInstanceOf(NotFoundException.class);
        assertThat(storedPeople.records()).isEmpty();
    }

    @Test
    void aDraftIsDestroyedWithoutACallAndADestroyedModelCanBeSavedAgain() {
        draft("{'title':'draft'}").destroy();
        assertThat(storedTasks.calls()).isEmpty();

        Task task = stored("{'title':'a'}");
        task.destroy();
        tasks.add(task);
        task.save();
        assertThat(storedTasks.records()).containsExactly(task.toJsonNode());
    }

    @Test
    void aDestroyWaitsForTheCreateBeforeIt() {
        Task task = draft("{'title':'a'}");
        Gate.Hold hold = taskGate.holdReply();
        CompletableFuture<Void> save = task.saveAsync();
        during(hold, task::destroyAsync, () -> assertThat(save).isNotDone());

        assertThat(storedTasks.records()).isEmpty();
        assertThat(tasks).isEmpty();
    }

    @Test
    void anEmptyReplyKeepsTheModelAndRaisesItsVersion() {
        Task task = stored("{'title':'a','note':'n','steps':[{'text':'x'}]}");
        String before = task.toJson();
        taskGate.replyWith("{}");
        task.fetch();
        assertThat(task.toJson()).isEqualTo(before);

        taskGate.replyWith("{}");
        task.save();
        assertThat(task.toJson()).isEqualTo(before.replace("\"version\":1", "\"version\":2"));
        assertThat(task.hasUnsavedChanges()).isFalse();
    }

    @Test
    void undoAfterASaveKeepsIdAndVersion() {
        Task task = draft("{'title':'a'}");
        try (History history = History.of(task)) {
            task.setTitle("b");
            task.save();
            assertThat(history.undo()).isTrue();
        }
        assertThat(task.toJson()).contains("\"id\":1,\"version\":1,\"title\":\"a\"");
        task.saveChanges();
        assertThat(storedTasks.records()).containsExactly(task.toJsonNode());
    }

    @Test
    void aSetHookDoesNotRunAgainOnItsOwnEcho() {
        Model user = ModelType.define("User", type -> {
                    type.attribute("hash", String.class).onSet(text -> "#" + text);
                    type.endpoint(storedPeople);
                })
                .create();
        user.set("hash", "x");
        user.save();
        user.fetch();
        assertThat(user.get("hash")).isEqualTo("#x");
    }

    @Test
    void aSecretThatWasNeverShownIsNotBlanked() {
        storedPeople.seed("[{\"id\":1,\"name\":\"Ann\"}]");
        Model user = ModelType.define("User", type -> {
                    type.attribute("name", String.class);
                    type.attribute("password", String.class).secret();
                    type.endpoint(storedPeople);
                })
                .from(json("{'id':1}"));
        user.fetch();
        user.save();
        user.set("password", "new");
        user.save();

        assertThat(storedPeople.calls(UPDATE))
                .extracting(MemoryEndpoint.Call::body)
                .containsExactly(json("{'id':1,'name':'Ann'}"), json("{'id':1,'name':'Ann','password':'new'}"));
    }
}
