package dev.typer.json;

import static dev.typer.plan.Json.json;
import static dev.typer.plan.Json.tree;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonGetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.ValidationError;
import dev.typer.annotation.ReadOnly;
import dev.typer.annotation.Secret;
import dev.typer.schema.ModelType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

/** The key that names a subtype is written once and with its value, however it is named, placed or declared. */
class TypeKeyTest {
    private static final Options SNAKE = Options.strict()
            .withSettings(Settings.defaults()
                    .withMapper(JsonMapper.builder()
                            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                            .build()));

    enum Action {
        @JsonProperty("opened")
        OPENED
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "event_type")
    @JsonSubTypes(
            @JsonSubTypes.Type(
                    value = RenamedOpened.class,
                    names = {"opened", "reopened"}))
    abstract static class Renamed extends Model {
        public abstract String getEventType();

        public abstract void setEventType(String type);
    }

    abstract static class RenamedOpened extends Renamed {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "event_type")
    @JsonSubTypes(
            @JsonSubTypes.Type(
                    value = InSubtypeOpened.class,
                    names = {"opened", "reopened"}))
    abstract static class InSubtype extends Model {}

    abstract static class InSubtypeOpened extends InSubtype {
        public abstract String getEventType();
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "event_type")
    @JsonSubTypes(
            @JsonSubTypes.Type(
                    value = ByMethodOpened.class,
                    names = {"opened", "reopened"}))
    abstract static class ByMethod extends Model {
        @JsonProperty
        public String getEventType() {
            return "opened";
        }
    }

    abstract static class ByMethodOpened extends ByMethod {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "event_type")
    @JsonSubTypes(
            @JsonSubTypes.Type(
                    value = IgnoredOpened.class,
                    names = {"opened", "reopened"}))
    abstract static class Ignored extends Model {
        @JsonIgnore
        public abstract String getEventType();
    }

    abstract static class IgnoredOpened extends Ignored {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "event_type")
    @JsonSubTypes(
            @JsonSubTypes.Type(
                    value = SecretiveOpened.class,
                    names = {"opened", "reopened"}))
    abstract static class Secretive extends Model {
        @Secret
        public abstract String getEventType();
    }

    abstract static class SecretiveOpened extends Secretive {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "event_type")
    @JsonSubTypes(
            @JsonSubTypes.Type(
                    value = GuardedOpened.class,
                    names = {"opened", "reopened"}))
    abstract static class Guarded extends Model {
        @ReadOnly
        public abstract String getEventType();
    }

    abstract static class GuardedOpened extends Guarded {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "event_type")
    @JsonSubTypes(
            @JsonSubTypes.Type(
                    value = OmittedOpened.class,
                    names = {"opened", "reopened"}))
    abstract static class Omitted extends Model {
        @JsonInclude(JsonInclude.Include.NON_DEFAULT)
        public abstract @Nullable String getEventType();
    }

    abstract static class OmittedOpened extends Omitted {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "event_type")
    @JsonSubTypes(
            @JsonSubTypes.Type(
                    value = AsEnumOpened.class,
                    names = {"opened", "reopened"}))
    abstract static class AsEnum extends Model {
        public abstract Action getEventType();
    }

    abstract static class AsEnumOpened extends AsEnum {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "event_type")
    @JsonSubTypes(
            @JsonSubTypes.Type(
                    value = ByGetterNameOpened.class,
                    names = {"opened", "reopened"}))
    abstract static class ByGetterName extends Model {
        @JsonGetter("event_type")
        public abstract String getKind();
    }

    abstract static class ByGetterNameOpened extends ByGetterName {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "event_type")
    @JsonSubTypes(
            @JsonSubTypes.Type(
                    value = AliasedOpened.class,
                    names = {"opened", "reopened"}))
    abstract static class Aliased extends Model {
        @JsonAlias("event_type")
        public abstract String getKind();
    }

    abstract static class AliasedOpened extends Aliased {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "eventType")
    @JsonSubTypes(
            @JsonSubTypes.Type(
                    value = JavaNameOpened.class,
                    names = {"opened", "reopened"}))
    abstract static class JavaName extends Model {
        public abstract String getEventType();
    }

    abstract static class JavaNameOpened extends JavaName {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    @JsonSubTypes(
            @JsonSubTypes.Type(
                    value = NumberedOpened.class,
                    names = {"1", "reopened"}))
    abstract static class Numbered extends Model {
        public abstract int getType();
    }

    abstract static class NumberedOpened extends Numbered {}

    @ParameterizedTest
    @ValueSource(
            classes = {
                Renamed.class,
                InSubtype.class,
                ByMethod.class,
                Ignored.class,
                Secretive.class,
                Guarded.class,
                Omitted.class,
                AsEnum.class,
                ByGetterName.class,
                Aliased.class
            })
    void theKeyComesOnce(Class<? extends Model> type) {
        for (String input : List.of("{'event_type':'opened','id':1}", "{'id':1,'event_type':'opened'}")) {
            for (Options options : List.of(SNAKE, SNAKE.forClient())) {
                Model read = Model.from(type, json(input), options);
                read.update("{}", options.replacing());
                read.applyPatch(json("[{'op':'replace','path':'/id','value':2}]"), options);
                for (Model model : List.of(
                        read,
                        ModelType.of(read).create(options),
                        ModelType.of(read).create())) {
                    String written = model.toJson(options);
                    assertThat(written).containsOnlyOnce("event_type").contains(json("'event_type':'opened'"));
                    assertThat(Model.from(type, written, options).toJson(options))
                            .isEqualTo(written);
                }
            }
        }
    }

    @Test
    void theAttributeHasTheNameThatCame() {
        assertThat(Model.from(Renamed.class, json("{'event_type':'reopened'}"), SNAKE)
                        .getEventType())
                .isEqualTo("reopened");
    }

    @Test
    void aKeyThatTheStrategyTakesFromItsAttributeIsStillWritten() {
        String written = Model.create(JavaNameOpened.class, SNAKE).toJson();
        assertThat(Model.from(JavaName.class, written, SNAKE)).isInstanceOf(JavaNameOpened.class);
    }

    @Test
    void aNumberNamesATypeToo() {
        assertThat(Model.from(Numbered.class, Model.create(NumberedOpened.class).toJson(), Options.strict())
                        .toJson())
                .isEqualTo(json("{'type':1}"));
    }

    @Test
    void anAttributeThatNamesNoTypeIsInvalid() {
        Renamed event = Model.create(RenamedOpened.class, SNAKE);
        event.setEventType("closed");
        assertThat(event.validationErrors())
                .extracting(ValidationError::toString)
                .containsExactly("/event_type: must be opened, the name of the model's type");
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind", defaultImpl = Unknown.class)
    @JsonSubTypes({@JsonSubTypes.Type(value = Issue.class, name = "issue")})
    abstract static class Hook extends Model {}

    abstract static class Unknown extends Hook {
        public abstract String getKind();

        @JsonAnyGetter
        public abstract Map<String, Object> getRest();
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "action")
    @JsonSubTypes(@JsonSubTypes.Type(value = Closed.class, name = "closed"))
    abstract static class Issue extends Hook {}

    abstract static class Closed extends Issue {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "action", defaultImpl = Unnamed.class)
    abstract static class Unnamed extends Model {
        public abstract Action getAction();
    }

    @Test
    void theDefaultTypeNeedsNoConstantOfItsOwn() {
        assertThat(Model.from(Unnamed.class, "{}", Options.strict()).getAction())
                .isNull();
    }

    @Test
    void aSubtypeMayHaveSubtypesUnderAnotherKey() {
        String written = Model.create(Closed.class).toJson();
        assertThat(written).isEqualTo(json("{'kind':'issue','action':'closed'}"));
        assertThat(Model.from(Hook.class, written, Options.strict())).isInstanceOf(Closed.class);
    }

    @Test
    void theDefaultTypeKeepsAnUnknownNameAndItsData() {
        JsonNode input = tree("[{'id':1,'kind':'star','count':2},{'id':2,'kind':'issue','action':'closed'}]");
        ModelCollection<Hook> hooks = ModelCollection.from(Hook.class, input.toString(), Options.strict());
        assertThat(hooks.toJsonNode()).isEqualTo(input);

        hooks.update(json("[{'id':1,'kind':'issue','action':'closed'},{'id':2,'kind':'fork'}]"), Options.strict());
        assertThat(hooks.get(0)).isInstanceOf(Closed.class);
        assertThat(hooks.get(1)).isInstanceOf(Unknown.class);
    }
}
