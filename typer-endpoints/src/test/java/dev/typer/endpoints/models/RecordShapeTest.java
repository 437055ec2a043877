package dev.typer.endpoints.models;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.annotation.SortedBy;
import dev.typer.internal.transaction.Step;
import dev.typer.io.Query;
import dev.typer.schema.ModelType;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/** Records that are not plain images of their models. */
class RecordShapeTest extends Fixture {
    private static final String FOREIGN = "{'title':'a','color':'red','size':{'width':1,'depth':2},"
            + "'steps':[{'id':1,'text':'x','by':'Ann'},{'text':'y','by':'Bob'}]}";

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Circle.class, name = "circle"),
        @JsonSubTypes.Type(value = Square.class, name = "square")
    })
    public abstract static class Shape extends Model {}

    public abstract static class Circle extends Shape {
        public abstract int getRadius();
    }

    public abstract static class Square extends Shape {
        public abstract int getSide();
    }

    public abstract static class Drawing extends Model {
        public abstract ModelCollection<Shape> getShapes();

        @SortedBy("text")
        public abstract ModelCollection<Step> getSteps();
    }

    private Drawing drawing(String json) {
        storedTasks.create(json(json), PLAIN);
        Drawing drawing = Model.from(Drawing.class, json("{'id':1}"), options);
        drawing.endpoint(storedTasks);
        drawing.fetch();
        return drawing;
    }

    private void assertForeignKeysAreStored() {
        assertThat(Stream.of("/color", "/size/depth", "/steps/0/by", "/steps/1/by")
                        .map(at -> record().at(at).asString("")))
                .containsExactly("red", "2", "Ann", "Bob");
    }

    @Test
    void unknownKeysAreAcceptedAndWrittenBack() {
        Task task = stored(FOREIGN);
        assertThat(problems).anyMatch(problem -> problem.getMessage().contains("/color"));
        assertThat(task.toJson()).doesNotContain("color");
        assertThat(task.hasUnsavedChanges()).isFalse();

        task.save();
        assertForeignKeysAreStored();
        task.set("size.width", 5);
        task.getSteps().get(1).setText("edited");
        task.saveChanges();
        assertForeignKeysAreStored();
    }

    @Test
    void unknownKeysComeAndGoDuringAnEdit() {
        Task task = stored("{'title':'a','old':1}");
        storedTasks.update("1", json(FOREIGN), VERSIONED);
        during(taskGate.holdReply(), task::fetchAsync, () -> task.setPoints(1));
        during(
                taskGate.holdReply(),
                task::saveAsync,
                () -> task.getSteps().get(1).setText("edited"));
        task.save();

        assertForeignKeysAreStored();
        assertThat(record().has("old")).isFalse();
    }

    @Test
    void unknownKeysFollowSortedItems() {
        drawing("{'steps':[{'text':'y','by':'Bob'},{'text':'x','by':'Ann'}]}").save();
        assertThat(record().get("steps"))
                .isEqualTo(json("[{'text':'x','done':false,'by':'Ann'},{'text':'y','done':false,'by':'Bob'}]"));
    }

    @Test
    void aStoredValueThatFailsItsCastStaysUntilItIsAssigned() {
        Task broken = stored("{'title':'a','points':'many'}");
        Task edited = stored("{'title':'b'}");
        elsewhere(2, "{'points':'many'}");
        during(taskGate.holdReply(), edited::fetchAsync, () -> edited.setTitle("c"));

        broken.save();
        edited.save();
        assertThat(storedTasks.records())
                .extracting(record -> record.get("points").asString())
                .containsExactly("many", "many");
        assertThat(problems).anyMatch(problem -> problem.getMessage().contains("/points"));

        // Even the default that stood in for it counts.
        broken.setPoints(0);
        assertThat(broken.hasUnsavedChanges()).isTrue();
        broken.saveChanges();
        assertThat(record().get("points")).isEqualTo(json("0"));
    }

    @Test
    void aStoredItemThatCannotBeReadStaysUntilItsListIsAssigned() {
        Drawing drawing = drawing("{'shapes':[{'kind':'star'},{'kind':'circle','radius':1}]}");
        assertThat(drawing.getShapes()).hasSize(1);

        drawing.getShapes().addJson(json("{'kind':'square'}"));
        drawing.save();
        assertThat(record().get("shapes").findValuesAsString("kind")).containsExactly("star", "circle", "square");

        drawing.set("shapes", drawing.getShapes().toJsonNode());
        drawing.save();
        assertThat(record().get("shapes")).hasSize(2);
    }

    @Test
    void recordsBecomeTheirSubtypesAndAnUnknownOneIsReported() {
        storedTasks.seed(json("[{'kind':'circle','radius':1},{'kind':'star'},{'kind':'square'}]")
                .toString());
        ModelCollection<Shape> shapes = ModelCollection.from(Shape.class, "[]", options);
        shapes.endpoint(storedTasks);
        shapes.fetch();
        assertThat(shapes).hasSize(2);
        assertThat(problems).singleElement().asString().contains("/kind");

        Shape square = shapes.byId(3);
        square.set("side", 4);
        square.saveChanges();
        storedTasks.update("1", json("{'kind':'square','side':2}"), PLAIN);
        shapes.fetch();

        assertThat(shapes.byId(3)).isSameAs(square);
        assertThat(shapes).allMatch(Square.class::isInstance);
        assertThat(shapes.pluck("side")).containsExactly(2, 4);
    }

    @Test
    void hooksShapeTheRecordBothWays() {
        ModelType<Model> type = ModelType.define("Wrapped", wrapped -> {
            wrapped.attribute("a", String.class);
            wrapped.attribute("b", String.class);
            wrapped.serialize((model, json) -> {
                ObjectNode fields = json.deepCopy().retain("a", "b");
                return json.retain("id").set("fields", fields);
            });
            wrapped.parse(json -> ((ObjectNode) json).remove("fields") instanceof ObjectNode fields
                    ? ((ObjectNode) json).setAll(fields)
                    : json);
            wrapped.endpoint(taskGate);
        });
        Model model = type.from(json("{'a':'1'}"));
        model.save();
        storedTasks.update("1", json("{'fields':{'a':'2','b':''},'extra':true}"), PLAIN);
        during(taskGate.holdReply(), model::fetchAsync, () -> model.set("b", "3"));
        model.saveChanges();

        assertThat(record()).isEqualTo(json("{'id':1,'fields':{'a':'2','b':'3'},'extra':true}"));
    }

    @Test
    void aQuerySelectsAPageAndCountsTheRest() {
        IntStream.range(0, 7)
                .forEach(i -> storedPeople.create(json("{'name':'p" + i + "','age':" + i % 2 + "}"), PLAIN));
        people.fetch(
                Query.all().where("age", 0).sortByDescending("name").offset(1).limit(2));

        assertThat(people.pluck(Person::getName)).containsExactly("p4", "p2");
        assertThat(people.total()).isEqualTo(4);
    }
}
