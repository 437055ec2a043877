package dev.typer.collection;

import static dev.typer.model.Fixtures.errors;
import static dev.typer.model.Fixtures.json;
import static dev.typer.model.Fixtures.read;
import static dev.typer.model.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.annotation.Define;
import dev.typer.annotation.SortedBy;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class CustomCollectionsTest {
    abstract static class Book extends Model {
        abstract int getPages();

        @Define
        static void define(Definition<Book> book) {
            book.collection(Library.class);
        }
    }

    static class Library extends ModelCollection<Book> {
        int sizeAtStart = -1;

        int pages() {
            return stream().mapToInt(Book::getPages).sum();
        }

        @Override
        protected void initialize() {
            sizeAtStart = size();
        }

        @Override
        protected @Nullable String validate() {
            return pages() > 10 ? "is too heavy" : null;
        }
    }

    @SortedBy("-pages")
    static class Ranking extends ModelCollection<Book> {}

    abstract static class Room extends Model {
        abstract ModelCollection<Book> getBooks();

        abstract Ranking getRanking();

        abstract ModelCollection<Book> getPile();

        abstract void setPile(ModelCollection<Book> pile);

        @Define
        static void define(Definition<Room> room) {
            room.attribute(Room::getPile).sortedBy(Comparator.comparing(Book::getPages));
        }
    }

    private static final String BOOKS = json("[{'pages':4},{'pages':9},{'pages':1}]");

    @Test
    void aModelNamesTheDefaultClassOfItsCollections() {
        Library library = (Library) ModelCollection.from(Book.class, BOOKS);
        assertThat(library.pages()).isEqualTo(14);
        assertThat(library.sizeAtStart).isEqualTo(3);
        assertThat(library.copy()).isInstanceOf(Library.class).doesNotContainAnyElementsOf(library);
        assertThat(Model.create(Room.class).getBooks()).isInstanceOf(Library.class);
    }

    @Test
    void aCollectionValidatesItself() {
        assertThat(errors(read(Room.class, "{'books':" + BOOKS + "}"))).containsExactly("/books: is too heavy");
        assertThat(refusal(() -> ModelCollection.create(Library.class, BOOKS, Options.strict())))
                .containsExactly(" check");
    }

    @Test
    void aClassOrAnAttributeBringsItsOrder() {
        Ranking made = new Ranking();
        made.update(BOOKS);
        Room room = read(Room.class, "{'ranking':" + BOOKS + "}");
        room.setPile(ModelCollection.from(Book.class, BOOKS));
        assertThat(made.pluck(Book::getPages))
                .containsExactly(9, 4, 1)
                .isEqualTo(room.getRanking().pluck(Book::getPages));
        assertThat(room.getPile().pluck(Book::getPages)).containsExactly(1, 4, 9);
    }
}
