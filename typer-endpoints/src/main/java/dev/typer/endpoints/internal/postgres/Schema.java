package dev.typer.endpoints.internal.postgres;

import dev.typer.io.EndpointException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Creates an endpoint's table, or checks the one that is there. The format version is the table's comment. */
final class Schema {
    /** The first key of Typer's advisory locks: "Typr" in ASCII. */
    static final int LOCKS = 0x54797072;

    private static final int FORMAT = 1;
    private static final Pattern COMMENT = Pattern.compile("typer format ([1-9][0-9]{0,8})\\b");

    private record Existing(String schema, String comment) {}

    private Schema() {}

    /** Returns the table with its schema filled in. Needs a transaction that sees what others commit meanwhile. */
    static Table prepare(Connection connection, Table table) throws SQLException {
        String encoding = Sql.of("SHOW server_encoding").single(connection, row -> row.getString(1));
        if (!encoding.equals("UTF8")) {
            throw new EndpointException("The database has the encoding " + encoding + ", but Typer needs UTF8");
        }
        // Without the lock, two nodes that start at once would both find no table.
        Sql.of("SELECT pg_advisory_xact_lock(?, 0)", LOCKS).run(connection);
        List<Existing> existing = find(connection, table);
        if (existing.isEmpty()) {
            create(connection, table);
            existing = find(connection, table);
        }
        Table resolved = new Table(existing.get(0).schema(), table.name());
        requireFormat(resolved, existing.get(0).comment());
        return resolved;
    }

    /** Reads the catalog itself: {@code to_regclass} answers from a cache that an advisory lock does not refresh. */
    private static List<Existing> find(Connection connection, Table table) throws SQLException {
        Sql sql = Sql.of("""
                SELECT n.nspname, coalesce(obj_description(c.oid, 'pg_class'), '')
                FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
                WHERE c.relname = ? AND
                """, table.name());
        if (table.schema().isEmpty()) {
            sql.add(
                    "n.nspname = ANY (current_schemas(false)) ORDER BY array_position(current_schemas(false), n.nspname)");
        } else {
            sql.add("n.nspname = ?", table.schema());
        }
        return sql.rows(connection, row -> new Existing(row.getString(1), row.getString(2)));
    }

    private static void create(Connection connection, Table table) throws SQLException {
        Sql.of("""
                CREATE TABLE %1$s (
                  id text COLLATE "C" PRIMARY KEY,
                  position bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
                  doc jsonb NOT NULL CHECK (jsonb_typeof(doc) = 'object')
                );
                CREATE SEQUENCE %2$s OWNED BY %1$s.id;
                CREATE INDEX %3$s ON %1$s USING gin (doc jsonb_path_ops);
                COMMENT ON TABLE %1$s IS 'typer format 1'
                """.formatted(table.sql(), table.sequenceSql(), table.indexSql()))
                .run(connection);
    }

    private static void requireFormat(Table table, String comment) {
        Matcher format = COMMENT.matcher(comment);
        if (!format.lookingAt()) {
            throw new EndpointException("The table " + table + " exists, but is not Typer's: its comment does not "
                    + "start with \"typer format\". Choose another name");
        }
        if (Integer.parseInt(format.group(1)) > FORMAT) {
            throw new EndpointException("The table " + table + " has format version " + format.group(1)
                    + ", but this Typer reads only version " + FORMAT + "; upgrade Typer");
        }
    }
}
