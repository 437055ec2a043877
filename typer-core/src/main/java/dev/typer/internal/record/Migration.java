package dev.typer.internal.record;

import dev.typer.internal.config.Config;
import dev.typer.internal.config.JsonForm;
import dev.typer.internal.config.Mode;
import dev.typer.internal.text.Trees;
import dev.typer.io.NotFoundException;
import dev.typer.io.Query;
import tools.jackson.databind.JsonNode;

/** Rewrites the records that lack a default, so that what is stored is what the models show. */
public final class Migration {

    private static final Mode COMPLETE = Mode.LENIENT.with(mode -> mode.form = JsonForm.COMPLETE);

    private Migration() {}

    /** Returns how many records it wrote. Each write is atomic, and starts from the record as it is then. */
    public static long run(StoredRecords<?> records) {
        long written = 0;
        RecordSource all = records.plan(Query.all()).open(record -> true);
        for (JsonNode record = all.next(); record != null; record = all.next()) {
            Loaded<?> listed = records.loadIfReadable(record);
            String id = records.context().idOf(record);
            if (listed != null && id != null && isBehind(listed) && complete(records, id)) {
                written++;
            }
        }
        if (!all.unreadable().isEmpty()) {
            Config.warn("migrate() left " + all.unreadable().size() + " records of "
                    + records.type().name() + " as they are, because the endpoint cannot read them");
        }
        return written;
    }

    private static boolean isBehind(Loaded<?> stored) {
        return !Trees.same(stored.json(), RecordTrees.of(stored.model(), COMPLETE, stored.json()));
    }

    /** Nothing is validated, since a record that fails a newer check needs its defaults all the same. */
    private static boolean complete(StoredRecords<?> records, String id) {
        try {
            records.rewrite(
                    id,
                    stored ->
                            RecordTrees.of(stored.model(), RecordFormat.writing(stored.model(), true), stored.json()));
            return true;
        } catch (NotFoundException deletedMeanwhile) {
            return false;
        }
    }
}
