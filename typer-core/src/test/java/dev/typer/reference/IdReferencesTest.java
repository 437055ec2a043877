package dev.typer.reference;

import static dev.typer.model.Fixtures.assertJson;
import static dev.typer.model.Fixtures.json;
import static dev.typer.model.Fixtures.read;
import static dev.typer.model.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.Options;
import dev.typer.Subset;
import dev.typer.reference.Shop.Book;
import dev.typer.reference.Shop.Shelf;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class IdReferencesTest {
    private final Shop shop =
            read(Shop.class, "{'books':[{'shelf':1,'copies':[1,2]}],'shelves':[{'id':1},{'id':2},{'id':3}]}");
    private final Book book = shop.getBooks().get(0);
    private final AtomicInteger changes = new AtomicInteger();

    @BeforeEach
    void listen() {
        book.onChanges(changes::incrementAndGet);
    }

    @Test
    void aTargetMayComeLaterInTheDocument() {
        assertThat(book.getShelf()).isSameAs(shop.getShelves().get(0));
        assertThat(Model.from(Shop.class, shop.toJson(), Options.strict().checkingReferences())
                        .isValid())
                .isTrue();
    }

    @Test
    void anIdWithNoTargetStaysAndResolvesLater() {
        Shop empty = Model.create(Shop.class);
        Book lost = Model.from(
                Book.class,
                json("{'shelf':9,'copies':[9,8]}"),
                Options.lenient().withStores(empty));
        assertThat(lost.getShelf()).isNull();
        assertThat(lost.getCopies()).isEmpty();
        assertThat(lost.referenceId(Book::getShelf)).isEqualTo(9L);
        assertJson(lost, "{'shelf':9,'copies':[9,8]}");
        Shelf nine = empty.getShelves().addJson(json("{'id':9}")).get(0);
        assertThat(lost.getShelf()).isSameAs(nine);
        assertThat(lost.getCopies()).containsExactly(nine);
        lost.getCopies().removeIf(shelf -> true);
        assertThat(lost.getCopies().ids()).containsExactly(8L);
    }

    @Test
    void theSameIdsOrAChangeOfTheTargetAreNoChange() {
        book.update(json("{'shelf':'1','copies':[1,'2']}"));
        book.setShelf(shop.getShelves().byId(1));
        book.getShelf().setName("top");
        assertThat(changes).hasValue(0);
    }

    @Test
    void aReferenceFollowsAReplacedTarget() {
        shop.getShelves().reset(json("[{'id':1,'name':'new'}]"));
        assertThat(book.getShelf().getName()).isEqualTo("new");
        assertThat(book.getCopies()).containsExactly(book.getShelf());
    }

    @Test
    void aReferenceFollowsATargetThatGetsItsId() {
        Shelf draft = shop.getShelves().addJson("{}").get(0);
        book.setShelf(draft);
        book.getCopies().add(draft);
        assertThat(book.getShelf()).isSameAs(draft);
        draft.setId(42L);
        assertJson(book, "{'shelf':42,'copies':[1,2,42]}");
    }

    @Test
    void aSubsetTogglesSelectsAndClears() {
        Subset<Shelf> copies = book.getCopies();
        assertThat(List.of(copies.toggle(1), copies.toggle(shop.getShelves().byId(3))))
                .containsExactly(false, true);
        assertJson(copies, "[2,3]");
        copies.addAll();
        assertJson(copies, "[2,3,1]");
        copies.justOne("3");
        assertJson(copies, "[3]");
        copies.removeAll();
        assertJson(copies, "[]");
        assertThat(changes).hasValue(5);
        assertThat(shop.getShelves()).hasSize(3);
    }

    @Test
    void aSubsetOfASubsetFollowsBothMasters() {
        Subset<Shelf> inner = book.getCopies().createSubset(List.of(1, 2, 3));
        assertThat(inner.pluck(Shelf::getId)).containsExactly(1L, 2L);
        book.getCopies().toggle(3);
        assertThat(inner.pluck(Shelf::getId)).containsExactly(1L, 2L, 3L);
        shop.getShelves().removeById(1);
        assertThat(inner.pluck(Shelf::getId)).containsExactly(2L, 3L);
    }

    @Test
    void aCopySharesTheTargetsButNotTheSubset() {
        Book copy = book.copy();
        copy.getCopies().toggle(1);
        assertThat(copy.getShelf()).isSameAs(book.getShelf());
        assertThat(book.getCopies()).hasSize(2);
    }

    @Test
    void aFilterTakesTheTargetOrItsId() {
        assertThat(shop.getBooks().filter(Map.of("shelf", 1))).containsExactly(book);
        assertThat(shop.getBooks().filter(Map.of("shelf", book.getShelf()))).containsExactly(book);
        assertThat(shop.getBooks().filter(Map.of("shelf", 2))).isEmpty();
    }

    @Test
    void badIdsAreReportedWhereTheyStand() {
        assertThat(refusal(() -> book.update(
                        json("{'shelf':9,'copies':[1,{},8,1]}"),
                        Options.strict().checkingReferences())))
                .containsExactlyInAnyOrder(
                        "/shelf dangling", "/copies/1 type", "/copies/2 dangling", "/copies/3 duplicate");
        assertJson(book, "{'shelf':1,'copies':[1,2]}");
    }
}
