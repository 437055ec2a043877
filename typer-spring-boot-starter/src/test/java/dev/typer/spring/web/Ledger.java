package dev.typer.spring.web;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.annotation.Default;
import dev.typer.annotation.Define;
import dev.typer.annotation.Secret;
import dev.typer.annotation.Version;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A model with every kind of attribute that can read a stored value in one way and write it in another. */
public abstract class Ledger extends Model {
    public abstract @Nullable Long getId();

    @Version
    public abstract long getVersion();

    public abstract String getTitle();

    public abstract int getQty();

    public abstract double getPrice();

    public abstract boolean isPaid();

    @Default("DRAFT")
    public abstract Stage getStage();

    public abstract Instant getCreated();

    public abstract @Nullable LocalDate getDue();

    public abstract List<String> getTags();

    public abstract Map<String, Integer> getCounts();

    public abstract @Nullable Address getAddress();

    public abstract @Nullable Integer getRank();

    @JsonAlias("client")
    public abstract String getCustomer();

    @Secret
    public abstract int getPin();

    public abstract int getCents();

    public abstract String getCode();

    public abstract Size getSize();

    public abstract ModelCollection<Entry> getEntries();

    public abstract ModelCollection<Shape> getShapes();

    public abstract @Nullable Shape getLogo();

    public abstract Envelope getEnvelope();

    @Define
    static void define(Definition<Ledger> ledger) {
        ledger.attribute(Ledger::getRank).omitNull();
        ledger.attribute(Ledger::getCode).onSet(code -> code.toUpperCase(Locale.ROOT));
        ledger.attribute(Ledger::getCents)
                .parse(json -> json.isString() ? json.asString().replace("c", "") : json)
                .toJson(cents -> cents + "c");
    }

    public enum Stage {
        DRAFT,
        ACTIVE
    }

    public record Address(String city) {}

    public abstract static class Size extends Model {
        public abstract int getW();

        public abstract int getH();
    }

    public abstract static class Entry extends Model {
        public abstract int getAmount();

        @Default("DRAFT")
        public abstract Stage getStage();

        public abstract Instant getAt();
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Circle.class, name = "circle"),
        @JsonSubTypes.Type(
                value = Square.class,
                names = {"square", "box"})
    })
    public abstract static class Shape extends Model {}

    public abstract static class Circle extends Shape {
        public abstract int getRadius();
    }

    public abstract static class Square extends Shape {
        public abstract int getSide();
    }

    /** Its JSON has the attributes under "fields". */
    public abstract static class Envelope extends Model {
        public abstract int getWeight();

        public abstract String getTo();

        @Define
        static void define(Definition<Envelope> envelope) {
            envelope.serialize((model, json) -> json.objectNode().set("fields", json));
            envelope.parse(json -> ((ObjectNode) json).remove("fields") instanceof ObjectNode fields
                    ? ((ObjectNode) json).setAll(fields)
                    : json);
        }
    }
}
