package dev.typer.endpoints.internal.catalog;

import dev.typer.io.IOContext;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Gives a {@link Selection} the records of a catalog's rows.
 *
 * @param <T> what a row holds
 */
public interface Shelf<T> {
    /** At least what the projection wants of a record, not to be changed. Null if the record has to be read whole. */
    @Nullable
    JsonNode glance(Row<T> row, Projection projection, IOContext context);

    /**
     * A record, as the caller's own. Null if it is gone, or if {@code room} refuses its weight.
     *
     * @throws dev.typer.io.UnreadableRecordException if it is damaged or too large
     */
    @Nullable
    JsonNode read(Row<T> row, LongPredicate room, IOContext context);

    /** The name of the row that has this id. */
    String nameOf(String id);

    /** The id of the row that has this name; empty if that is not known. */
    String idOf(String name);
}
