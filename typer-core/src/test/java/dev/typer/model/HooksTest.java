package dev.typer.model;

import static dev.typer.model.Fixtures.assertJson;
import static dev.typer.model.Fixtures.json;
import static dev.typer.model.Fixtures.quiet;
import static dev.typer.model.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Event;
import dev.typer.Messenger;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.schema.AttributeType;
import dev.typer.schema.AttributeTypes;
import dev.typer.schema.ModelType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.MissingNode;

class HooksTest {
    private static Model with(AttributeType<?> type) {
        return ModelType.define("Holder", it -> it.attribute("a", type)).create(quiet());
    }

    @Test
    void aChainLeavesTheTypeItStartedFromAlone() {
        AttributeType<String> base = AttributeType.value("a");
        assertThat(with(base.defaultValue("").required()).isValid()).isFalse();
        assertJson(with(base), "{'a':'a'}");
    }

    @Test
    void setHooksRunInOrderAfterTheCastAndMayCancel() {
        Model model = with(AttributeType.of(int.class)
                .onSet(n -> n + 1)
                .acceptIf(n -> n < 10)
                .onSet(n -> n * 2));
        model.set("a", "2");
        assertThat(model.get("a")).isEqualTo(6);
        model.update(json("{'a':9}"), Options.strict());
        assertThat(model.get("a")).isEqualTo(6);
    }

    @Test
    void getHooksChainAndLeaveTheJsonAlone() {
        Model model = with(AttributeType.value(" a ").onGet(String::strip).onGet((self, text) -> text + "!"));
        assertThat(model.get("a")).isEqualTo("a!");
        assertJson(model, "{'a':' a '}");
    }

    abstract static class Inner extends Model {
        abstract int getN();
    }

    @Test
    void aNestedModelsSetHookRunsOnlyWhenItIsReplaced() {
        List<Inner> seen = new ArrayList<>();
        Model model = with(AttributeType.of(Inner.class).acceptIf(inner -> seen.add(inner)));
        model.set("a", Map.of("n", 1));
        Inner other = Model.create(Inner.class);
        model.set("a", other);
        assertThat(seen).containsExactly(other);
    }

    @Test
    void aParserMayRefuseAndAWriterMayLeaveTheKeyOut() {
        Model model = with(AttributeType.of(int.class)
                .parse(hex -> Integer.parseInt(hex.asString(), 16))
                .toJson(n -> n == 0 ? MissingNode.getInstance() : Integer.toHexString(n)));
        assertJson(model, "{}");
        model.update(json("{'a':'ff'}"));
        assertThat(model.get("a")).isEqualTo(255);
        assertThat(refusal(() -> model.update(json("{'a':'zz'}"), Options.strict())))
                .containsExactly("/a type");
        model.set("a", 16);
        assertJson(model, "{'a':'10'}");
    }

    @Test
    void aModelMayParseAndSerializeItself() {
        ModelType<Inner> type = ModelType.of(Inner.class)
                .extend(
                        "Wrapped",
                        it -> it.parse(body -> body.path("data"))
                                .serialize((self, tree) -> tree.objectNode().set("data", tree)));
        ModelCollection<Inner> list = ModelCollection.from(type, json("[{'data':{'id':1,'n':2}}]"));
        Inner first = list.get(0);
        list.update(json("[{'data':{'id':1,'n':3}}]"), Options.strict());
        assertThat(list).containsExactly(first);
        assertJson(list, "[{'data':{'id':1,'n':3}}]");
    }

    @Test
    void anAttributeFollowsTheEventsOfWhateverItHolds() {
        Event<String> ping = Event.named("ping");
        List<String> heard = new ArrayList<>();
        Model model = with(AttributeType.of(Messenger.class).dontSave().on(ping, (self, text) -> heard.add(text)));
        Messenger first = (Messenger) model.get("a");
        Messenger second = new Messenger();
        first.trigger(ping, "one");
        model.set("a", second);
        first.trigger(ping, "stale");
        second.trigger(ping, "two");
        model.dispose();
        second.trigger(ping, "late");
        assertThat(heard).containsExactly("one", "two");
    }

    @Test
    void changeEventsMayBeOffOrCustom() {
        Event<String> ping = Event.named("ping");
        Model off = with(AttributeType.of(Inner.class).changeEvents(false));
        Model custom = with(AttributeType.of(Inner.class).changeEvents(ping));
        List<Model> changed = new ArrayList<>();
        for (Model model : List.of(off, custom)) {
            model.onChanges(() -> changed.add(model));
            model.set("a.n", 1);
            ((Inner) model.get("a")).trigger(ping, "");
        }
        assertThat(changed).containsExactly(custom);
    }

    @ParameterizedTest
    @CsvSource({
        "EMAIL,ann@example.com,true",
        "EMAIL,'',true",
        "EMAIL,åse+x@bücher.example,true",
        "EMAIL,ann@example,false",
        "EMAIL,a b@example.com,false",
        "EMAIL,a..b@example.com,false",
        "URL,https://example.com/a?b#c,true",
        "URL,example.com,false",
        "URL,javascript:alert(1),false",
        "IP,192.0.2.1,true",
        "IP,2001:db8::1,true",
        "IP,256.0.0.1,false",
        "IP,1.2.3,false",
        "IP,1::2::3,false"
    })
    void readyMadeTextTypes(String kind, String value, boolean valid) {
        Model model =
                with(Map.of("EMAIL", AttributeTypes.EMAIL, "URL", AttributeTypes.URL, "IP", AttributeTypes.IP_ADDRESS)
                        .get(kind));
        model.set("a", value);
        assertThat(model.isValid()).isEqualTo(valid);
    }

    @Test
    void readyMadeDates() {
        Model millis = with(AttributeTypes.EPOCH_MILLIS);
        Model microsoft = with(AttributeTypes.MICROSOFT_DATE);
        millis.update(json("{'a':'/Date(-5)/'}"));
        microsoft.update(millis.toJson());
        assertJson(millis, "{'a':-5}");
        assertJson(microsoft, "{'a':'/Date(-5)/'}");
    }
}
