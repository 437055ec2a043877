package dev.typer.json;

import static dev.typer.plan.Json.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonDeserializeAs;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonGetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonRootName;
import com.fasterxml.jackson.annotation.JsonSerializeAs;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonView;
import com.fasterxml.jackson.annotation.Nulls;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.annotation.Default;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonNaming;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.json.JsonMapper;

/** Each annotation that applies does to a model what it does to a plain class. */
class JacksonComparisonTest {
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .addModule(new TyperModule().readingWith(Options.strict()))
            .build();

    @Retention(RetentionPolicy.RUNTIME)
    @JacksonAnnotationsInside
    @JsonProperty("inside")
    @interface Bundle {}

    interface Outside {}

    interface Inside extends Outside {}

    record Badge(
            @JsonView(Outside.class) String colour,
            @JsonView(Inside.class) String code) {}

    interface Thing {
        int getSize();
    }

    static class Box implements Thing {
        public int size;
        public int weight;

        @Override
        public int getSize() {
            return size;
        }
    }

    static class Shouter extends ValueSerializer<String> {
        @Override
        public void serialize(String value, JsonGenerator out, SerializationContext context) {
            out.writeString(value.toUpperCase(Locale.ROOT) + "!");
        }
    }

    static class Whisperer extends ValueDeserializer<String> {
        @Override
        public String deserialize(JsonParser in, DeserializationContext context) {
            return in.getString().replace("!", "").toLowerCase(Locale.ROOT);
        }
    }

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    @JsonIgnoreProperties(value = "old", ignoreUnknown = true)
    abstract static class Names extends Model {
        @JsonProperty("n")
        @JsonAlias("alias")
        public abstract String getName();

        public abstract int getBySetter();

        @JsonSetter("set")
        public abstract void setBySetter(int value);

        @Bundle
        public abstract String getBundled();

        public abstract int getTwoWords();

        @JsonIgnore
        public abstract int getHidden();

        @JsonGetter("sum")
        public int getTotal() {
            return 3;
        }
    }

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    @JsonIgnoreProperties(value = "old", ignoreUnknown = true)
    static class PlainNames {
        @JsonProperty("n")
        @JsonAlias("alias")
        public String name;

        private int bySetter;

        public int getBySetter() {
            return bySetter;
        }

        @JsonSetter("set")
        public void setBySetter(int value) {
            bySetter = value;
        }

        @Bundle
        public String bundled;

        public int twoWords;

        @JsonIgnore
        public int hidden;

        @JsonGetter("sum")
        public int getTotal() {
            return 3;
        }
    }

    @JsonPropertyOrder(
            value = {"z", "y"},
            alphabetic = true)
    abstract static class Ordered extends Model {
        public abstract int getC();

        public abstract int getB();

        public abstract int getY();

        public abstract int getZ();

        @JsonProperty(index = 1)
        public abstract int getX();
    }

    @JsonPropertyOrder(
            value = {"z", "y"},
            alphabetic = true)
    static class PlainOrdered {
        public int c;

        public int b;

        public int y;

        public int z;

        @JsonProperty(index = 1)
        public int x;
    }

    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    abstract static class Sparse extends Model {
        public abstract String getText();

        public abstract List<String> getTags();

        public abstract int getZero();

        @JsonInclude(JsonInclude.Include.ALWAYS)
        public abstract Integer getAlways();

        @JsonInclude(JsonInclude.Include.NON_NULL)
        public abstract String getBlank();

        @JsonInclude(JsonInclude.Include.NON_DEFAULT)
        public abstract boolean getFlag();

        @JsonInclude(JsonInclude.Include.NON_ABSENT)
        public abstract Optional<String> getNick();

        @JsonProperty
        public String getNothing() {
            return "";
        }
    }

    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    static class PlainSparse {
        public String text = "";

        public List<String> tags = List.of();

        public int zero;

        @JsonInclude(JsonInclude.Include.ALWAYS)
        public Integer always;

        @JsonInclude(JsonInclude.Include.NON_NULL)
        public String blank = "";

        @JsonInclude(JsonInclude.Include.NON_DEFAULT)
        public boolean flag;

        @JsonInclude(JsonInclude.Include.NON_ABSENT)
        public Optional<String> nick = Optional.empty();

        @JsonProperty
        public String getNothing() {
            return "";
        }
    }

    abstract static class Formats extends Model {
        @JsonFormat(pattern = "dd.MM.yyyy")
        public abstract LocalDate getDay();

        @JsonFormat(pattern = "yyyy-MM-dd HH:mm", timezone = "Europe/Oslo")
        public abstract Instant getAt();

        @JsonFormat(shape = JsonFormat.Shape.STRING)
        public abstract long getBig();

        @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
        public abstract List<String> getTags();

        @JsonSerialize(using = Shouter.class)
        @JsonDeserialize(using = Whisperer.class)
        public abstract String getWord();

        @JsonSerializeAs(Thing.class)
        @JsonDeserializeAs(Box.class)
        public abstract Thing getThing();

        @JsonRawValue
        public abstract String getRaw();
    }

    static class PlainFormats {
        @JsonFormat(pattern = "dd.MM.yyyy")
        public LocalDate day;

        @JsonFormat(pattern = "yyyy-MM-dd HH:mm", timezone = "Europe/Oslo")
        public Instant at;

        @JsonFormat(shape = JsonFormat.Shape.STRING)
        public long big;

        @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
        public List<String> tags;

        @JsonSerialize(using = Shouter.class)
        @JsonDeserialize(using = Whisperer.class)
        public String word;

        @JsonSerializeAs(Thing.class)
        @JsonDeserializeAs(Box.class)
        public Thing thing;

        @JsonRawValue
        public String raw;
    }

    abstract static class NullRules extends Model {
        @JsonSetter(nulls = Nulls.SKIP)
        @Default("5")
        public abstract int getSkipped();

        @JsonSetter(nulls = Nulls.AS_EMPTY)
        public abstract List<String> getEmptied();

        @JsonSetter(contentNulls = Nulls.SKIP)
        public abstract List<String> getFiltered();
    }

    static class PlainNullRules {
        @JsonSetter(nulls = Nulls.SKIP)
        public int skipped = 5;

        @JsonSetter(nulls = Nulls.AS_EMPTY)
        public List<String> emptied;

        @JsonSetter(contentNulls = Nulls.SKIP)
        public List<String> filtered;
    }

    @JsonView(Inside.class)
    abstract static class Viewed extends Model {
        @JsonView(Outside.class)
        public abstract String getName();

        public abstract int getSalary();

        @JsonView(Outside.class)
        public abstract Badge getBadge();
    }

    @JsonView(Inside.class)
    static class PlainViewed {
        @JsonView(Outside.class)
        public String name = "";

        public int salary;

        @JsonView(Outside.class)
        public Badge badge;
    }

    abstract static class Open extends Model {
        public abstract String getName();

        @JsonAnyGetter
        @JsonAnySetter
        public abstract Map<String, Object> getRest();
    }

    static class PlainOpen {
        public String name;

        @JsonAnyGetter
        @JsonAnySetter
        public Map<String, Object> rest = new LinkedHashMap<>();
    }

    @JsonRootName("root")
    @JsonClassDescription("Text for OpenAPI")
    abstract static class Rooted extends Model {
        @JsonPropertyDescription("Also for OpenAPI")
        public abstract int getX();
    }

    @JsonRootName("root")
    @JsonClassDescription("Text for OpenAPI")
    static class PlainRooted {
        @JsonPropertyDescription("Also for OpenAPI")
        public int x;
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind", defaultImpl = Other.class)
    @JsonSubTypes(@JsonSubTypes.Type(Dot.class))
    abstract static class Mark extends Model {}

    @JsonTypeName("dot")
    abstract static class Dot extends Mark {}

    @JsonTypeName("other")
    abstract static class Other extends Mark {
        public abstract int getX();
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind", defaultImpl = PlainOther.class)
    @JsonSubTypes(@JsonSubTypes.Type(PlainDot.class))
    interface PlainMark {}

    @JsonTypeName("dot")
    record PlainDot() implements PlainMark {}

    @JsonTypeName("other")
    record PlainOther(int x) implements PlainMark {}

    abstract static class Merged extends Model {
        @JsonMerge
        public abstract Ordered getInner();
    }

    static class PlainMerged {
        @JsonMerge
        public PlainOrdered inner = new PlainOrdered();
    }

    record Case(Class<?> model, Class<?> plain, String input) {}

    static Stream<Case> cases() {
        return Stream.of(
                new Case(
                        Names.class,
                        PlainNames.class,
                        "{'alias':'a','set':1,'inside':'b','two_words':2,'old':0,'odd':0}"),
                new Case(Ordered.class, PlainOrdered.class, "{}"),
                new Case(Sparse.class, PlainSparse.class, "{}"),
                new Case(Sparse.class, PlainSparse.class, "{'text':'a','tags':['b'],'flag':true,'nick':'c'}"),
                new Case(
                        Formats.class,
                        PlainFormats.class,
                        "{'day':'24.12.2026','at':'2026-12-24 17:00','big':'9007199254740993','tags':'one','word':'Hi!',"
                                + "'thing':{'size':1,'weight':2},'raw':'[1,2]'}"),
                new Case(
                        NullRules.class, PlainNullRules.class, "{'skipped':null,'emptied':null,'filtered':['a',null]}"),
                new Case(Viewed.class, PlainViewed.class, "{'name':'a','salary':1,'badge':{'colour':'b','code':'c'}}"),
                new Case(Open.class, PlainOpen.class, "{'name':'a','x':[1,{'y':null}],'z':null}"),
                new Case(Rooted.class, PlainRooted.class, "{'x':1}"),
                new Case(Mark.class, PlainMark.class, "{'kind':'dot'}"),
                new Case(Mark.class, PlainMark.class, "{'kind':'star','x':1}"),
                new Case(Mark.class, PlainMark.class, "{'x':1}"),
                new Case(Merged.class, PlainMerged.class, "{'inner':{'b':1}}"));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aModelIsReadAndWrittenAsAPlainClassIs(Case twins) {
        Model model = (Model) MAPPER.readValue(json(twins.input), twins.model);
        JsonNode expected =
                MAPPER.readTree(MAPPER.writeValueAsString(MAPPER.readValue(json(twins.input), twins.plain)));
        assertThat(MAPPER.readTree(MAPPER.writeValueAsString(model))).isEqualTo(expected);
        assertThat(model.toJsonNode()).isEqualTo(expected);
        assertThat(Model.from(twins.model.asSubclass(Model.class), json(twins.input), Options.strict())
                        .toJsonNode())
                .isEqualTo(expected);
        assertThat(Model.from(twins.model.asSubclass(Model.class), model.toJson(), Options.strict())
                        .toJsonNode())
                .isEqualTo(expected);
    }

    @Test
    void theOrderIsJacksons() {
        assertThat(Model.create(Ordered.class).toJson()).isEqualTo(MAPPER.writeValueAsString(new PlainOrdered()));
    }

    @Test
    void aRootIsWrappedUnderItsOwnName() {
        ObjectWriter wrapping = MAPPER.writer().with(SerializationFeature.WRAP_ROOT_VALUE);
        assertThat(wrapping.writeValueAsString(Model.create(Rooted.class)))
                .isEqualTo(wrapping.writeValueAsString(new PlainRooted()));
        assertThat(wrapping.writeValueAsString(Model.create(Ordered.class))).startsWith("{\"Ordered\":");
    }

    @ParameterizedTest
    @ValueSource(classes = {Outside.class, Inside.class, String.class})
    void aViewLimitsWritingAndReading(Class<?> view) {
        String input = json("{'name':'a','salary':1,'badge':{'colour':'b','code':'c'}}");
        JsonNode shown = MAPPER.readTree(
                MAPPER.writerWithView(view).writeValueAsString(MAPPER.readValue(input, PlainViewed.class)));
        Viewed model = Model.from(Viewed.class, input);
        assertThat(MAPPER.readTree(MAPPER.writerWithView(view).writeValueAsString(model)))
                .isEqualTo(shown);
        assertThat(model.toJsonNode(Options.lenient().withView(view))).isEqualTo(shown);

        JsonNode read = MAPPER.valueToTree(
                MAPPER.readerWithView(view).forType(PlainViewed.class).readValue(input));
        Viewed byMapper = MAPPER.readerWithView(view).forType(Viewed.class).readValue(input);
        assertThat(byMapper.toJsonNode()).isEqualTo(read);
        assertThat(Model.from(Viewed.class, input, Options.lenient().withView(view))
                        .toJsonNode())
                .isEqualTo(read);
    }

    @Test
    void anInputInAViewCannotReachTheOtherAttributes() {
        Viewed model = Model.from(Viewed.class, json("{'name':'a','salary':1}"));
        Options outside = Options.strict().withView(Outside.class);
        model.update("{}", outside.replacing());
        model.applyPatch(json("[{'op':'replace','path':'/salary','value':2}]"), outside);
        assertThatThrownBy(() -> model.applyPatch(json("[{'op':'copy','from':'/salary','path':'/name'}]"), outside))
                .hasMessageContaining("no such place");
        assertThat(model.toJson()).isEqualTo(json("{'name':'','salary':1,'badge':null}"));
    }

    abstract static class Team extends Model {
        @JsonView(Outside.class)
        public abstract ModelCollection<Viewed> getMembers();
    }

    @Test
    void aWriteInAViewKeepsWhatItHidesInsideValuesAndUnchangedItems() {
        Team team = Model.from(
                Team.class, json("{'members':[{'id':1,'name':'a','salary':1,'badge':{'colour':'b','code':'c'}}]}"));
        String before = team.toJson();
        Options outside = Options.strict().withView(Outside.class);
        team.update(team.toJson(outside), outside.replacing());
        assertThat(team.toJson()).isEqualTo(before);
        team.applyPatch(json("[{'op':'replace','path':'/members/0/badge/colour','value':'x'}]"), outside);
        assertThat(team.getMembers().get(0).getBadge()).isEqualTo(new Badge("x", "c"));
    }

    @Test
    void theFormerKeysAndSpellingsAreStillRead() {
        Names names = Model.from(Names.class, json("{'by_setter':1,'bundled':'b'}"), Options.strict());
        assertThat(names.toJson()).contains(json("'set':1,'inside':'b'"));
        Formats formats = Model.from(Formats.class, json("{'day':'2026-12-24','raw':'{}'}"), Options.strict());
        assertThat(formats.toJson()).contains(json("'day':'24.12.2026'"), json("'raw':{}"));
        assertThat(Model.from(Open.class, json("{'rest':{'x':1}}")).toJson()).isEqualTo(json("{'name':'','x':1}"));
    }

    @Test
    void rawTextThatIsNoJsonStaysText() {
        Formats formats = Model.from(Formats.class, Map.of("raw", "1,\"admin\":true"));
        assertThat(formats.toJsonNode().has("admin")).isFalse();
        assertThat(Model.from(Formats.class, formats.toJson()).getRaw()).isEqualTo(formats.getRaw());
    }
}
