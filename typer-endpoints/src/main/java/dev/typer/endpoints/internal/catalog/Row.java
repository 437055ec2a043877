package dev.typer.endpoints.internal.catalog;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One state of one record in a {@link Catalog}. Each write makes a new row, so a row also tells whether its record has been
 * written since.
 *
 * @param <T> where or what the record is
 */
public final class Row<T> {
    /** Only files that were copied by hand share a position. */
    public static final Comparator<Row<?>> CREATION_ORDER =
            (a, b) -> a.position != b.position ? Long.compare(a.position, b.position) : a.name.compareTo(b.name);

    public final long position;

    /** What the storage calls the record. */
    public final String name;

    public final T content;

    /** The record's values at the indexed keys; null while the indexes do not hold it. */
    volatile @Nullable JsonNode summary;

    public Row(long position, String name, T content) {
        this.position = position;
        this.name = name;
        this.content = content;
    }
}
