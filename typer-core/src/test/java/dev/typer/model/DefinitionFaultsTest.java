package dev.typer.model;

import static dev.typer.model.Fixtures.faults;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Subset;
import dev.typer.annotation.Default;
import dev.typer.annotation.Define;
import dev.typer.annotation.Id;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.Required;
import dev.typer.annotation.Secret;
import dev.typer.annotation.SortedBy;
import dev.typer.annotation.Version;
import java.util.List;
import org.junit.jupiter.api.Test;

class DefinitionFaultsTest {
    abstract static class Role extends Model {}

    abstract static class Broken extends Model {
        abstract List<Role> getRoles();

        abstract Subset<Role> getPicked();

        @MemberOf("rolls")
        abstract Role getRole();

        @Version
        abstract String getVersion();

        @Default("many")
        abstract int getCount();

        abstract void setCount(long count);

        abstract void setGhost(String ghost);

        abstract void run();

        abstract AlsoBroken getInner();
    }

    abstract static class AlsoBroken extends Model {
        @Id
        abstract String getCode();

        @Id
        abstract String getKey();
    }

    @Test
    void allAreReportedAtOnceAndOnEachUse() {
        assertThat(faults(Broken.class))
                .containsExactlyInAnyOrder(
                        "Broken.setCount(): takes long but the getter gives int; use one type for both",
                        "Broken.setGhost(): a setter with no abstract getter; declare the getter, or give the setter a body",
                        "Broken.run(): abstract, but neither a getter nor a setter; name it getX, isX or setX, or give it a body",
                        "Broken.roles: models inside a List are not owned or observed; use a ModelCollection",
                        "Broken.picked: a Subset needs its master; add @SubsetOf",
                        "Broken.version: @Version needs an int or a long; change the type",
                        "Broken.role: the path \"rolls\" needs a collection at Broken.rolls; mend the path",
                        "Broken.count: the default \"many\" is not a number; mend @Default",
                        "AlsoBroken.code and key: each is marked as the id; mark only one");
        assertThat(faults(Broken.class)).hasSize(9);
    }

    abstract static class Endless extends Model {
        abstract Endless getNext();
    }

    @Test
    void aModelCannotStartWithItself() {
        assertThat(faults(Endless.class))
                .containsExactly(
                        "Endless.next: each new Endless would start with another inside it; mark it @Nullable");
    }

    abstract static class Idle extends Model {
        abstract String getPassword();

        @Secret
        @JsonProperty("pw")
        abstract void setPassword(String password);

        @Required
        public String getLabel() {
            return "";
        }

        @Secret
        public String getHint() {
            return "";
        }
    }

    @Test
    void anAnnotationThatWouldDoNothingIsAFault() {
        assertThat(faults(Idle.class))
                .containsExactly(
                        "Idle.setPassword(): @Secret has no effect here; put it on an abstract getter",
                        "Idle.setPassword(): @JsonProperty has no effect here; put it on an abstract getter",
                        "Idle.getLabel(): @Required has no effect here; put it on an abstract getter");
    }

    abstract static class Hiding extends Model {
        @Override
        public abstract boolean isValid();
    }

    @Test
    void anAttributeCannotHideAMethodOfModel() {
        assertThat(faults(Hiding.class))
                .containsExactly(
                        "Hiding.isValid(): hides Model's own method; rename it, and keep its JSON name with @JsonProperty");
    }

    abstract static class Box<T> extends Model {
        abstract T getContent();
    }

    abstract static class Shelf extends Model {
        abstract Box<String> getOne();

        abstract ModelCollection<Box<Integer>> getMany();

        abstract Box<?> getAny();
    }

    @Test
    void aTypeArgumentThatCannotBeEnforcedIsAFault() {
        assertThat(faults(Shelf.class))
                .containsExactly(
                        "Shelf.one: the type argument of Box would be lost; declare a subclass that names it",
                        "Shelf.many: the type argument of Box would be lost; declare a subclass that names it");
    }

    abstract static class Details extends Model {
        abstract String getA();

        @JsonProperty("a")
        abstract String getB();

        @Default("[1,\"x\"]")
        abstract List<Integer> getSizes();

        @SortedBy("rank")
        abstract ModelCollection<Role> getRoles();

        @MemberOf("collection.roles")
        abstract Role getRole();

        @Define
        static void define(Definition<Details> details) {
            details.attribute(it -> it.getA() + "!").required();
            details.attribute("c").required();
        }
    }

    @Test
    void eachNamesClassAttributeAndRemedy() {
        assertThat(faults(Details.class))
                .containsExactlyInAnyOrder(
                        "Details.b: has the JSON name \"a\", as a does; rename one",
                        "Details.sizes: the default \"x\" is not a number; mend @Default",
                        "Details.roles: Role has no attribute \"rank\"",
                        "Details.role: the path \"collection.roles\" asks a collection for an attribute; start it with owner,"
                                + " or with this for an attribute named collection",
                        "Details.attribute(...): the function is not an attribute's getter; pass one such as Details::getName",
                        "Details.c: is not declared; mend the name, or add it with attribute(name, type)");
    }

    abstract static class Demanding extends Model {
        Demanding(String unused) {}
    }

    @Test
    void aModelNeedsAPlainConstructor() {
        assertThat(faults(Demanding.class))
                .singleElement()
                .asString()
                .startsWith("Demanding: needs a constructor that has no arguments");
    }

    abstract static class Eager extends Model {
        Eager() {
            setName("x");
        }

        abstract String getName();

        abstract void setName(String name);
    }

    @Test
    void aConstructorThatSetsAttributesIsToldOfInitialize() {
        assertThatThrownBy(() -> Model.create(Eager.class)).hasMessageContaining("set attributes in initialize()");
    }
}
