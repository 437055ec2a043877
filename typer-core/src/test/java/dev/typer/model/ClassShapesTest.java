package dev.typer.model;

import static dev.typer.model.Fixtures.assertJson;
import static dev.typer.model.Fixtures.errors;
import static dev.typer.model.Fixtures.json;
import static dev.typer.model.Fixtures.read;
import static dev.typer.model.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Model;
import dev.typer.Options;
import dev.typer.annotation.Required;
import dev.typer.schema.AttributeType;
import dev.typer.schema.ModelType;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ClassShapesTest {
    abstract static class Entity<K, S extends Entity<K, S>> extends Model {
        public abstract K getId();

        public abstract S setId(K id);

        public abstract List<K> getFormerIds();
    }

    abstract static class Account extends Entity<UUID, Account> {
        abstract long getBalance();

        abstract Account setBalance(long balance);
    }

    abstract static class Ticket extends Entity<Long, Ticket> {
        @Override
        public abstract Ticket setId(Long id);
    }

    @Test
    void aSubclassResolvesTypeVariablesAndSettersChain() {
        UUID id = new UUID(1, 2);
        Account account =
                read(Account.class, "{'formerIds':['" + id + "']}").setId(id).setBalance(3);
        assertThat(account.getFormerIds()).containsExactly(id);
        assertJson(account, "{'id':'" + id + "','formerIds':['" + id + "'],'balance':3}");
        assertThat(read(Ticket.class, "{'id':'7'}").getId()).isEqualTo(7L);
        assertThat(Model.create(Ticket.class).setId(8L).id()).isEqualTo(8L);
    }

    abstract static class Animal extends Model {
        abstract String getName();
    }

    abstract static class Dog extends Animal {
        abstract boolean isGood();
    }

    abstract static class Keeper extends Model {
        @Required
        abstract Number getRank();

        abstract void setRank(Number rank);

        abstract Animal getPet();

        abstract void setPet(Animal pet);
    }

    abstract static class DogKeeper extends Keeper {
        @Override
        abstract Integer getRank();

        @Override
        abstract Dog getPet();
    }

    @Test
    void aCovariantGetterNarrowsTheTypeAndKeepsTheAnnotations() {
        Keeper keeper = read(DogKeeper.class, "{'pet':{'good':true}}");
        assertThat(keeper.getPet()).isInstanceOf(Dog.class);
        assertThat(errors(keeper)).containsExactly("/rank: Required");
        keeper.setRank(2);
        assertThatThrownBy(() -> keeper.setPet(Model.create(Animal.class)))
                .hasMessage("DogKeeper.pet cannot hold this Animal");
        assertThatThrownBy(() -> keeper.setRank(2.5)).isInstanceOf(RuntimeException.class);
        assertJson(keeper, "{'rank':2,'pet':{'name':'','good':true}}");
    }

    interface Named {
        @Required
        String getName();

        void setName(String name);

        default String getShout() {
            return getName() + "!";
        }
    }

    abstract static class City extends Model implements Named {
        abstract int getSize();
    }

    @Test
    void anInterfaceDeclaresAttributesAndComputedProperties() {
        City city = Model.create(City.class);
        assertThat(errors(city)).containsExactly("/name: Required");
        List<String> heard = new ArrayList<>();
        city.onChange(City::getName, (now, before) -> heard.add(now));
        city.setName("Oslo");
        assertThat(heard).containsExactly("Oslo");
        assertThat(city.toJson(Options.lenient().withComputed()))
                .isEqualTo(json("{'name':'Oslo','size':0,'shout':'Oslo!'}"));
    }

    abstract static class Primitives extends Model {
        abstract byte getB();

        abstract void setB(byte b);

        abstract short getS();

        abstract void setS(short s);

        abstract char getC();

        abstract void setC(char c);

        abstract float getF();

        abstract void setF(float f);

        abstract double getD();

        abstract void setD(double d);

        abstract long getId();
    }

    @Test
    void everyPrimitiveKeepsItsValue() {
        Primitives all = Model.create(Primitives.class);
        all.setB(Byte.MIN_VALUE);
        all.setS(Short.MIN_VALUE);
        all.setC('é');
        all.setF(0.1f);
        all.setD(-0.1);
        assertJson(all, "{'b':-128,'s':-32768,'c':'é','f':0.1,'d':-0.1}");
        Primitives back = Model.from(Primitives.class, all.toJson(), Options.strict());
        assertThat(List.<Object>of(back.getB(), back.getS(), back.getC(), back.getF(), back.getD()))
                .containsExactly(Byte.MIN_VALUE, Short.MIN_VALUE, 'é', 0.1f, -0.1);
    }

    @Test
    void aPrimitiveIdIsAbsentUntilGivenAndZeroIsAnId() {
        assertThat(Model.create(Primitives.class).isNew()).isTrue();
        assertThat(Model.create(Primitives.class).getId()).isZero();
        assertThat(read(Primitives.class, "{'id':0}").isNew()).isFalse();
    }

    abstract static class FreeNames extends Model {
        abstract String getOwner();

        abstract String getStore();

        abstract String getType();

        abstract String getVersion();

        abstract String getURL();
    }

    @Test
    void modelTakesNoAttributeNameForItself() {
        assertThat(ModelType.of(FreeNames.class).attributeNames())
                .containsExactly("owner", "store", "type", "version", "URL");
    }

    @Test
    void anUndeclaredIdIsWrittenOnlyWhenThereIsOne() {
        assertJson(read(Animal.class, "{}"), "{'name':''}");
        assertJson(read(Animal.class, "{'name':'a','id':'x'}"), "{'id':'x','name':'a'}");
    }

    @Test
    void aModelMayHaveMoreThan64Attributes() {
        ModelType<Model> wide = ModelType.define(
                "Wide", it -> IntStream.range(0, 130).forEach(i -> it.attribute("a" + i, AttributeType.value(i))));
        Model model = wide.from(json("{'a1':-1,'a65':-65}"), Options.strict());
        assertThat(Stream.of("a0", "a1", "a64", "a65", "a129").map(model::get)).containsExactly(0, -1, 64, -65, 129);
        assertThat(refusal(() -> model.update(json("{'a2':0,'a66':0,'a66':1}"), Options.strict())))
                .containsExactly("/a66 duplicate");
        model.update(json("{'a1':5}"), Options.lenient().replacing());
        assertThat(Stream.of("a1", "a65").map(model::get)).containsExactly(5, 65);
    }
}
