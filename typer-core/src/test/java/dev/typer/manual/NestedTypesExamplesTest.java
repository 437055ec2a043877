package dev.typer.manual;

import static dev.typer.model.Fixtures.assertJson;
import static dev.typer.model.Fixtures.json;
import static dev.typer.model.Fixtures.quiet;
import static dev.typer.model.Fixtures.read;
import static dev.typer.model.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.typer.Event;
import dev.typer.Messenger;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Store;
import dev.typer.Subset;
import dev.typer.annotation.Default;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.SubsetOf;
import dev.typer.schema.AttributeType;
import dev.typer.schema.ModelType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The examples of the manuals of NestedTypes, which Type-R grew out of, in Java. */
class NestedTypesExamplesTest {
    public static final class Label {
        private final String text;

        public Label() {
            this("");
        }

        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        public Label(String text) {
            this.text = text;
        }

        @JsonValue
        public String text() {
            return text;
        }
    }

    abstract static class Constructed extends Model {
        abstract Label getFirst();

        abstract @Nullable Label getSecond();

        @Default("something")
        abstract Label getThird();
    }

    @Test
    void constructorTypes() {
        Constructed model = Model.create(Constructed.class);
        assertJson(model, "{'first':'','second':null,'third':'something'}");
        model.set("second", "dsds");
        assertThat(model.getSecond().text()).isEqualTo("dsds");
    }

    abstract static class Dated extends Model {
        abstract @Nullable Instant getUpdated();

        @Default("327943789")
        abstract Instant getA();

        @Default("2012-12-12 12:12")
        abstract Instant getB();
    }

    @Test
    void dates() {
        Dated model = Model.create(Dated.class);
        model.set("updated", "2012-12-12 12:12");
        assertThat(model.getUpdated()).isEqualTo(model.getB());
        model.set("updated", "/Date(32323232323)/");
        assertJson(
                model,
                "{'updated':'1971-01-10T02:40:32.323Z','a':'1970-01-04T19:05:43.789Z','b':'2012-12-12T12:12:00.000Z'}");
    }

    @Test
    void primitives() {
        Model model = ModelType.define("Primitives", it -> {
                    it.attribute("untyped", Object.class).defaultValue(3232);
                    it.attribute("number", AttributeType.value(5.0));
                    it.attribute("integer", AttributeType.value(6));
                    it.attribute("string", AttributeType.value("something"));
                    it.attribute("flag", AttributeType.value(false));
                })
                .create(quiet());
        model.update(Map.of("untyped", "x", "number", "5", "integer", 1.5423, "string", 5, "flag", "hello"));
        assertJson(model, "{'untyped':'x','number':5.0,'integer':2,'string':'5','flag':true}");
        model.update(Map.of("number", "hjhjfd", "flag", 0));
        assertThat(Stream.of("number", "flag").map(model::get)).containsExactly(Double.NaN, false);
        assertThat(model.isValid("number")).isFalse();
    }

    abstract static class Named extends Model {
        abstract Long getId();

        abstract String getName();
    }

    abstract static class Group extends Named {
        abstract Named getLeader();
    }

    abstract static class User extends Named {
        abstract Group getGroup();

        abstract ModelCollection<Named> getPermissions();

        @SubsetOf("~roles")
        abstract Subset<Named> getRoles();

        @MemberOf("~locations")
        abstract @Nullable Named getLocation();
    }

    abstract static class Lookup extends Store {
        abstract ModelCollection<Named> getRoles();

        abstract ModelCollection<Named> getLocations();
    }

    @Test
    void assigningPlainDataIsADeepUpdate() {
        User user = Model.create(User.class);
        Group group = user.getGroup();
        AtomicInteger changes = new AtomicInteger();
        user.onChanges(changes::incrementAndGet);
        user.set("group", Map.of("name", "Admin", "leader", Map.of("name", "Ann")));
        assertThat(changes).hasValue(1);
        user.set("permissions", List.of(Map.of("id", 5, "name", "full")));
        assertThat(user.getGroup()).isSameAs(group);
        assertThat(Stream.of("group.leader.name", "permissions.5.name").map(user.<User>copy()::get))
                .containsExactly("Ann", "full");
    }

    @Test
    void idReferences() {
        Lookup store = read(
                Lookup.class,
                "{'roles':[{'id':1,'name':'reader'},{'id':2},{'id':3}],'locations':[{'id':6,'name':'Boston'}]}");
        User user = Model.from(
                User.class,
                json("{'id':0,'name':'john','roles':[1,2,3],'location':6}"),
                Options.strict().withStores(store));
        assertThat(user.getRoles().getFirst().getName()).isEqualTo("reader");
        assertThat(user.getLocation().getName()).isEqualTo("Boston");
    }

    @Test
    void inheritanceAtRunTime() {
        ModelType<Model> info = ModelType.define("UserInfo", it -> it.attribute("name", AttributeType.value("test")));
        ModelType<Model> detailed = info.extend("DetailedUserInfo", it -> {
            it.attribute("name").defaultValue("detailed");
            it.attribute("roles", AttributeType.listOf(String.class)).defaultValue(List.of("user"));
        });
        ModelCollection<Model> users = ModelCollection.of(info);
        users.addAll(List.of(info.create(), detailed.create()));
        assertJson(users, "[{'name':'test'},{'name':'detailed','roles':['user']}]");
        assertThatThrownBy(() -> ModelCollection.of(detailed).add(info.create()))
                .isInstanceOf(ClassCastException.class);
    }

    static final class Relay extends Messenger {
        static final Event<String> SOMETHING = Event.named("something");

        Relay(Messenger other) {
            listenTo(other, SOMETHING, text -> trigger(SOMETHING, text + "!"));
        }
    }

    @Test
    void aClassOfOnesOwnWithEvents() {
        Messenger source = new Messenger();
        Relay relay = new Relay(source);
        List<String> heard = new ArrayList<>();
        relay.on(Relay.SOMETHING, heard::add);
        relay.once(Relay.SOMETHING, text -> heard.add("once"));
        source.trigger(Relay.SOMETHING, "a");
        source.trigger(Relay.SOMETHING, "b");
        relay.stopListening();
        source.trigger(Relay.SOMETHING, "c");
        assertThat(heard).containsExactly("a!", "once", "b!");
    }

    abstract static class Sum extends Model {
        @Default("1")
        abstract int getA();

        abstract void setA(int a);

        @Default("2")
        abstract int getB();

        public int getC() {
            return getA() + getB();
        }

        public int getAx2() {
            return getA() * 2;
        }

        public void setAx2(int doubled) {
            setA(doubled / 2);
        }
    }

    @Test
    void computedProperties() {
        Sum sum = Model.create(Sum.class);
        assertThat(sum.get("c")).isEqualTo(3);
        sum.setAx2(4);
        assertJson(sum, "{'a':2,'b':2}");
        assertThat(sum.toJson(Options.lenient().withComputed())).isEqualTo(json("{'a':2,'b':2,'c':4,'ax2':4}"));
    }

    @Test
    void runTimeErrors() {
        Sum sum = Model.create(Sum.class);
        assertThat(refusal(() -> sum.update("[]"))).containsExactly(" type");
        assertThatThrownBy(() -> sum.set("nothing", 1)).hasMessageStartingWith("Sum has no attribute \"nothing\"");
    }
}
