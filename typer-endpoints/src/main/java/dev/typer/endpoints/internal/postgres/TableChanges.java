package dev.typer.endpoints.internal.postgres;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds which rows of a table have changed since the last look, by comparing the transaction that wrote each.
 *
 * <p>A row that comes and goes between two looks leaves no such trace, though a subscriber may have listed it. It does use up a
 * position. So a position that is still unseen when its transaction must have ended makes a look incomplete.
 */
final class TableChanges {
    /** These take about 8 MB of heap. Of a larger table, only the fact that it has changed is known. */
    private static final int MOST_ROWS = 50_000;

    private static final String MARK = "hashtextextended(id || ' ' || xmin::text, 0)";

    /** Stands for the positions that transactions had drawn, but not committed, before the first look. */
    private static final long EARLIER_POSITIONS = Long.MIN_VALUE;

    /** A position is drawn just before its transaction gets an id, so the next look says which id to wait for. */
    private static final long NOT_YET_KNOWN = Long.MAX_VALUE;

    private final Table table;
    private final String positions;

    /** For each position that no row was seen with: a transaction id above that of whoever drew it. */
    private final Map<Long, Long> unseen = new HashMap<>();

    private Clock clock = new Clock("", 0, 0, 0);
    private long sumOfMarks;

    /** In creation order; null if there are too many. */
    private @Nullable Map<String, MarkedRow> rows = Map.of();

    /** @param isComplete false if records besides those may have changed */
    record Found(List<String> ids, boolean isComplete) {}

    private record MarkedRow(long position, long mark) {}

    /** The snapshot changes with each commit on the server. Every transaction below {@code oldestRunning} has ended. */
    private record Clock(String snapshot, long oldestRunning, long nextTransaction, long lastPosition) {}

    private TableChanges(Table table, String positions) {
        this.table = table;
        this.positions = positions;
    }

    /** Takes the first look. */
    static TableChanges since(Connection connection, Table table) throws SQLException {
        record Sequence(String name, boolean isReadable) {}
        Sequence sequence = Sql.of(
                        "SELECT name, has_sequence_privilege(name, 'USAGE, SELECT')"
                                + " FROM pg_get_serial_sequence(?, 'position') name",
                        table.sql())
                .single(connection, row -> new Sequence(row.getString(1), row.getBoolean(2)));
        if (!sequence.isReadable()) {
            throw Failures.cannotPoll(table, "needs USAGE on the sequence " + sequence.name());
        }
        TableChanges changes = new TableChanges(table, sequence.name());
        changes.clock = changes.readClock(connection);
        changes.readRows(connection);
        if (changes.clock.oldestRunning() < changes.clock.nextTransaction()) {
            changes.unseen.put(EARLIER_POSITIONS, NOT_YET_KNOWN);
        }
        return changes;
    }

    /** If it fails, the next call finds the same changes. */
    Found next(Connection connection) throws SQLException {
        Clock now = readClock(connection);
        Map<String, MarkedRow> before = rows;
        boolean changed = !now.snapshot().equals(clock.snapshot()) && readRows(connection);
        boolean missedNone = accountForPositions(now);
        clock = now;
        if (!changed) {
            return new Found(List.of(), missedNone);
        }
        return before == null || rows == null
                ? new Found(List.of(), false)
                : new Found(differences(before, rows), missedNone);
    }

    private Clock readClock(Connection connection) throws SQLException {
        // A snapshot ends after the last transaction that has finished. The age of that end adds those that began
        // later.
        return Sql.of(
                        "SELECT now::text, pg_snapshot_xmin(now)::text::bigint, last::text::bigint + age(last::xid),"
                                + " pg_sequence_last_value(?::regclass) FROM pg_current_snapshot() now, pg_snapshot_xmax(now) last",
                        positions)
                .single(connection, row -> new Clock(row.getString(1), row.getLong(2), row.getLong(3), row.getLong(4)));
    }

    /** Returns whether any has changed. */
    private boolean readRows(Connection connection) throws SQLException {
        record Summary(long count, long sumOfMarks) {}
        Summary summary = Sql.of("SELECT count(*), coalesce(sum(" + MARK + "), 0) FROM " + table.sql())
                .single(
                        connection,
                        row -> new Summary(row.getLong(1), row.getBigDecimal(2).longValue()));
        if (summary.sumOfMarks() == sumOfMarks) {
            return false;
        }
        Map<String, MarkedRow> read = new LinkedHashMap<>();
        if (summary.count() <= MOST_ROWS) {
            Sql.of("SELECT id, position, " + MARK + " FROM " + table.sql() + " ORDER BY position LIMIT "
                            + (MOST_ROWS + 1))
                    .rows(connection, row -> Map.entry(row.getString(1), new MarkedRow(row.getLong(2), row.getLong(3))))
                    .forEach(row -> read.put(row.getKey(), row.getValue()));
        }
        boolean fits = Math.max(summary.count(), read.size()) <= MOST_ROWS;
        rows = fits ? read : null;
        sumOfMarks = fits ? read.values().stream().mapToLong(MarkedRow::mark).sum() : summary.sumOfMarks();
        return true;
    }

    /** Returns false if a position may have belonged to a row that no look has seen. */
    private boolean accountForPositions(Clock now) {
        unseen.replaceAll((position, above) -> above == NOT_YET_KNOWN ? now.nextTransaction() : above);
        long first = Math.max(clock.lastPosition(), now.lastPosition() - MOST_ROWS - 1) + 1;
        for (long position = first; position <= now.lastPosition(); position++) {
            unseen.put(position, NOT_YET_KNOWN);
        }
        if (rows != null && !unseen.isEmpty()) {
            rows.values().forEach(row -> unseen.remove(row.position()));
        }
        return !unseen.values().removeIf(above -> above <= now.oldestRunning());
    }

    private static List<String> differences(Map<String, MarkedRow> before, Map<String, MarkedRow> now) {
        List<String> ids = new ArrayList<>();
        now.forEach((id, row) -> {
            if (!row.equals(before.get(id))) {
                ids.add(id);
            }
        });
        before.keySet().stream().filter(id -> !now.containsKey(id)).forEach(ids::add);
        return ids;
    }
}
