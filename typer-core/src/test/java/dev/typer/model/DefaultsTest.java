package dev.typer.model;

import static dev.typer.model.Fixtures.assertJson;
import static dev.typer.model.Fixtures.json;
import static dev.typer.model.Fixtures.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.ValidationError;
import dev.typer.annotation.Default;
import dev.typer.schema.ModelType;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class DefaultsTest {
    enum Status {
        TODO,
        DONE
    }

    record Point(int x, int y) {}

    public static class Counter {
        public int count;
    }

    abstract static class Inner extends Model {
        abstract int getN();
    }

    abstract static class Blank extends Model {
        abstract Long getId();

        abstract String getText();

        abstract int getWhole();

        abstract double getReal();

        abstract boolean isFlag();

        abstract Integer getBoxed();

        abstract Status getStatus();

        abstract Point getPoint();

        abstract Counter getCounter();

        abstract List<String> getList();

        abstract Set<String> getSet();

        abstract Map<String, Integer> getMap();

        abstract Inner getInner();

        abstract ModelCollection<Inner> getInners();

        abstract @Nullable String getNote();

        abstract @Nullable Inner getSpare();

        abstract Object getAnything();
    }

    abstract static class Given extends Model {
        @Default("5")
        abstract String getText();

        @Default("5")
        abstract int getWhole();

        @Default("DONE")
        abstract Status getStatus();

        @Default("2031-04-03")
        abstract LocalDate getDay();

        @Default("[\"a\"]")
        abstract List<String> getList();

        @Default("{\"n\":1}")
        abstract Inner getInner();

        @Default("[{\"n\":2}]")
        abstract ModelCollection<Inner> getInners();
    }

    abstract static class Stamped extends Model {
        abstract Instant getAt();
    }

    @Test
    void eachTypeHasItsOwn() {
        String expected = "{'id':null,'text':'','whole':0,'real':0.0,'flag':false,'boxed':null,'status':null,"
                + "'point':null,'counter':{'count':0},'list':[],'set':[],'map':{},'inner':{'n':0},'inners':[],"
                + "'note':null,'spare':null,'anything':null}";
        assertJson(Model.create(Blank.class), expected);
        assertJson(read(Blank.class, "{}"), expected);
    }

    @Test
    void anInstantStartsAsNow() {
        Instant before = Instant.now().minusMillis(1);
        assertThat(Model.create(Stamped.class).getAt()).isBetween(before, Instant.now());
    }

    @Test
    void theAnnotationIsCastToTheType() {
        assertJson(
                Model.create(Given.class),
                "{'text':'5','whole':5,'status':'DONE','day':'2031-04-03','list':['a'],'inner':{'n':1},'inners':[{'n':2}]}");
    }

    @Test
    void noTwoModelsShareAMutableDefault() {
        Inner template = Model.create(Inner.class);
        ModelType<Model> type = ModelType.define("Shared", it -> {
            it.attribute("inner", Inner.class).defaultValue(template);
            it.attribute("counter", Counter.class).defaultValue(new Counter());
            it.attribute("tree", JsonNode.class).defaultJson("{}");
        });
        Model first = type.create();
        Model second = type.create();
        first.set("inner.n", 1);
        ((Counter) first.get("counter")).count++;
        ((ObjectNode) first.get("tree")).put("a", 1);
        assertJson(second, "{'inner':{'n':0},'counter':{'count':0},'tree':{}}");
        assertThat(template.getN()).isZero();
    }

    @Test
    void aSupplierIsAskedOnlyWhenTheInputLacksTheAttribute() {
        AtomicInteger asked = new AtomicInteger();
        ModelType<Model> type =
                ModelType.define("Numbered", it -> it.attribute("n", int.class).defaultFrom(asked::incrementAndGet));
        assertJson(type.from(json("{'n':9}")), "{'n':9}");
        assertJson(type.create(), "{'n':1}");
        assertJson(type.from("{}"), "{'n':2}");
    }

    @Test
    void aRejectedValueLeavesTheDefault() {
        Given given = read(Given.class, "{'whole':'many','inner':3}");
        assertThat(given.getWhole()).isEqualTo(5);
        assertThat(given.getInner().getN()).isEqualTo(1);
        assertThat(given.validationErrors())
                .extracting(ValidationError::pointer)
                .containsExactly("/whole", "/inner");
    }

    @Test
    void replacingResetsWhatTheInputLacks() {
        Given given = read(Given.class, "{'text':'x','whole':1,'list':[],'inner':{'n':7},'inners':[]}");
        given.update(json("{'whole':2}"), Options.lenient().replacing());
        assertJson(
                given,
                "{'text':'5','whole':2,'status':'DONE','day':'2031-04-03','list':['a'],'inner':{'n':1},'inners':[{'n':2}]}");
    }
}
