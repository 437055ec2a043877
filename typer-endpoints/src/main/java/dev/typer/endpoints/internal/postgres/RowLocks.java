package dev.typer.endpoints.internal.postgres;

import dev.typer.endpoints.internal.storage.ReferenceLocks;
import dev.typer.internal.record.ConstraintKeeper;
import dev.typer.io.IOContext;
import dev.typer.io.Query;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reference locks on PostgreSQL. They are the row locks that a foreign key takes, so they hold between nodes. */
final class RowLocks implements ReferenceLocks {
    private final Database database;
    private final Table table;
    private final PostgresStorage storage;

    RowLocks(Database database, Table table, PostgresStorage storage) {
        this.database = database;
        this.table = table;
        this.storage = storage;
    }

    @Override
    public Object identity() {
        return List.of(database.connections.source(), database.site.databaseKey(), table);
    }

    @Override
    public Object realm() {
        return database.realm();
    }

    @Override
    public ConstraintKeeper.Guard guard(boolean deletes) {
        return storage.call(() -> database.guard(table));
    }

    @Override
    public Set<String> lock(List<String> ids, boolean toDelete) {
        Sql sql = Sql.of(
                "SELECT id FROM " + table.sql() + " WHERE id = ANY (?::text[]) ORDER BY id FOR "
                        + (toDelete ? "UPDATE" : "KEY SHARE"),
                (Object) ids.toArray(String[]::new));
        return new HashSet<>(storage.rows(sql, row -> row.getString(1)));
    }

    @Override
    public void requireCurrent(Query query, IOContext context) {
        requireCurrent(new ConditionSql(storage.indexedKeys(), context).of(query));
    }

    /**
     * Under {@code REPEATABLE READ}, a second connection finds the rows that match by now. One that the snapshot does not show was
     * either written by another transaction since, or changed by this one. An insert of its id, which is rolled back, tells the
     * two apart: PostgreSQL answers the first with a serialization failure.
     */
    void requireCurrent(Sql matching) {
        if (!storage.call(database::readsSnapshot)) {
            return;
        }
        Sql ids = Sql.of("SELECT id FROM " + table.sql() + " WHERE ").add(matching);
        Set<String> unseen = new HashSet<>(storage.call(() -> database.rowsApart(ids, row -> row.getString(1))));
        storage.rows(ids, row -> row.getString(1)).forEach(unseen::remove);
        if (!unseen.isEmpty()) {
            Sql probe = Sql.of(
                    "INSERT INTO " + table.sql()
                            + " (id, doc) SELECT unnest(?::text[]), jsonb_build_object() ON CONFLICT (id) DO NOTHING",
                    (Object) unseen.toArray(String[]::new));
            storage.call(() -> database.rowsWithoutKeepingLocks(probe, row -> true));
        }
    }
}
