package dev.typer.json;

import static dev.typer.plan.Json.json;
import static dev.typer.plan.Json.patchedElsewhere;
import static dev.typer.plan.Json.refusal;
import static dev.typer.plan.Json.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.typer.History;
import dev.typer.Model;
import dev.typer.Options;
import dev.typer.ValidationError;
import dev.typer.annotation.Required;
import dev.typer.annotation.Secret;
import dev.typer.value.WarningLog;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** {@code @JsonAnySetter} and {@code @JsonAnyGetter}, in the forms that people write them in. */
class ExtraKeysTest {
    abstract static class Named extends Model {
        @Required
        public abstract String getName();

        public abstract void setName(String name);
    }

    abstract static class OnGetter extends Named {
        @JsonAnyGetter
        public abstract Map<String, Integer> getRest();

        public abstract void setRest(Map<String, Integer> rest);
    }

    abstract static class WithSetter extends Named {
        @JsonIgnore
        public abstract Map<String, Integer> getRest();

        @JsonAnyGetter
        Map<String, Integer> rest() {
            return getRest();
        }

        @JsonAnySetter
        void put(String key, int value) {
            editMap(WithSetter::getRest, rest -> rest.put(key, value));
        }
    }

    abstract static class WithMethods extends Named {
        private final Map<String, Integer> rest = new LinkedHashMap<>();

        @JsonAnyGetter
        public Map<String, Integer> getRest() {
            return rest;
        }

        @JsonAnySetter
        public void put(String key, Integer value) {
            rest.put(key, value);
        }
    }

    abstract static class OnField extends Named {
        @JsonAnyGetter
        @JsonAnySetter
        Map<String, Integer> rest;
    }

    @ParameterizedTest
    @ValueSource(classes = {OnGetter.class, WithSetter.class, WithMethods.class, OnField.class})
    void theKeysAreReadWrittenMergedCopiedAndRolledBack(Class<? extends Named> type) {
        Named model = Model.from(type, json("{'a':1,'name':'n','b':'2'}"), Options.strict());
        assertThat(model.toJson()).isEqualTo(json("{'name':'n','a':1,'b':2}"));
        assertThat(model.<Named>copy().toJson()).isEqualTo(model.toJson());

        model.update(json("{'c':3}"), Options.strict());
        model.applyMergePatch(json("{'a':null}"));
        model.applyPatch(json("[{'op':'move','from':'/b','path':'/d'}]"));
        assertThat(model.toJsonNode()).isEqualTo(tree("{'name':'n','c':3,'d':2}"));

        assertThat(refusal(() -> model.update(
                        json("{'name':'','e':5,'f':'six'}"), Options.strict().replacing())))
                .extracting(ValidationError::pointer)
                .containsExactly("/f", "/name");
        assertThat(model.toJsonNode()).isEqualTo(tree("{'name':'n','c':3,'d':2}"));

        model.update(json("{'name':'n','e':5}"), Options.strict().replacing());
        assertThat(model.toJson()).isEqualTo(json("{'name':'n','e':5}"));
    }

    @ParameterizedTest
    @ValueSource(classes = {OnGetter.class, WithSetter.class})
    void inAnAttributeTheyAreWatchedAndUndone(Class<? extends Named> type) {
        Named model = Model.from(type, json("{'name':'n','a':1,'b':2}"));
        JsonNode before = model.toJsonNode();
        List<JsonNode> patches = new ArrayList<>();
        AtomicInteger changes = new AtomicInteger();
        model.onPatch(patches::add);
        model.onChange("rest", (now, former) -> changes.incrementAndGet());
        try (History history = History.of(model)) {
            model.update(before, Options.strict().replacing());
            model.update(json("{'name':'n','a':5,'c/d':3}"), Options.strict().replacing());
            assertThat(changes).hasValue(1);
            assertThat(patchedElsewhere(before, patches.get(0))).isEqualTo(model.toJsonNode());
            history.undo();
        }
        assertThat(model.toJsonNode()).isEqualTo(before);
    }

    @Test
    void aKeyThatAnAttributeHasGoesAsideAndComesBack() {
        OnGetter model = Model.from(OnGetter.class, json("{'name':'n'}"));
        model.setRest(Map.of("name", 1, "rest", 2, "a", 3));
        assertThat(model.toJsonNode()).isEqualTo(tree("{'name':'n','rest':{'name':1,'rest':2,'a':3}}"));
        assertThat(Model.from(OnGetter.class, model.toJson()).getRest()).isEqualTo(model.getRest());
    }

    abstract static class Guarded extends Model {
        @Secret
        @JsonAnyGetter
        public abstract Map<String, Object> getRest();
    }

    @Test
    void secretKeysAreNeitherShownNorErased() {
        Guarded model = Model.from(Guarded.class, json("{'token':'t'}"));
        Options client = Options.strict().forClient();
        model.update(model.toJson(client), client.replacing());
        model.applyMergePatch(json("{'other':'o'}"), client);
        assertThat(model.toJson(client)).isEqualTo("{}");
        assertThat(model.getRest()).containsOnlyKeys("token", "other");
    }

    abstract static class Putting extends Model {
        @JsonAnyGetter
        public abstract Map<String, Object> getRest();

        @JsonAnySetter
        void put(String key, Object value) {
            getRest().put(key, value);
        }
    }

    @Test
    void aSetterThatEditsTheUnmodifiableMapIsToldWhatToDo() {
        assertThatThrownBy(() -> Model.from(Putting.class, json("{'a':1}")))
                .hasMessageContainingAll("Putting", "editMap");
    }

    abstract static class Unwatched extends Named {
        @JsonAnyGetter
        @JsonAnySetter
        final Map<String, Object> rest = new HashMap<>();
    }

    @Test
    void keysOutsideTheAttributesGetAWarning() {
        assertThat(WarningLog.of(() -> Model.create(Unwatched.class)))
                .singleElement()
                .asString()
                .startsWith("Unwatched.rest: its keys are kept outside the attributes");
    }
}
