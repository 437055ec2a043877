package dev.typer.spring.faulty;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.MemberOf;
import dev.typer.spring.StoreBean;
import org.jspecify.annotations.Nullable;

/** Models whose faults show only in an application. */
@StoreBean
abstract class Library extends Store {
    public abstract ModelCollection<Shelf> getShelves();

    abstract static class Shelf extends Model {}

    /** Faulty by itself, but not as a base. */
    abstract static class Priced extends Model {
        public abstract int price(int copies);
    }

    @Endpoint("boks")
    abstract static class Book extends Priced {
        @MemberOf("store.shelve")
        public abstract @Nullable Shelf getShelf();

        @MemberOf("store.shelves")
        public abstract @Nullable Book getSequel();

        @Override
        public int price(int copies) {
            return copies;
        }
    }
}
