package dev.typer.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.Gson;
import com.google.gson.JsonIOException;
import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Subset;
import dev.typer.annotation.Define;
import dev.typer.annotation.DontSave;
import dev.typer.annotation.Secret;
import dev.typer.annotation.SubsetOf;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;

/** Mappers that lack Typer's module. */
class OtherMappersTest {
    interface Writer {
        String write(Object value) throws Exception;
    }

    abstract static class Key extends Model {
        public abstract String getId();

        @Secret
        @JsonProperty("code")
        public abstract String getValue();

        public abstract String getHint();

        @Define
        static void define(Definition<Key> key) {
            key.attribute(Key::getHint).secret();
        }
    }

    abstract static class Ring extends Model {
        public abstract LocalDate getMade();

        public abstract BigDecimal getWeight();

        public abstract ModelCollection<Key> getKeys();

        public abstract Map<String, Key> getSpares();

        @SubsetOf("keys")
        public abstract Subset<Key> getLost();

        @DontSave
        public abstract String getDraft();

        public String getFirstCode() {
            return getKeys().get(0).getValue();
        }
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes(@JsonSubTypes.Type(value = Pin.class, name = "pin"))
    abstract static class Lock extends Model {}

    abstract static class Pin extends Lock {
        public abstract int getLength();

        @Secret
        public abstract String getDigits();
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind", include = JsonTypeInfo.As.EXISTING_PROPERTY)
    @JsonSubTypes(@JsonSubTypes.Type(value = Bell.class, name = "bell"))
    abstract static class Alarm extends Model {
        public abstract String getKind();
    }

    abstract static class Bell extends Alarm {}

    record Door(Lock lock, Alarm alarm) {}

    private final Ring ring = Model.from(Ring.class, """
            {"made":"2026-03-04","weight":1.10,"keys":[{"id":"a","code":"hush","hint":"hush"}],
             "spares":{"s":{"id":"b","code":"hush"}},"lost":["a"],"draft":"hush"}""");

    static Stream<Named<Writer>> mappers() {
        return Stream.of(
                Named.of("Jackson 2", new ObjectMapper()::writeValueAsString),
                Named.of("Jackson 3", new JsonMapper()::writeValueAsString),
                Named.of(
                        "Jackson 2, by way of a map",
                        value -> new ObjectMapper()
                                .writeValueAsString(new ObjectMapper().convertValue(value, Object.class))));
    }

    @ParameterizedTest
    @MethodSource("mappers")
    void aModelIsWrittenAsAClientSeesIt(Writer mapper) throws Exception {
        assertThat(mapper.write(ring))
                .isEqualTo(ring.toJson(Options.lenient().forClient()))
                .contains("\"weight\":1.10")
                .doesNotContain("hush", "valid", "disposed");
    }

    @ParameterizedTest
    @MethodSource("mappers")
    void soAreItsParts(Writer mapper) throws Exception {
        assertThat(mapper.write(List.of(ring.getKeys(), ring.getSpares(), ring.getLost())))
                .isEqualTo("[[{\"id\":\"a\"}],{\"s\":{\"id\":\"b\"}},[\"a\"]]");
    }

    @ParameterizedTest
    @MethodSource("mappers")
    void aSubtypeIsNamedOnce(Writer mapper) throws Exception {
        Pin pin = Model.from(Pin.class, "{\"length\":4,\"digits\":\"hush\"}");
        String json = "{\"kind\":\"pin\",\"length\":4}";

        assertThat(mapper.write(pin)).isEqualTo(json);
        assertThat(mapper.write(List.of(pin))).isEqualTo("[" + json + "]");
        assertThat(mapper.write(new Door(pin, Model.create(Bell.class))))
                .isEqualTo("{\"lock\":" + json + ",\"alarm\":{\"kind\":\"bell\"}}");
    }

    @Test
    void readingIsRefused() {
        assertThatThrownBy(() -> new ObjectMapper().readValue("{\"id\":\"a\"}", Key.class))
                .hasMessageContaining("abstract");
        assertThatThrownBy(() -> new JsonMapper().readValue("{\"id\":\"a\"}", Key.class))
                .hasMessageContaining("abstract");
    }

    @Test
    void gsonRefusesAModel() {
        assertThatThrownBy(() -> new Gson().toJson(ring)).isInstanceOf(JsonIOException.class);
    }
}
