package dev.typer.reference;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.Subset;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.SubsetOf;
import org.jspecify.annotations.Nullable;

/** The models that the tests of references share. */
abstract class Shop extends Store {
    abstract ModelCollection<Book> getBooks();

    abstract ModelCollection<Shelf> getShelves();

    abstract static class Shelf extends Model {
        abstract Long getId();

        abstract void setId(Long id);

        abstract String getName();

        abstract void setName(String name);
    }

    abstract static class Book extends Model {
        @MemberOf("store.shelves")
        abstract @Nullable Shelf getShelf();

        abstract void setShelf(@Nullable Shelf shelf);

        @SubsetOf("store.shelves")
        abstract Subset<Shelf> getCopies();
    }
}
