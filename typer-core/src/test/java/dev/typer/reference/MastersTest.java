package dev.typer.reference;

import static dev.typer.model.Fixtures.json;
import static dev.typer.model.Fixtures.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Store;
import dev.typer.annotation.MemberOf;
import dev.typer.reference.Shop.Book;
import dev.typer.reference.Shop.Shelf;
import dev.typer.schema.AttributeType;
import dev.typer.schema.ModelType;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MastersTest {
    private static String shelves(String name) {
        return "'shelves':[{'id':1,'name':'" + name + "'}]";
    }

    private static Shop shop(String name) {
        return read(Shop.class, "{" + shelves(name) + "}");
    }

    abstract static class Probe extends Model {
        abstract ModelCollection<Shelf> getShelves();
    }

    @ParameterizedTest
    @CsvSource({
        "shelves,own",
        "this.shelves,own",
        "owner.shelves,room",
        "^shelves,room",
        "^^shelves,house",
        "owner.owner.shelves,house",
        "store.shelves,house",
        "~shelves,house",
        "~room.shelves,room"
    })
    void everyFormOfPath(String path, String found) {
        ModelType<Probe> probe = ModelType.of(Probe.class)
                .extend("Probe", it -> it.attribute("shelf", Shelf.class).memberOf(path));
        ModelType<Probe> room = ModelType.of(Probe.class)
                .extend("Room", it -> it.attribute("probes", AttributeType.collectionOf(probe)));
        Shop house = ModelType.of(Shop.class)
                .extend("House", it -> it.attribute("room", AttributeType.of(room)))
                .from(
                        json("{" + shelves("house") + ",'room':{" + shelves("room") + ",'probes':[{'id':1,'shelf':1,"
                                + shelves("own") + "}]}}"),
                        Options.strict());
        assertThat(house.get("room.probes.1.shelf.name")).isEqualTo(found);
    }

    @Test
    void aMasterMayBeGivenDirectlyOrByAFunction() {
        ModelCollection<Shelf> shared = shop("shared").getShelves();
        Probe probe = ModelType.of(Probe.class)
                .extend("Probe", it -> {
                    it.attribute("direct", Shelf.class).memberOf(shared);
                    it.attribute("found", Shelf.class).memberOf(Probe::getShelves);
                })
                .from(json("{'direct':1,'found':1," + shelves("own") + "}"));
        assertThat(Stream.of("direct.name", "found.name").map(probe::get)).containsExactly("shared", "own");
    }

    abstract static class Step extends Model {
        @MemberOf("collection")
        abstract @Nullable Step getNext();
    }

    @Test
    void aModelMayReferToItsSiblings() {
        ModelCollection<Step> steps = ModelCollection.from(Step.class, json("[{'id':1,'next':2},{'id':2,'next':1}]"));
        assertThat(steps.get(0).getNext().getNext()).isSameAs(steps.get(0));
    }

    abstract static class Session extends Store {
        abstract Book getBook();
    }

    @Test
    void storesAreSearchedFromTheOwnersToTheGlobalOne() {
        Session session = read(Session.class, "{'book':{'shelf':1}}");
        Book book = session.getBook();
        assertThat(book.getShelf()).isNull();
        try {
            Store.setGlobal(shop("global"));
            assertThat(book.getShelf().getName()).isEqualTo("global");
            Session middle = Model.create(Session.class);
            middle.bindTo(shop("grandparent"));
            session.bindTo(middle);
            assertThat(book.getShelf().getName()).isEqualTo("grandparent");
            assertThat(book.store(Session.class)).isSameAs(session);
            assertThatThrownBy(() -> middle.bindTo(session)).hasMessageContaining("would be its own parent store");
        } finally {
            Store.setGlobal(null);
        }
    }

    @Test
    void aNestedStoreComesFirstAndFallsBackOnItsOwner() {
        Shop mall = ModelType.of(Shop.class)
                .extend("Mall", it -> {
                    it.attribute("branch", Shop.class);
                    it.attribute("session", Session.class);
                })
                .from(json("{" + shelves("mall")
                        + ",'session':{'book':{'shelf':1}},'branch':{'books':[{'id':1,'shelf':1}]," + shelves("branch")
                        + "}}"));
        assertThat(Stream.of("branch.books.1.shelf.name", "session.book.shelf.name")
                        .map(mall::get))
                .containsExactly("branch", "mall");
    }
}
