package dev.typer.value;

import static dev.typer.model.Fixtures.json;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonKey;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.typer.Model;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.EnumNamingStrategies;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.EnumNaming;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;

/** An enum for each way in which Jackson lets one be spelled. Each has the constants IN_WORK and DONE. */
final class Enums {
    private Enums() {}

    enum Plain {
        IN_WORK,
        DONE
    }

    enum Renamed {
        @JsonProperty("in work")
        @JsonAlias("busy")
        IN_WORK,
        DONE
    }

    @EnumNaming(EnumNamingStrategies.KebabCaseStrategy.class)
    enum Kebab {
        IN_WORK,
        @JsonProperty("Finished")
        DONE
    }

    enum Lettered {
        IN_WORK,
        DONE;

        @JsonValue
        String letter() {
            return name().substring(0, 1).toLowerCase(Locale.ROOT);
        }
    }

    enum Numbered {
        IN_WORK(10),
        DONE(20);

        @JsonValue
        final long number;

        Numbered(long number) {
            this.number = number;
        }
    }

    interface Coded {
        @JsonValue
        int code();
    }

    enum Inherited implements Coded {
        IN_WORK,
        DONE;

        @Override
        public int code() {
            return name().length();
        }
    }

    enum Created {
        IN_WORK,
        DONE;

        @JsonCreator
        static Created of(String text) {
            return valueOf(text.replace('!', '_'));
        }
    }

    enum Keyed {
        IN_WORK,
        DONE;

        @JsonKey
        String key() {
            return "key of " + name();
        }
    }

    @JsonFormat(shape = JsonFormat.Shape.NUMBER)
    enum Indexed {
        IN_WORK,
        DONE
    }

    @JsonFormat(shape = JsonFormat.Shape.OBJECT)
    enum Shaped {
        IN_WORK,
        DONE;

        @JsonProperty("size")
        int size() {
            return name().length();
        }
    }

    @JsonFormat(with = JsonFormat.Feature.ACCEPT_CASE_INSENSITIVE_VALUES)
    enum AnyCase {
        IN_WORK,
        DONE
    }

    @JsonSerialize(using = Marker.class)
    @JsonDeserialize(using = Unmarker.class)
    enum Marked {
        IN_WORK,
        DONE
    }

    static final class Marker extends ValueSerializer<Marked> {
        @Override
        public void serialize(Marked value, JsonGenerator out, SerializationContext context) {
            out.writeString("#" + value.name());
        }
    }

    static final class Unmarker extends ValueDeserializer<Marked> {
        @Override
        public Marked deserialize(JsonParser in, DeserializationContext context) {
            return Marked.valueOf(in.getString().replace("#", ""));
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @JacksonAnnotationsInside
    @EnumNaming(EnumNamingStrategies.LowerCamelCaseStrategy.class)
    @interface CamelCase {}

    @CamelCase
    enum Bundled {
        IN_WORK,
        DONE
    }

    enum PlainMixIn {
        @JsonProperty("working")
        IN_WORK,
        @JsonEnumDefaultValue
        DONE
    }

    /** An enum in each place where a model can have one. */
    public abstract static class Places<E extends Enum<E>> extends Model {
        public abstract E getValue();

        public abstract List<E> getList();

        public abstract Map<E, Integer> getMap();

        public abstract Optional<E> getOptional();

        public abstract EnumSet<E> getEnumSet();

        public abstract EnumMap<E, Integer> getEnumMap();
    }

    /** The same as a plain class. */
    record Bean<E extends Enum<E>>(
            E value,
            List<E> list,
            Map<E, Integer> map,
            Optional<E> optional,
            EnumSet<E> enumSet,
            EnumMap<E, Integer> enumMap) {
        static <E extends Enum<E>> Bean<E> of(E constant) {
            Map<E, Integer> map = Map.of(constant, 1);
            return new Bean<>(
                    constant, List.of(constant), map, Optional.of(constant), EnumSet.of(constant), new EnumMap<>(map));
        }

        static <E extends Enum<E>> Bean<E> of(Places<E> model) {
            return new Bean<>(
                    model.getValue(),
                    model.getList(),
                    model.getMap(),
                    model.getOptional(),
                    model.getEnumSet(),
                    model.getEnumMap());
        }
    }

    /** The document that has that JSON, written with single quotes, in each place. */
    static String everywhere(String value) {
        String key = value.startsWith("'") ? value : "'" + value + "'";
        return json("{'value':%1$s,'list':[%1$s],'map':{%2$s:1},'optional':%1$s,'enumSet':[%1$s],'enumMap':{%2$s:1}}"
                .formatted(value, key));
    }

    abstract static class OfPlain extends Places<Plain> {}

    abstract static class OfRenamed extends Places<Renamed> {}

    abstract static class OfKebab extends Places<Kebab> {}

    abstract static class OfLettered extends Places<Lettered> {}

    abstract static class OfNumbered extends Places<Numbered> {}

    abstract static class OfInherited extends Places<Inherited> {}

    abstract static class OfCreated extends Places<Created> {}

    abstract static class OfKeyed extends Places<Keyed> {}

    abstract static class OfIndexed extends Places<Indexed> {}

    abstract static class OfShaped extends Places<Shaped> {}

    abstract static class OfAnyCase extends Places<AnyCase> {}

    abstract static class OfMarked extends Places<Marked> {}

    abstract static class OfBundled extends Places<Bundled> {}
}
