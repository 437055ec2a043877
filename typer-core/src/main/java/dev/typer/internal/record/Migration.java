package dev.typer.internal.record;

import dev.typer.internal.config.Config;
import dev.typer.internal.config.JsonForm;
import dev.typer.internal.config.Mode;
import dev.typer.internal.text.Trees;
import dev.typer.io.NotFoundException;
import dev.typer.io.Query;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Rewrites the records that lack a default, so that what is stored is what the models show. */
public final class Migration {
    private static final Query PAGES = Query.all().limit(1_000, 4 << 20);
    private static final Mode COMPLETE = Mode.LENIENT.with(mode -> mode.form = JsonForm.COMPLETE);

    private Migration() {}

    /** Returns how many records it wrote. Each write is atomic, and starts from the record as it is then. */
    public static long run(StoredRecords<?> records) {
        AtomicLong written = new AtomicLong();
        List<String> unreadable = records.walk(PAGES, record -> {
            Loaded<?> listed = records.loadIfReadable(record);
            String id = records.context().idOf(record);
            if (listed != null && id != null && isBehind(listed) && complete(records, id)) {
                written.incrementAndGet();
            }
        });
        if (!unreadable.isEmpty()) {
            Config.warn("migrate() left " + unreadable.size() + " records of "
                    + records.type().name() + " as they are, because the endpoint cannot read them");
        }
        return written.get();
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
