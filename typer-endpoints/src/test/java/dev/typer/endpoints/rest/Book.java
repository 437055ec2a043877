package dev.typer.endpoints.rest;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.io.IOEndpoint;
import org.jspecify.annotations.Nullable;

/** A model with no version. */
public abstract class Book extends Model {
    public abstract @Nullable Long getId();

    public abstract String getTitle();

    /** A book that has not been fetched, from JSON that is written with single quotes. */
    static Book at(IOEndpoint endpoint, String json) {
        Book book = Model.from(Book.class, RestFixture.json(json));
        book.endpoint(endpoint);
        return book;
    }

    static ModelCollection<Book> listAt(IOEndpoint endpoint) {
        ModelCollection<Book> books = ModelCollection.of(Book.class);
        books.endpoint(endpoint);
        return books;
    }
}
