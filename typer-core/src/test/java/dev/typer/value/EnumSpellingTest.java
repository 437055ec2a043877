package dev.typer.value;

import static dev.typer.model.Fixtures.errors;
import static dev.typer.model.Fixtures.json;
import static dev.typer.model.Fixtures.read;
import static dev.typer.model.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.typer.Model;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.json.TyperModule;
import dev.typer.schema.ModelType;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.EnumNamingStrategies;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.annotation.JsonNaming;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;

/** Enums are spelled as Jackson spells them in a plain class, and their Java names are still read. */
class EnumSpellingTest {
    private static final Map<String, UnaryOperator<JsonMapper.Builder>> SETTINGS = Map.of(
            "defaults", mapper -> mapper,
            "lower case", mapper -> mapper.enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE),
            "index", mapper -> mapper.enable(EnumFeature.WRITE_ENUMS_USING_INDEX),
            "key index", mapper -> mapper.enable(EnumFeature.WRITE_ENUM_KEYS_USING_INDEX),
            "no toString",
                    mapper -> mapper.disable(
                            EnumFeature.WRITE_ENUMS_USING_TO_STRING, EnumFeature.READ_ENUMS_USING_TO_STRING),
            "naming", mapper -> mapper.enumNamingStrategy(EnumNamingStrategies.LOWER_DOT_CASE),
            "mix-in", mapper -> mapper.addMixIn(Enums.Plain.class, Enums.PlainMixIn.class));

    enum Described {
        IN_WORK;

        @Override
        public String toString() {
            return "In work";
        }
    }

    abstract static class OfDescribed extends Enums.Places<Described> {}

    /** Jackson heeds this feature only on a property. */
    record AnyCaseBean(
            @JsonFormat(with = JsonFormat.Feature.ACCEPT_CASE_INSENSITIVE_VALUES)
            Enums.AnyCase value) {}

    @JsonNaming
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
    enum Misused {
        @JsonIgnore
        A,
        @JsonIgnore
        B;

        @JsonCreator
        Misused() {}

        @JsonProperty
        int size() {
            return 1;
        }
    }

    abstract static class OfMisused extends Enums.Places<Misused> {}

    static Stream<Arguments> enumsAndSettings() {
        return SETTINGS.keySet().stream().sorted().flatMap(name -> {
            JsonMapper mapper = Objects.requireNonNull(SETTINGS.get(name))
                    .apply(JsonMapper.builder().addModule(new TyperModule().readingWith(Options.strict())))
                    .build();
            return Arrays.stream(Enums.class.getDeclaredClasses())
                    .filter(type -> type.getSuperclass() == Enums.Places.class)
                    .map(type -> Arguments.argumentSet(type.getSimpleName() + ", " + name, type, mapper));
        });
    }

    private static Options strict(JsonMapper mapper) {
        return Options.strict().withSettings(Settings.defaults().withMapper(mapper));
    }

    @ParameterizedTest
    @MethodSource("enumsAndSettings")
    <E extends Enum<E>> void aModelWritesWhatJacksonWritesAndReadsThatAndTheJavaName(
            Class<Enums.Places<E>> type, JsonMapper mapper) {
        for (Object each : ((Class<?>) Box.valueType(type)).getEnumConstants()) {
            Enums.Places<E> model =
                    Model.from(type, Enums.everywhere("'" + ((Enum<?>) each).name() + "'"), strict(mapper));
            Enums.Bean<E> bean = Enums.Bean.of(model.getValue());
            String expected = mapper.writeValueAsString(bean);

            assertThat(model.getValue()).isSameAs(each);
            assertThat(Enums.Bean.of(model)).isEqualTo(bean);
            assertThat(model.toJson()).isEqualTo(expected).isEqualTo(mapper.writeValueAsString(model));
            assertThat(Enums.Bean.of(Model.from(type, expected, strict(mapper))))
                    .isEqualTo(bean);
            assertThat(Enums.Bean.of(mapper.readValue(expected, type))).isEqualTo(bean);
        }
    }

    private static <E extends Enum<E>> void assertReadAsByJackson(
            Class<? extends Enums.Places<E>> type, String name, E constant, JsonMapper mapper) {
        JavaType bean = mapper.getTypeFactory().constructParametricType(Enums.Bean.class, constant.getDeclaringClass());

        assertThat(Enums.Bean.of(Model.from(type, Enums.everywhere(name), strict(mapper))))
                .isEqualTo(Enums.Bean.of(constant))
                .isEqualTo(mapper.readValue(Enums.everywhere(name), bean));
    }

    @Test
    void whatJacksonReadsBesidesIsReadToo() {
        JsonMapper mapper = new JsonMapper();
        JsonMapper anyCase = JsonMapper.builder()
                .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
                .build();

        assertReadAsByJackson(Enums.OfRenamed.class, "'busy'", Enums.Renamed.IN_WORK, mapper);
        assertReadAsByJackson(Enums.OfCreated.class, "'IN!WORK'", Enums.Created.IN_WORK, mapper);
        assertReadAsByJackson(Enums.OfNumbered.class, "'20'", Enums.Numbered.DONE, mapper);
        assertReadAsByJackson(Enums.OfLettered.class, "'D'", Enums.Lettered.DONE, anyCase);
        assertReadAsByJackson(OfDescribed.class, "'In work'", Described.IN_WORK, mapper);
        assertThat(read(Enums.OfAnyCase.class, "{'value':'done'}").getValue())
                .isEqualTo(mapper.readValue(json("{'value':'done'}"), AnyCaseBean.class)
                        .value());
    }

    @Test
    void aKeyIsReadByIndexOnlyIfTheMapperSaysSo() {
        JsonMapper mapper = JsonMapper.builder()
                .enable(EnumFeature.READ_ENUM_KEYS_USING_INDEX)
                .build();
        String input = json("{'map':{'1':5}}");

        assertThat(Model.from(Enums.OfPlain.class, input, strict(mapper)).getMap())
                .containsOnlyKeys(Enums.Plain.DONE);
        assertThat(refusal(() -> Model.from(Enums.OfPlain.class, input, Options.strict())))
                .containsExactly("/map/1 type");
    }

    @Test
    void aPlainEnumIsStillWrittenByNameWhateverItsToString() {
        assertThat(Model.from(OfDescribed.class, json("{'value':'In work'}"), strict(new JsonMapper()))
                        .toJson())
                .startsWith(json("{'value':'IN_WORK',"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "'1'", "'D'"})
    void anEnumWithValuesOfItsOwnTakesNoOrdinalAndNoOtherCase(String value) {
        for (Class<? extends Model> type : List.of(Enums.OfLettered.class, Enums.OfNumbered.class)) {
            String key = value.replace("'", "");
            assertThat(refusal(() -> Model.from(type, Enums.everywhere(value), Options.strict())))
                    .containsExactly(
                            "/value type",
                            "/list/0 type",
                            "/map/" + key + " type",
                            "/optional type",
                            "/enumSet/0 type",
                            "/enumMap/" + key + " type");
        }
    }

    @Test
    void anErrorListsTheSpellingsInUse() {
        assertThat(errors(read(Enums.OfKebab.class, "{'value':'x'}")))
                .containsExactly("/value: \"x\" is not one of in-work, Finished");
        assertThat(errors(read(Enums.OfNumbered.class, "{'value':1}")))
                .containsExactly("/value: 1 is not one of 10, 20");
    }

    @Test
    void aMapGivenInCodeHasItsKeysUnderAnySpelling() {
        Enums.OfNumbered model = Model.create(Enums.OfNumbered.class);
        model.set("map", Map.of(Enums.Numbered.DONE, 1));

        assertThat(model.toJson()).contains(json("'map':{'20':1}"));
    }

    @Test
    void anAnnotationWithNoEffectIsLoggedOnceWithItsAlternative() {
        List<String> logged = WarningLog.of(() -> {
            assertThat(read(OfMisused.class, "{'value':'A'}").getValue()).isEqualTo(Misused.A);
            ModelType.define("Another", it -> it.attribute("value", Misused.class))
                    .create();
        });

        assertThat(logged)
                .hasSize(5)
                .contains(
                        "@JsonCreator on the enum Misused has no effect in a model; put it on a static method",
                        "@JsonNaming on the enum Misused has no effect in a model; use @EnumNaming",
                        "@JsonIgnore on the enum Misused.A has no effect in a model; to refuse a constant, use check(...) on the attribute");
        assertThat(logged).anyMatch(line -> line.startsWith("@JsonTypeInfo") && line.contains("toJson"));
        assertThat(logged)
                .anyMatch(line ->
                        line.startsWith("@JsonProperty on the enum Misused.size") && line.contains("shape = OBJECT"));
    }
}
