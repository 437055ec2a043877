package dev.typer.endpoints.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.History;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.annotation.Default;
import dev.typer.io.ConflictException;
import dev.typer.schema.ModelType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** What a model could not use of its record follows the model through whatever happens to it. */
class LeftoversTest extends Fixture {
    public abstract static class Meeting extends Model {
        public abstract Instant getCreated();

        public abstract void setCreated(Instant created);

        public abstract String getNote();

        public abstract void setNote(String note);
    }

    private <M extends Model> M fetched(ModelType<M> type, String json) {
        storedTasks.create(json(json), PLAIN);
        M model = type.from(json("{'id':1}"), options);
        model.endpoint(taskGate);
        model.fetch();
        return model;
    }

    @Test
    void aNumberThatWasReadAsADateStaysANumber() {
        Meeting event = fetched(ModelType.of(Meeting.class), "{'created':1557933565,'note':'a'}");

        event.setNote("b");
        event.save();
        assertThat(record()).isEqualTo(json("{'id':1,'created':1557933565,'note':'b'}"));

        event.setCreated(event.getCreated());
        event.save();
        assertThat(record().get("created").asString()).isEqualTo("1970-01-19T00:45:33.565Z");
    }

    @Test
    void aDefaultFromTheClockGoesOnlyIntoANewRecord() {
        Meeting event = fetched(ModelType.of(Meeting.class), "{'note':'a'}");
        event.save();
        assertThat(record().has("created")).isFalse();

        event.destroy();
        event.save();
        assertThat(record().has("created")).isTrue();
    }

    @Test
    void anAssignedTimeOutlivesAFetchOfARecordThatLacksIt() {
        Meeting event = fetched(ModelType.of(Meeting.class), "{'note':'a'}");

        event.setCreated(Instant.EPOCH);
        event.fetch();
        event.saveChanges();

        assertThat(record().get("created").asString()).startsWith("1970-01-01");
    }

    @Test
    void aRollbackAndAnUndoBringThemBack() {
        Task task = stored("{'title':'a','points':'many'}");
        assertThatThrownBy(() -> task.transaction(() -> {
                    task.setPoints(1);
                    throw new IllegalStateException();
                }))
                .isInstanceOf(IllegalStateException.class);
        assertThat(task.hasUnsavedChanges()).isFalse();

        History history = History.of(task);
        task.setPoints(2);
        history.undo();
        task.save();
        assertThat(record().get("points")).isEqualTo(json("'many'"));

        history.redo();
        task.save();
        assertThat(record().get("points")).isEqualTo(json("2"));
    }

    @Test
    void aLargeModelKnowsThatAnAssignmentReplacedOne() {
        Task task = stored("{'title':'" + "a".repeat(20_000) + "','points':'many'}");

        task.setPoints(1);
        task.setPoints(0);

        assertThat(task.hasUnsavedChanges()).isTrue();
    }

    @Test
    void theyMoveWithTheirModelToAnotherRecord() {
        Task first = stored("{'title':'a','steps':[{'text':7,'done':'yes','by':'Ann'}]}");
        Task second = stored("{'title':'b'}");

        second.getSteps().add(first.getSteps().remove(0));
        second.save();

        assertThat(storedTasks.records().get(1).get("steps")).isEqualTo(json("[{'text':7,'done':'yes','by':'Ann'}]"));
    }

    @Test
    void anItemThatRepeatsAnIdNeverGetsAheadOfItsModel() {
        Task task = stored("{'title':'a','steps':[{'id':1,'text':'first'},{'id':1,'text':'second'}]}");

        task.getSteps().add(0, Model.create(Step.class));
        task.save();
        tasks.fetch();

        assertThat(task.getSteps().byId(1).getText()).isEqualTo("first");
        assertThat(record().get("steps").findValuesAsString("text")).containsExactly("", "first", "second");
    }

    @Test
    void aSubsetKeepsAnEntryThatIsNoIdButNotARepeatedOne() {
        Task task = stored("{'title':'a','watchers':['1',{'id':2},1]}");
        task.save();
        assertThat(record().get("watchers")).isEqualTo(json("['1',{'id':2},1]"));

        task.update(json("{'watchers':[3]}"));
        task.save();
        assertThat(record().get("watchers")).isEqualTo(json("[3,{'id':2}]"));
    }

    @Test
    void aClientsPatchesFollowAnUnreadableValue() {
        Task task = stored("{'title':'a','points':1}");
        Options client = Options.lenient().forClient();
        List<JsonNode> points = new ArrayList<>();
        task.onPatch(
                client,
                patch -> points.add(patch.valueStream()
                        .filter(step -> step.get("path").asString().equals("/points"))
                        .reduce((earlier, later) -> later)
                        .orElseThrow()
                        .get("value")));

        elsewhere(1, "{'points':'many'}");
        tasks.fetch();
        assertThat(task.toJsonNode(client).get("points")).isEqualTo(json("'many'"));
        assertThat(task.toJsonNode().get("points")).isEqualTo(json("1"));
        task.setPoints(1);

        assertThat(points).containsExactly(json("'many'"), json("1"));
    }

    @Test
    void anUnreadableValueNeedsNoChecksButItsReplacementDoes() {
        Task task = stored("{'title':['a']}");
        assertThat(task.isValid()).isTrue();

        task.setTitle("");
        assertThat(task.isValid()).isFalse();
    }

    @Test
    void aKeyThatAHookRenamesDoesNotWinOverALaterEdit() {
        ModelType<Model> type = ModelType.define("Renamed", renamed -> {
            renamed.attribute("name", String.class);
            renamed.serialize((model, json) -> json);
            renamed.parse(json -> ((ObjectNode) json).remove("old") instanceof StringNode old
                    ? ((ObjectNode) json).set("name", old)
                    : json);
        });
        Model model = fetched(type, "{'old':'a','extra':1}");

        model.set("name", "b");
        model.save();

        assertThat(record()).isEqualTo(json("{'id':1,'name':'b','extra':1}"));
    }

    @Test
    void aHookThatNeedsItsTypesStillWrites() {
        ModelType<Model> type = ModelType.define("Doubled", doubled -> {
            doubled.attribute("count", int.class);
            doubled.attribute("name", String.class);
            doubled.serialize(
                    (model, json) -> json.put("twice", 2 * json.get("count").intValue()));
        });
        Model model = fetched(type, "{'count':'many','name':'a','twice':8}");

        model.set("name", "b");
        model.save();

        assertThat(record()).isEqualTo(json("{'id':1,'count':'many','name':'b','twice':8}"));
    }

    @Test
    void aRecordFromBeforeItsVersionIsProtectedToo() {
        storedTasks.create(json("{'title':'a'}"), PLAIN);
        tasks.fetch();
        elsewhere(1, "{'title':'theirs','version':" + tasks.get(0).getVersion() + "}");

        tasks.get(0).setTitle("mine");

        assertThatThrownBy(tasks.get(0)::save).isInstanceOf(ConflictException.class);
    }

    public abstract static class Agenda extends Model {
        public abstract Meeting getFirst();

        @Default("[{\"note\":\"a\"},{\"created\":0}]")
        public abstract ModelCollection<Meeting> getOthers();
    }

    @Test
    void aDefaultFromTheClockStaysOutOfNestedDefaultsToo() {
        fetched(ModelType.of(Agenda.class), "{}").save();

        assertThat(record())
                .isEqualTo(
                        json(
                                "{'id':1,'first':{'note':''},'others':[{'note':'a'},{'created':'1970-01-01T00:00:00.000Z','note':''}]}"));
    }

    @Test
    void removingAnItemAlsoRemovesTheOnesThatRepeatItsId() {
        Task task = stored("{'title':'a','steps':[{'id':1,'text':'first'},{'id':1,'text':'second'},7]}");

        task.getSteps().clear();
        task.save();

        assertThat(record().get("steps")).isEqualTo(json("[7]"));
    }

    public abstract static class Scores extends Model {
        public abstract List<Integer> getAll();

        public abstract Map<String, Integer> getByName();
    }

    @Test
    void aListOrMapOfValuesHasThoseThatCanBeRead() {
        Scores scores = fetched(ModelType.of(Scores.class), "{'all':[1,'x'],'byName':{'a':1,'b':'x'}}");
        assertThat(scores.getByName()).isEqualTo(Map.of("a", 1));

        scores.editList(Scores::getAll, all -> all.add(2));
        scores.save();

        assertThat(record()).isEqualTo(json("{'id':1,'all':[1,2],'byName':{'a':1,'b':'x'}}"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aKeyThatAHookOnlyCopiesDoesNotWinOverALaterEdit(boolean serializes) {
        ModelType<Model> type = ModelType.define("Copied", copied -> {
            copied.attribute("name", String.class);
            copied.parse(json -> json.has("old") ? ((ObjectNode) json).set("name", json.get("old")) : json);
            if (serializes) {
                copied.serialize((model, json) -> json);
            }
        });
        Model model = fetched(type, "{'old':'a','extra':1}");
        model.save();
        assertThat(record()).isEqualTo(json("{'id':1,'name':'a','old':'a','extra':1}"));

        model.set("name", "b");
        model.save();
        assertThat(record()).isEqualTo(json("{'id':1,'name':'b','extra':1}"));
    }
}
