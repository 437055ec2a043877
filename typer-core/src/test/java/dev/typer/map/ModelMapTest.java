package dev.typer.map;

import static dev.typer.plan.Json.json;
import static dev.typer.plan.Json.refusal;
import static dev.typer.plan.Json.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.typer.DefinitionException;
import dev.typer.Event;
import dev.typer.Model;
import dev.typer.Options;
import dev.typer.ValidationError;
import dev.typer.annotation.Required;
import dev.typer.annotation.Secret;
import dev.typer.json.TyperModule;
import dev.typer.schema.AttributeType;
import dev.typer.schema.ModelType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A {@code Map} whose values are owned models. */
class ModelMapTest {
    abstract static class Address extends Model {
        @Required
        public abstract String getCity();

        public abstract void setCity(String city);

        public abstract int getFloor();

        @Secret
        public abstract String getDoorCode();
    }

    enum Use {
        HOME,
        @JsonProperty("at-work")
        WORK
    }

    abstract static class Person extends Model {
        @jakarta.validation.constraints.Size(max = 3)
        public abstract Map<String, Address> getAddresses();

        public abstract void setAddresses(Map<String, Address> addresses);
    }

    abstract static class Keyed extends Model {
        public abstract Map<Long, Address> getByNumber();

        public abstract @Nullable Map<Use, Address> getByUse();

        public abstract void setByUse(@Nullable Map<Use, Address> addresses);
    }

    private final Person ann = Model.from(
            Person.class,
            json("{'addresses':{'home':{'city':'Oslo','floor':2,'doorCode':'1'},'work':{'city':'Moss'}}}"));
    private final Map<String, Address> addresses = ann.getAddresses();
    private final Address home = addresses.get("home");
    private final Address work = addresses.get("work");

    private static Address in(String city) {
        return Model.from(Address.class, Map.of("city", city));
    }

    @Test
    void startsEmptyAndOwnsItsModels() {
        assertThat(Model.create(Person.class).toJson()).isEqualTo(json("{'addresses':{}}"));
        assertThat(home.owner()).isSameAs(ann);
        assertThat(home.collection()).isNull();
        assertThat(ann.get("addresses.home.city")).isEqualTo("Oslo");
        assertThat(ann.toString()).contains("home=Address{city=\"Oslo\"", "doorCode=*");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> addresses.put("second", home))
                .withMessageContaining("already belongs to Map of Address");
        assertThatNullPointerException().isThrownBy(() -> addresses.put("none", null));
        assertThat(addresses).containsOnlyKeys("home", "work");
    }

    @Test
    void anUpdateMergesByKeyAndRemovesTheOtherKeys() {
        ann.update(json("{'addresses':{'cabin':{'city':'Geilo'},'home':{'city':'Bergen'}}}"));
        assertThat(addresses.keySet()).containsExactly("cabin", "home");
        assertThat(addresses.get("home")).isSameAs(home);
        assertThat(List.<Object>of(home.getCity(), home.getFloor())).containsExactly("Bergen", 2);
        assertThat(work.owner()).isNull();
    }

    @Test
    void withoutRemovalOnlyNullRemovesAKey() {
        ann.update(
                json("{'addresses':{'cabin':{'city':'Geilo'},'work':null}}"),
                Options.strict().withRemove(false));
        assertThat(addresses.keySet()).containsExactly("home", "cabin");
        ann.update(
                json("{'addresses':{'home':{'city':'Bergen'}}}"),
                Options.strict().withMerge(false));
        assertThat(home.getCity()).isEqualTo("Oslo");
    }

    @Test
    void eachTransactionFiresOneChangeAndAnEqualUpdateNone() {
        List<String> heard = new ArrayList<>();
        home.onChanges(() -> heard.add("home"));
        work.on(Event.REMOVE, model -> heard.add("work left"));
        ann.onChange(Person::getAddresses, (now, before) -> heard.add("addresses " + now.keySet()));
        ann.onChanges(() -> heard.add("ann " + ann.changedAttributes()));

        ann.update(json("{'addresses':{'work':{},'home':{'city':'Oslo'}}}"));
        ann.setAddresses(Map.of("home", home, "work", work));
        assertThat(heard).isEmpty();

        ann.update(json("{'addresses':{'home':{'city':'Bergen'},'cabin':{'city':'Geilo'}}}"));
        assertThat(heard).containsExactly("home", "work left", "addresses [home, cabin]", "ann [addresses]");

        heard.clear();
        work.setCity("Ski");
        addresses.keySet().removeIf(key -> true);
        assertThat(heard).containsExactly("addresses []", "ann [addresses]");
    }

    @Test
    void theSetterAndEditMapChangeTheSameMap() {
        ann.setAddresses(Map.of("work", home));
        ann.editMap(Person::getAddresses, copy -> copy.put("cabin", in("Geilo")));
        ann.set("addresses.cabin.floor", "3");
        assertThat(ann.getAddresses()).isSameAs(addresses);
        assertThat(addresses.get("work")).isSameAs(home);
        assertThat(addresses.get("cabin").getFloor()).isEqualTo(3);
        home.dispose();
        assertThat(addresses).containsOnlyKeys("cabin");
    }

    @Test
    void errorsPointAtTheKeyAndNothingIsApplied() {
        String before = ann.toJson();
        assertThat(refusal(() -> ann.update(
                        json("{'addresses':{'a/b':{'city':''},'home':{'floor':'top'},'n':5,'x':{'city':'X'},'x':{}}}"),
                        Options.strict())))
                .extracting(ValidationError::pointer)
                .containsExactlyInAnyOrder(
                        "/addresses/a~1b/city", "/addresses/home/floor", "/addresses/n", "/addresses/x");
        assertThat(ann.toJson()).isEqualTo(before);

        addresses.putAll(Map.of("c", in("C"), "d", in("D")));
        work.setCity("");
        assertThat(ann.validationErrors())
                .extracting(ValidationError::pointer)
                .containsExactly("/addresses", "/addresses/work/city");
    }

    @Test
    void patchesAndDiffsNameOnlyWhatChanged() {
        Person former = ann.copy();
        List<JsonNode> patches = new ArrayList<>();
        ann.onPatch(Options.lenient().forClient(), patches::add);
        ann.applyMergePatch(json("{'addresses':{'home':{'floor':5},'work':null}}"));
        JsonNode expected = tree(
                "[{'op':'replace','path':'/addresses/home/floor','value':5},{'op':'remove','path':'/addresses/work'}]");
        assertThat(patches).containsExactly(expected);
        assertThat(former.diff(ann)).isEqualTo(expected);

        ann.applyPatch(json("[{'op':'move','from':'/addresses/home','path':'/addresses/old'}]"));
        assertThat(addresses).containsExactly(Map.entry("old", home));
    }

    @Test
    void aClientNeitherReadsNorErasesSecretsInside() {
        Options client = Options.strict().forClient();
        String shown = ann.toJson(client);
        ann.update(shown, client.replacing());
        assertThat(shown).doesNotContain("doorCode");
        assertThat(home.getDoorCode()).isEqualTo("1");
        assertThat(refusal(() -> ann.applyPatch(
                        json("[{'op':'copy','from':'/addresses/home/doorCode','path':'/addresses/work/city'}]"),
                        client)))
                .extracting(ValidationError::code)
                .containsExactly(ValidationError.PATCH);
    }

    @Test
    void keysMayBeNumbersOrEnums() {
        Keyed keyed = Model.from(Keyed.class, json("{'byNumber':{'7':{'city':'Oslo'}}}"));
        keyed.setByUse(Map.of(Use.WORK, in("")));
        assertThat(keyed.getByNumber().get(7L).getCity()).isEqualTo(keyed.get("byNumber.7.city"));
        assertThat(keyed.toJsonNode().get("byUse").propertyNames()).containsExactly("at-work");
        assertThat(keyed.validationErrors())
                .extracting(ValidationError::pointer)
                .containsExactly("/byUse/at-work/city");
        keyed.applyPatch(json("[{'op':'replace','path':'/byUse/at-work/city','value':'Moss'}]"));
        assertThat(keyed.getByUse().get(Use.WORK).getCity()).isEqualTo("Moss");
        assertThat(refusal(() -> keyed.update(json("{'byNumber':{'seven':{}}}"), Options.strict())))
                .extracting(ValidationError::toString)
                .containsExactly("/byNumber/seven: the key is not a Long");
    }

    @Test
    void defaultsHooksAndRunTimeTypesApply() {
        ModelType<Model> point = ModelType.define("Point", it -> it.attribute("x", int.class));
        ModelType<Model> chart = ModelType.define(
                "Chart",
                it -> it.attribute(
                        "points",
                        AttributeType.mapOf(point)
                                .defaultValue(Map.of("origin", point.create()))
                                .onSet(points -> new TreeMap<>(points))));
        assertThat(chart.create().get("points.origin"))
                .isNotSameAs(chart.create().get("points.origin"));
        assertThat(chart.from(json("{'points':{'b':{'x':2},'a':{}}}")).toJson())
                .isEqualTo(json("{'points':{'a':{'x':0},'b':{'x':2}}}"));
    }

    @Test
    void jacksonReadsAndWritesIt() {
        JsonMapper mapper = JsonMapper.builder().addModule(new TyperModule()).build();
        assertThat(mapper.writeValueAsString(mapper.readValue(ann.toJson(), Person.class)))
                .isEqualTo(ann.toJson());
        assertThat(mapper.writeValueAsString(addresses))
                .isEqualTo(ann.toJsonNode().get("addresses").toString());
    }

    enum Level {
        LOW,
        @JsonEnumDefaultValue
        OTHER;

        @JsonValue
        String code() {
            return name().substring(0, 1);
        }
    }

    abstract static class Rated extends Model {
        public abstract Map<Level, Address> getByLevel();
    }

    @Test
    void anEnumKeyMayHaveItsOwnFormButNoUnknownNameStandsForAnother() {
        Rated rated =
                Model.from(Rated.class, json("{'byLevel':{'L':{'city':'A'},'O':{'city':'B'}}}"), Options.strict());
        assertThat(refusal(() -> rated.update(
                        json("{'byLevel':{'typo':null}}"), Options.strict().withRemove(false))))
                .extracting(ValidationError::pointer)
                .containsExactly("/byLevel/typo");
        assertThat(rated.toJsonNode().get("byLevel").propertyNames()).containsExactly("L", "O");
    }

    abstract static class Faulty extends Model {
        public abstract Map<String, List<Address>> getLists();

        public abstract Map<List<String>, Address> getOddKeys();

        public abstract Map<String, Model> getAnything();
    }

    @Test
    void otherMapsOfModelsAreDefinitionErrors() {
        assertThatExceptionOfType(DefinitionException.class)
                .isThrownBy(() -> Model.create(Faulty.class))
                .withMessageContainingAll(
                        "Faulty.lists: models inside a Map are not owned",
                        "Faulty.oddKeys: the key of a map of models must be",
                        "Faulty.anything: does not say which model it holds");
    }
}
