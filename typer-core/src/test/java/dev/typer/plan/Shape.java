package dev.typer.plan;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.typer.Model;

@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Shape.Circle.class, name = "circle"),
    @JsonSubTypes.Type(value = Shape.Square.class, name = "square")
})
public abstract class Shape extends Model {
    public abstract static class Circle extends Shape {
        public abstract int getRadius();
    }

    public abstract static class Square extends Shape {
        public abstract int getSide();
    }
}
