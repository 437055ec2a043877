package dev.typer.endpoints.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Model;
import dev.typer.internal.transaction.Step;
import dev.typer.io.ConflictException;
import dev.typer.io.Query;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What happens to a tree between a request and its reply. */
class RaceTest extends Fixture {
    private static String texts(Task task) {
        return String.join(" ", task.getSteps().pluck(Step::getText));
    }

    private void numberSteps() {
        taskGate.rewriteReply(reply -> {
            int id = 0;
            for (JsonNode step : reply.get("steps")) {
                ((ObjectNode) step).put("id", ++id);
            }
            return reply;
        });
    }

    @Test
    void anEditDuringASaveStaysAndIsUnsaved() {
        Task task = draft("{'title':'a','note':'n'}");
        during(taskGate.holdReply(), task::saveAsync, () -> task.update(json("{'title':'b','note':null}")));

        assertThat(task.toJson())
                .contains("\"id\":1,\"version\":1,\"title\":\"b\"")
                .doesNotContain("note");
        assertThat(task.hasUnsavedChanges()).isTrue();
        task.saveChanges();
        assertThat(Model.from(Task.class, record()).toJson()).isEqualTo(task.toJson());
    }

    @Test
    void editsDuringAFetchMergeAtEveryDepth() {
        people.addJson(json("[{'id':1},{'id':2},{'id':3}]"));
        Task task = stored("{'title':'a','watchers':[1],'steps':[{'id':1,'text':'x'},{'id':2,'text':'y'}]}");
        Step first = task.getSteps().get(0);
        elsewhere(
                1,
                "{'points':5,'size':{'width':9},'watchers':[1,2],"
                        + "'steps':[{'id':1,'text':'x','done':true},{'id':2,'text':'y'},{'id':3,'text':'theirs'}]}");

        during(taskGate.holdReply(), task::fetchAsync, () -> {
            task.set("size.height", 4);
            first.setText("edited");
            task.getSteps().removeById(2);
            task.getSteps().addJson(json("{'text':'mine'}"));
            task.setOwner(people.byId(3));
            task.getWatchers().add(people.byId(3));
        });

        assertThat(task.toJson())
                .contains("\"version\":2", "\"points\":5", "{\"width\":9,\"height\":4}", "\"owner\":3", "[1,3,2]");
        assertThat(texts(task)).isEqualTo("edited mine theirs");
        assertThat(task.getSteps().get(0)).isSameAs(first).matches(Step::isDone);
    }

    @Test
    void editsOfOneValueOnBothSidesMakeTheNextSaveConflict() {
        Task task = stored("{'title':'a'}");
        elsewhere(1, "{'title':'theirs'}");
        during(taskGate.holdReply(), task::fetchAsync, () -> task.setTitle("mine"));

        assertThat(task.getTitle()).isEqualTo("mine");
        assertThatThrownBy(task::save).isInstanceOf(ConflictException.class);
    }

    @Test
    void itemsGetTheirIdsThoughTheListWasRearranged() {
        Task task = draft("{'title':'a','steps':[{'text':'x'},{'text':'y'}]}");
        List<Step> steps = List.copyOf(task.getSteps());
        numberSteps();
        during(taskGate.holdReply(), task::saveAsync, () -> {
            Collections.swap(task.getSteps(), 0, 1);
            task.getSteps().addJson(json("{'text':'z'}"));
        });

        assertThat(texts(task)).isEqualTo("y x z");
        assertThat(task.getSteps().pluck("id").toString()).isEqualTo("[2, 1, null]");
        assertThat(task.getSteps()).startsWith(steps.get(1), steps.get(0));
    }

    @Test
    void anItemWithNoIdThatIsEditedDuringItsSaveIsNotRepeated() {
        Task task = draft("{'title':'a','steps':[{'text':'x'},{'text':'y'}]}");
        Step step = task.getSteps().get(0);
        numberSteps();
        during(taskGate.holdReply(), task::saveAsync, () -> step.setText("edited"));

        assertThat(texts(task)).isEqualTo("edited y");
        assertThat(task.getSteps().byId(1)).isSameAs(step);
    }

    @Test
    void itemsWithNoIdThatCannotBeToldApartConflict() {
        Task task = stored("{'title':'a','steps':[{'text':'x'}]}");
        elsewhere(1, "{'steps':[{'text':'theirs'},{'text':'more'}]}");
        during(
                taskGate.holdReply(),
                task::fetchAsync,
                () -> task.getSteps().get(0).setText("mine"));

        assertThat(texts(task)).isEqualTo("mine");
        assertThatThrownBy(task::save).isInstanceOf(ConflictException.class);
    }

    @Test
    void anEditThatAReplyDoesNotMentionStaysUnsaved() {
        storedTasks.seed("[{\"id\":1,\"title\":\"a\"}]");
        Task task = draft("{'id':1,'points':3}");
        task.fetch();
        task.set("size.width", 2);
        task.fetch();
        task.saveChanges();

        assertThat(record().toString()).contains("\"points\":3", "\"width\":2");
    }

    @Test
    void theNewerFetchWinsInEitherOrder() {
        storedTasks.seed("[{\"title\":\"red\"},{\"title\":\"blue\"}]");
        Query red = Query.all().where("title", "red");
        during(
                taskGate.holdReply(),
                () -> tasks.fetchAsync(red),
                () -> tasks.fetch(Query.all().where("title", "blue")));
        assertThat(tasks.pluck(Task::getTitle)).containsExactly("blue");

        Gate.Hold older = taskGate.holdReply();
        CompletableFuture<Void> first = tasks.fetchAsync(red);
        older.reached();
        during(taskGate.holdReply(), tasks::fetchAsync, () -> during(older, () -> first, () -> {}));
        assertThat(tasks.pluck(Task::getTitle)).containsExactly("red", "blue");

        Task task = tasks.byId(1);
        during(taskGate.holdReply(), task::fetchAsync, () -> {
            elsewhere(1, "{'title':'newer'}");
            task.fetch();
        });
        assertThat(task.getTitle()).isEqualTo("newer");
    }

    @Test
    void aSlowFetchUndoesNoWrite() {
        stored("{'title':'changed'}");
        stored("{'title':'destroyed'}");
        stored("{'title':'removed'}");
        during(taskGate.holdReply(), tasks::fetchAsync, () -> {
            tasks.byId(1).setTitle("saved");
            tasks.byId(1).save();
            tasks.byId(2).destroy();
            tasks.removeById(3);
            draft("{'title':'created'}").save();
            draft("{'title':'draft'}");
        });

        assertThat(tasks.pluck(Task::getTitle)).containsExactly("saved", "created", "draft");
        assertThat(tasks.byId(1).hasUnsavedChanges()).isFalse();
    }

    @Test
    void aSaveWithNothingToSendDoesNotOutrankAFetch() {
        Task task = stored("{'title':'a'}");
        elsewhere(1, "{'title':'b'}");
        during(taskGate.holdReply(), task::fetchAsync, task::saveChanges);
        assertThat(task.getTitle()).isEqualTo("b");
    }

    @Test
    void aFetchThatOvertakesACreateLeavesOneModelWithTheNewerData() {
        Task task = draft("{'title':'a'}");
        during(taskGate.holdReply(), task::saveAsync, () -> {
            elsewhere(1, "{'points':5}");
            tasks.fetch();
        });

        assertThat(tasks).containsExactly(task);
        assertThat(task.toJsonNode()).isEqualTo(record());
    }

    @Test
    void aFetchDuringASaveKeepsTheEditBeingSaved() {
        Task task = stored("{'title':'a'}");
        task.setTitle("b");
        during(taskGate.holdRequest(), task::saveAsync, () -> {
            tasks.fetch();
            task.fetch();
            assertThat(task.getTitle()).isEqualTo("b");
        });
        assertThat(task.toJsonNode()).isEqualTo(record());
    }
}
