package dev.typer.endpoints.internal.postgres;

import dev.typer.Limits;
import dev.typer.endpoints.internal.storage.UniqueValues;
import dev.typer.internal.record.GuardedWork;
import dev.typer.internal.record.UniqueKey;
import dev.typer.io.ConflictException;
import dev.typer.io.IOContext;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Unique values on PostgreSQL. A unique index keeps them, against any writer. A key has none while the index is being made,
 * if stored records clash, or if the application may not make it. Writes of that key then take turns under an advisory lock,
 * and look for the value first.
 */
final class TableUniqueValues implements UniqueValues {
    private final CopyOnWriteArrayList<UniqueKey> keys = new CopyOnWriteArrayList<>();
    private final PostgresStorage storage;
    private final TableSite site;
    private final Table table;
    private final Indexes indexes;
    private final RowLocks locks;

    TableUniqueValues(PostgresStorage storage, TableSite site, Indexes indexes, RowLocks locks) {
        this.storage = storage;
        this.site = site;
        this.table = site.table;
        this.indexes = indexes;
        this.locks = locks;
    }

    @Override
    public void declare(List<UniqueKey> declared) {
        if (!keys.containsAll(declared)) {
            site.keepUniqueValues();
            keys.addAllAbsent(declared);
            indexes.requestUnique(declared);
        }
    }

    @Override
    public void await(IOContext context) {
        storage.awaitIndexes();
    }

    @Override
    public <T> @Nullable T write(String id, @Nullable JsonNode record, IOContext context, Supplier<@Nullable T> write) {
        return record == null || keys.isEmpty()
                ? write.get()
                : new CheckedWrite(id, record, context.limits()).run(write);
    }

    @Override
    public @Nullable String holderOf(UniqueKey key, JsonNode sample, IOContext context) {
        // No record has a text that cannot be stored.
        return Jsonb.encodeFilter(sample) == null ? null : firstId(sameAs(key, sample, context.limits()));
    }

    private Sql sameAs(UniqueKey key, JsonNode record, Limits limits) {
        return new UniqueSql(table, key).sameAs(record, indexes.indexOf(key) != Indexes.UniqueIndex.NONE, limits);
    }

    private @Nullable String firstId(Sql condition) {
        List<String> ids = storage.rows(
                Sql.of("SELECT id FROM " + table.sql() + " WHERE ").add(condition), row -> row.getString(1));
        return ids.stream().min(Comparator.naturalOrder()).orElse(null);
    }

    private final class CheckedWrite {
        private final String id;
        private final JsonNode record;
        private final Limits limits;

        CheckedWrite(String id, JsonNode record, Limits limits) {
            this.id = id;
            this.record = record;
            this.limits = limits;
        }

        <T> @Nullable T run(Supplier<@Nullable T> write) {
            List<UniqueKey> unguarded = keys.stream()
                    .filter(key -> indexes.indexOf(key) != Indexes.UniqueIndex.UNIQUE && isNew(key))
                    .toList();
            try {
                return unguarded.isEmpty()
                        ? write.get()
                        : GuardedWork.<@Nullable T>run(() -> locks.guard(false), work -> {
                            work.begin();
                            requireFree(unguarded);
                            return write.get();
                        });
            } catch (ConflictException conflict) {
                // An index names only itself, and a form wants to hear of every value that is taken.
                List<UniqueKey> taken = keys.stream()
                        .filter(key -> String.valueOf(conflict.getMessage())
                                        .contains(new UniqueSql(table, key)
                                                .index(true)
                                                .name())
                                || isTaken(key))
                        .toList();
                throw taken.isEmpty() ? conflict : UniqueKey.refusal(taken);
            }
        }

        private void requireFree(List<UniqueKey> unguarded) {
            storage.rows(
                    Sql.of("SELECT pg_advisory_xact_lock(?, ?)", Schema.LOCKS, (table.sql() + " unique").hashCode()),
                    row -> true);
            List<UniqueKey> taken = keys.stream().filter(this::isTaken).toList();
            if (!taken.isEmpty()) {
                throw UniqueKey.refusal(taken);
            }
            unguarded.forEach(key -> locks.requireCurrent(matching(key)));
        }

        /** Whether the record has a value that it does not have as it is stored. */
        private boolean isNew(UniqueKey key) {
            return key.formOf(record) != null
                    && firstId(Sql.of("id = ? AND ", id).add(matching(key))) == null;
        }

        private boolean isTaken(UniqueKey key) {
            return isNew(key) && firstId(matching(key)) != null;
        }

        private Sql matching(UniqueKey key) {
            return sameAs(key, record, limits);
        }
    }
}
