package dev.typer.value;

import static dev.typer.model.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.History;
import dev.typer.Model;
import dev.typer.Options;
import dev.typer.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What holds for a {@code List} holds for every type in {@link Containers}. Jackson makes the values that are assigned. */
class ContainerContractTest {
    private static final JsonMapper JACKSON = new JsonMapper();

    static Stream<Class<?>> types() {
        return Arrays.stream(Containers.class.getDeclaredClasses())
                .filter(Box.class::isAssignableFrom)
                .sorted(Comparator.comparing(Class::getName));
    }

    private static Box<Object> create(Class<Box<Object>> type) {
        return Model.create(
                type, Options.lenient().withSettings(Settings.defaults().failingOnProblems()));
    }

    private static String filled(Class<?> type) {
        return Box.holding(type.getAnnotation(Containers.Holds.class).json());
    }

    private static String start(Class<?> type) {
        return Box.holding(type.getAnnotation(Containers.Holds.class).start());
    }

    private static Object newValue(Class<?> type) {
        return JACKSON.readValue(
                json(type.getAnnotation(Containers.Holds.class).json()), JACKSON.constructType(Box.valueType(type)));
    }

    @ParameterizedTest
    @MethodSource("types")
    void aContainerStartsEmptyAndReadsItsOwnStartBack(Class<Box<Object>> type) {
        assertThat(create(type).toJson()).isEqualTo(start(type));
        assertThat(Model.from(type, "{}").toJson()).isEqualTo(start(type));
        assertThat(Model.from(type, start(type), Options.strict()).toJson()).isEqualTo(start(type));
    }

    @ParameterizedTest
    @MethodSource("types")
    void itsJsonIsThatOfJackson(Class<Box<Object>> type) {
        Box<Object> assigned = create(type);
        assigned.setValue(newValue(type));
        Box<Object> read = Model.from(type, filled(type), Options.strict());

        assertThat(assigned.toJson())
                .isEqualTo(filled(type))
                .isEqualTo(read.toJson())
                .isEqualTo(JACKSON.writeValueAsString(Map.of("value", newValue(type))));
        assertThat(read.getValue())
                .isInstanceOf(JACKSON.constructType(Box.valueType(type)).getRawClass());
    }

    @ParameterizedTest
    @MethodSource("types")
    void nothingThatIsGivenOrTakenLeadsIntoTheModel(Class<Box<Object>> type) {
        Box<Object> assigned = create(type);
        Object given = newValue(type);
        List<@Nullable Object> heard = assigned.changes();
        assigned.setValue(given);
        Box<Object> read = Model.from(type, filled(type));
        Box<Object> copy = read.copy();

        Tampering.with(given);
        Tampering.with(heard.get(0));
        for (Box<Object> box : List.of(assigned, read, copy)) {
            Tampering.with(box.getValue());
            Tampering.with(box.get("value"));
        }

        WarningLog.of(() -> assertThat(List.of(assigned, read, copy))
                .allSatisfy(box -> assertThat(box.toJson()).isEqualTo(filled(type))));
    }

    @ParameterizedTest
    @MethodSource("types")
    void anEqualValueIsNoChange(Class<Box<Object>> type) {
        Box<Object> box = create(type);
        List<@Nullable Object> heard = box.changes();
        box.setValue(newValue(type));
        History history = History.of(box);
        List<JsonNode> patches = new ArrayList<>();
        box.onPatch(patches::add);
        box.onChanges(() -> heard.add("changes"));

        box.setValue(newValue(type));
        box.setValue(box.getValue());
        box.update(filled(type));
        box.assignFrom(box.copy());

        assertThat(heard).hasSize(1);
        assertThat(patches).isEmpty();
        assertThat(history.canUndo()).isFalse();
    }

    @ParameterizedTest
    @MethodSource("types")
    void aRollbackAndAnUndoBringTheValueBack(Class<Box<Object>> type) {
        Box<Object> box = create(type);
        History history = History.of(box);
        assertThatThrownBy(() -> box.transaction(() -> {
                    box.setValue(newValue(type));
                    throw new IllegalStateException("stop");
                }))
                .hasMessage("stop");
        assertThat(box.toJson()).isEqualTo(start(type));

        Object given = newValue(type);
        box.setValue(given);
        history.undo();
        assertThat(box.toJson()).isEqualTo(start(type));
        Tampering.with(given);
        history.redo();
        assertThat(box.toJson()).isEqualTo(filled(type));

        box.applyMergePatch(Box.holding("null"));
        assertThat(box.toJson()).isEqualTo(start(type));
    }
}
