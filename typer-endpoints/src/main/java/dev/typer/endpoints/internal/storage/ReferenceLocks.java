package dev.typer.endpoints.internal.storage;

import dev.typer.internal.record.ConstraintKeeper;
import dev.typer.io.IOContext;
import dev.typer.io.Query;
import java.util.List;
import java.util.Set;

/** Orders the writes that add a reference and the deletes of its target. See {@link ConstraintKeeper} for each method. */
public interface ReferenceLocks {
    Object identity();

    Object realm();

    ConstraintKeeper.Guard guard(boolean deletes);

    Set<String> lock(List<String> ids, boolean toDelete);

    void requireCurrent(Query query, IOContext context);
}
