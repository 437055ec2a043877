package dev.typer.endpoints.internal.postgres;

import dev.typer.internal.text.Texts;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The name of an endpoint's table, which is always quoted and so keeps its case. */
record Table(String schema, String name) {
    /** 50 characters leave room for the suffixes of the sequence and the indexes in PostgreSQL's 63. */
    private static final Pattern NAME = Pattern.compile("(?:([\\w-]{1,63})\\.)?([\\w-]{1,50})");

    /** The schema is empty if the text names none. */
    static Table parse(String text) {
        Matcher parts = NAME.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException(Texts.quote(text) + " is not a table name; use up to 50 ASCII letters, "
                    + "digits, _ and -, with a schema and a dot before them if you like");
        }
        return new Table(Objects.requireNonNullElse(parts.group(1), ""), parts.group(2));
    }

    String sql() {
        return schema.isEmpty() ? quote(name) : quote(schema) + '.' + quote(name);
    }

    String sequenceSql() {
        return new Table(schema, name + "_typer_ids").sql();
    }

    String indexSql() {
        return quote(name + "_typer_doc");
    }

    private static String quote(String identifier) {
        return '"' + identifier.replace("\"", "\"\"") + '"';
    }

    @Override
    public String toString() {
        return schema.isEmpty() ? name : schema + '.' + name;
    }
}
