package dev.typer.endpoints.internal.postgres;

import dev.typer.io.Key;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values of a document at a key that leads through arrays.
 *
 * @param from the entries of a {@code FROM} list that give a row for each value
 * @param value the value in such a row
 */
record ItemsSql(Sql from, ValueSql value) {
    static ItemsSql of(Key key) {
        List<Sql> entries = new ArrayList<>();
        String root = "doc";
        List<@Nullable String> rest = key.path();
        for (int array = rest.indexOf(null); array >= 0; array = rest.indexOf(null)) {
            String alias = "item" + entries.size();
            entries.add(new ValueSql(root, rest.subList(0, array))
                    .in("jsonb_array_elements(CASE jsonb_typeof({json}) WHEN 'array' THEN {json} END) " + alias));
            root = alias + ".value";
            rest = rest.subList(array + 1, rest.size());
        }
        return new ItemsSql(Sql.join(", ", entries), new ValueSql(root, rest));
    }
}
