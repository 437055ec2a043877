package dev.typer.model;

import static dev.typer.model.Fixtures.assertJson;
import static dev.typer.model.Fixtures.json;
import static dev.typer.model.Fixtures.read;
import static dev.typer.model.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PolymorphismTest {
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Circle.class, name = "circle"),
        @JsonSubTypes.Type(value = Square.class, name = "square")
    })
    abstract static class Shape extends Model {
        abstract Long getId();
    }

    abstract static class Circle extends Shape {
        abstract int getRadius();
    }

    abstract static class Square extends Shape {
        abstract int getSide();
    }

    abstract static class Drawing extends Model {
        abstract Shape getFrame();

        abstract ModelCollection<Shape> getShapes();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'kind':'circle','id':1,'radius':2}",
                "{'id':1,'kind':'circle','radius':2}",
                "{'radius':2,'id':1,'kind':'circle'}"
            })
    void theTypeKeyMayStandAnywhere(String circle) {
        String written = "{'kind':'circle','id':1,'radius':2}";
        assertJson(Model.from(Shape.class, json(circle), Options.strict()), written);
        Drawing drawing =
                Model.from(Drawing.class, json("{'frame':" + circle + ",'shapes':[" + circle + "]}"), Options.strict());
        assertJson(drawing, "{'frame':" + written + ",'shapes':[" + written + "]}");
        assertJson(drawing.copy(), drawing.toJson());
    }

    @Test
    void anUpdateKeepsTheInstanceUnlessItNamesAnotherType() {
        Drawing drawing = read(
                Drawing.class,
                "{'frame':{'kind':'circle'},'shapes':[{'kind':'circle','id':1},{'kind':'circle','id':2}]}");
        Shape first = drawing.getShapes().get(0);
        List<Shape> replaced = new ArrayList<>();
        drawing.onReplace(Drawing::getFrame, (now, before) -> replaced.add(before));
        drawing.update(json("{'frame':{'radius':1},'shapes':[{'id':1,'radius':5},{'id':2,'side':3,'kind':'square'}]}"));
        assertThat(replaced).isEmpty();
        assertThat(drawing.getShapes().get(0)).isSameAs(first);
        assertThat(drawing.getShapes().byId(2)).isInstanceOf(Square.class);
        drawing.update(
                json("{'frame':{'kind':'square'},'shapes':[{'id':1,'kind':'square'}]}"),
                Options.strict().withRemove(false));
        assertThat(replaced).singleElement().isInstanceOf(Circle.class);
        assertJson(drawing.getShapes(), "[{'kind':'square','id':1,'side':0},{'kind':'square','id':2,'side':3}]");
        assertThat(first.owner()).isNull();
    }

    @Test
    void anUnknownOrMissingTypeIsRefused() {
        assertThatThrownBy(() -> Model.from(Shape.class, json("{'kind':'java.io.File'}")))
                .hasMessage("Shape /kind: must be one of circle, square");
        assertThat(refusal(() -> Model.from(Drawing.class, json("{'shapes':[{'id':1},{'kind':5}]}"), Options.strict())))
                .containsExactly("/shapes/0/kind type", "/shapes/1/kind type");
    }

    @Test
    void aRootCannotChangeItsType() {
        Shape circle = read(Shape.class, "{'kind':'circle'}");
        assertThatThrownBy(() -> circle.update(json("{'kind':'square'}")))
                .hasMessageContaining("cannot change from circle; make a new model");
    }

    @Test
    void aBaseWithNoNameStartsAsNull() {
        assertJson(Model.create(Drawing.class), "{'frame':null,'shapes':[]}");
    }

    @Test
    void assignFromReplacesModelsOfAnotherType() {
        Drawing target = read(Drawing.class, "{'frame':{'kind':'circle'},'shapes':[{'kind':'circle','id':1}]}");
        Drawing source = read(Drawing.class, "{'frame':{'kind':'square'},'shapes':[{'kind':'square','id':1}]}");
        target.assignFrom(source);
        assertThat(target.toJson()).isEqualTo(source.toJson());
    }
}
