package dev.typer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** What {@code path()} gives for an absent key is no JSON, wherever it is passed. */
class MissingNodeTest {
    private static final JsonNode ABSENT = JsonNodeFactory.instance.objectNode().path("absent");

    public abstract static class Part extends Model {
        public abstract int getSize();
    }

    public abstract static class Box extends Model {
        public abstract String getName();

        public abstract int getCount();

        public abstract List<String> getTags();

        public abstract Part getLid();

        public abstract ModelCollection<Part> getParts();
    }

    private final Box box = Model.from(Box.class, "{\"name\":\"a\",\"count\":1,\"parts\":[{\"id\":1}]}");

    @Test
    void asAWholeInputItIsAValidationError() {
        String before = box.toJson();
        List<Runnable> calls = List.of(
                () -> box.update(ABSENT),
                () -> box.update(ABSENT, Options.strict()),
                () -> box.applyPatch(ABSENT),
                () -> box.applyMergePatch(ABSENT),
                () -> box.getParts().update(ABSENT),
                () -> box.getParts().addJson(ABSENT, Options.strict()),
                () -> Model.from(Box.class, ABSENT),
                () -> ModelCollection.from(Part.class, ABSENT));

        assertThat(calls).allSatisfy(call -> assertThatThrownBy(call::run).isInstanceOf(ValidationException.class));
        assertThat(box.toJson()).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"name", "count", "tags", "lid", "parts"})
    void asAValueItIsATypeErrorAtItsPlace(String key) {
        String before = box.toJson();

        assertThatThrownBy(() -> box.update(Map.of(key, ABSENT), Options.strict()))
                .isInstanceOf(ValidationException.class)
                .hasMessageContaining("/" + key + ": a missing value is not");
        box.set(key, ABSENT);

        assertThat(box.toJson()).isEqualTo(before);
        assertThat(box.isValid(key)).isFalse();
    }
}
