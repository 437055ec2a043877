package dev.typer.json;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.Subset;
import dev.typer.annotation.Required;
import dev.typer.annotation.Secret;
import dev.typer.annotation.SubsetOf;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.module.SimpleModule;

/** The models and values of the module's tests. */
final class Shop {
    private Shop() {}

    record Size(int widthCm, int heightCm) {}

    /** Only the test's module can read or write it. */
    static final class Code {
        private final String text;

        Code(String text) {
            this.text = text;
        }

        static SimpleModule module() {
            return new SimpleModule()
                    .addSerializer(Code.class, new ValueSerializer<>() {
                        @Override
                        public void serialize(Code code, JsonGenerator out, SerializationContext context) {
                            out.writePOJO("#" + code.text);
                        }
                    })
                    .addDeserializer(Code.class, new ValueDeserializer<>() {
                        @Override
                        public Code deserialize(JsonParser parser, DeserializationContext context) {
                            return new Code(parser.getString().substring(1));
                        }
                    });
        }
    }

    abstract static class Line extends Model {
        public abstract @Nullable Long getId();

        public abstract int getUnitCount();

        public abstract void setUnitCount(int count);

        @Secret
        public abstract String getPin();
    }

    record Gift(Line line) {}

    abstract static class Parcel extends Model {
        public abstract @Nullable Size getBoxSize();

        public abstract @Nullable Code getCode();

        public abstract @Nullable Gift getGift();
    }

    abstract static class Invoice extends Model {
        @Required
        public abstract String getTitle();

        public abstract @Nullable BigDecimal getTotal();

        public abstract @Nullable Instant getSent();
    }

    static final class Lines extends ModelCollection<Line> {}

    abstract static class Depot extends Store {
        public abstract ModelCollection<Line> getLines();

        @SubsetOf("lines")
        public abstract Subset<Line> getPicked();
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({@JsonSubTypes.Type(value = Card.class, name = "card")})
    abstract static class Payment extends Model {}

    abstract static class Card extends Payment {
        public abstract String getNumber();
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({@JsonSubTypes.Type(value = Note.class, name = "note")})
    interface Attachment {}

    abstract static class Note extends Model implements Attachment {
        public abstract String getText();
    }
}
