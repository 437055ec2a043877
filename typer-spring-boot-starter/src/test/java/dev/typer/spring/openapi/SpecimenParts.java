package dev.typer.spring.openapi;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.annotation.Define;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.Required;
import dev.typer.annotation.Secret;
import jakarta.validation.constraints.Min;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Year;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonNaming;
import tools.jackson.databind.node.JsonNodeFactory;

/** The types of {@link Specimen}'s attributes. */
public final class SpecimenParts {
    private SpecimenParts() {}

    /** A validation group that nothing asks for. */
    public interface Later {}

    public enum Stage {
        OPEN,
        @JsonProperty("in-progress")
        DOING
    }

    public enum Grade {
        LOW(1),
        HIGH(2);

        @JsonValue
        final int number;

        Grade(int number) {
            this.number = number;
        }
    }

    public record Sku(@JsonValue String code) {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        public Sku {}
    }

    public record Money(BigDecimal amount, Currency currency, LocalDateTime booked) {}

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    public record Parcel(
            @Min(1) Integer weightGrams,
            @JsonFormat(pattern = "dd.MM.yyyy") LocalDate sent,
            List<String> labels,
            @SuppressWarnings("ArrayRecordComponent") byte[] seal,
            Year year,
            @JsonProperty("wait") Duration delay,
            Stage stage,
            Parcel inner) {}

    public record Pair<L, R>(L left, R right) {}

    public static class Preferences {
        public String theme;
        public Map<String, Integer> sizes;
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_OBJECT)
    @JsonSubTypes(@JsonSubTypes.Type(value = Dot.class, name = "dot"))
    public interface Figure {}

    public record Dot(int size) implements Figure {}

    public interface Stock {
        abstract class Item extends Model {
            public abstract int getCount();
        }
    }

    public interface Menu {
        abstract class Item extends Model {
            public abstract String getCount();
        }
    }

    /** No models, but swagger would give one of them the name of a model. */
    public interface Receipt {
        record Branch(boolean name) {}

        record Paper(Branch first, List<Branch> rest) {}
    }

    /** Has the name that the schema of a specimen's patch would get. */
    public abstract static class SpecimenPatch extends Model {
        public abstract boolean isSewn();
    }

    public abstract static class Branch extends Model {
        @Required
        public abstract String getName();

        @Required
        @Secret
        public abstract String getKey();

        public abstract ModelCollection<Branch> getBranches();
    }

    public abstract static class Wrapped extends Model {
        public abstract int getValue();

        @Define
        static void define(Definition<Wrapped> wrapped) {
            wrapped.serialize((model, json) -> json.get("value"));
            wrapped.parse(json -> json.isObject()
                    ? json
                    : JsonNodeFactory.instance.objectNode().set("value", json));
        }
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({
        @JsonSubTypes.Type(
                value = Bike.class,
                names = {"bike", "bicycle"}),
        @JsonSubTypes.Type(value = Car.class, name = "car"),
        @JsonSubTypes.Type(value = Van.class, name = "van")
    })
    public abstract static class Vehicle extends Model {
        public abstract @Nullable Long getId();
    }

    public abstract static class Bike extends Vehicle {
        public abstract byte getGears();
    }

    public abstract static class Car extends Vehicle {}

    public abstract static class Van extends Car {
        public abstract @Nullable Integer getLoad();
    }

    @Endpoint("keepers")
    public abstract static class Keeper extends Model {
        public abstract @Nullable String getId();
    }
}
