package dev.typer.value;

import static dev.typer.model.Fixtures.assertJson;
import static dev.typer.model.Fixtures.faults;
import static dev.typer.model.Fixtures.json;
import static dev.typer.model.Fixtures.read;
import static dev.typer.model.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.typer.Model;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.annotation.Default;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;

/** A name that an enum lacks, as a newer program may send it. */
class UnknownEnumNameTest {
    enum Open {
        DONE,
        @JsonEnumDefaultValue
        OTHER
    }

    enum Status {
        OK(200),
        @JsonEnumDefaultValue
        OTHER(-1);

        @JsonValue
        final int code;

        Status(int code) {
            this.code = code;
        }
    }

    @JsonFormat(without = JsonFormat.Feature.READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE)
    enum Closed {
        @JsonEnumDefaultValue
        OTHER
    }

    @JsonFormat(with = JsonFormat.Feature.READ_UNKNOWN_ENUM_VALUES_AS_NULL)
    enum Forgiving {
        DONE
    }

    abstract static class OfOpen extends Enums.Places<Open> {}

    abstract static class OfStatus extends Enums.Places<Status> {}

    abstract static class OfClosed extends Box<Closed> {}

    abstract static class OfForgiving extends Box<Forgiving> {}

    abstract static class Misspelt extends Model {
        @Default("DOEN")
        abstract Open getValue();
    }

    private static Options strict(JsonMapper.Builder mapper) {
        return Options.strict().withSettings(Settings.defaults().withMapper(mapper.build()));
    }

    @Test
    void itIsTheDefaultConstantAsForJacksonWithItsFeatureOn() {
        JsonMapper jackson = JsonMapper.builder()
                .enable(EnumFeature.READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE)
                .build();
        String text = Enums.everywhere("'NEW'");
        String number = Enums.everywhere("0");

        assertThat(Enums.Bean.of(Model.from(OfOpen.class, text, Options.strict())))
                .isEqualTo(Enums.Bean.of(Open.OTHER))
                .isEqualTo(jackson.readValue(
                        text, jackson.getTypeFactory().constructParametricType(Enums.Bean.class, Open.class)));
        assertThat(Enums.Bean.of(Model.from(OfStatus.class, number, Options.strict())))
                .isEqualTo(Enums.Bean.of(Status.OTHER));
    }

    @Test
    void aMixInCanNameTheDefaultConstant() {
        Options options = strict(JsonMapper.builder().addMixIn(Enums.Plain.class, Enums.PlainMixIn.class));

        assertThat(Enums.Bean.of(Model.from(Enums.OfPlain.class, Enums.everywhere("'NEW'"), options)))
                .isEqualTo(Enums.Bean.of(Enums.Plain.DONE));
    }

    @Test
    void whatIsNoNameAtAllIsStillAnError() {
        assertThat(refusal(() -> Model.from(OfOpen.class, json("{'value':{},'list':[true,7]}"), Options.strict())))
                .containsExactly("/value type", "/list/0 type", "/list/1 type");
        assertThat(read(OfOpen.class, "{'value':null}").getValue()).isNull();
        assertThat(faults(Misspelt.class)).singleElement().asString().contains("\"DOEN\" is not one of");
    }

    @Test
    void theEnumsFormatCanRefuseItOrReadItAsNull() {
        assertThat(refusal(() -> Model.from(OfClosed.class, Box.holding("'NEW'"), Options.strict())))
                .containsExactly("/value type");
        assertThat(Model.from(OfForgiving.class, Box.holding("'NEW'"), Options.strict())
                        .getValue())
                .isNull();
    }

    @Test
    void theMapperCanReadItAsNullWhereNullIsAllowed() {
        Options options = strict(JsonMapper.builder().enable(EnumFeature.READ_UNKNOWN_ENUM_VALUES_AS_NULL));
        Enums.OfPlain model = Model.from(
                Enums.OfPlain.class,
                json("{'value':'NEW','optional':'NEW','map':{'NEW':1,'DONE':2},'enumMap':{'NEW':1}}"),
                options);

        assertJson(model, "{'value':null,'list':[],'map':{'DONE':2},'optional':null,'enumSet':[],'enumMap':{}}");
        assertThat(refusal(() -> model.update(json("{'list':['NEW']}"), options)))
                .containsExactly("/list/0 type");
    }
}
