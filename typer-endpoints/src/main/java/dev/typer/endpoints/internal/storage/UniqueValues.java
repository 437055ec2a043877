package dev.typer.endpoints.internal.storage;

import dev.typer.internal.record.UniqueKey;
import dev.typer.io.IOContext;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Keeps the values of one storage unique. As with a database's index, a key holds for every write once it is declared. */
public interface UniqueValues {
    void declare(List<UniqueKey> keys);

    /** Waits a while until the records that clash already have been reported, and the indexes have been made. */
    void await(IOContext context);

    /** The id of a record that has the same value as the sample, or null. */
    @Nullable
    String holderOf(UniqueKey key, JsonNode sample, IOContext context);

    /**
     * Runs a write unless it would take a value that another record has. A record may keep a value that it has already.
     *
     * @param record null for a delete
     * @param write gives null if it wrote nothing
     * @throws ValidationException if a value is taken
     */
    <T> @Nullable T write(String id, @Nullable JsonNode record, IOContext context, Supplier<@Nullable T> write);
}
