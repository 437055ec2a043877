package dev.typer.internal.record;

import dev.typer.ModelRepository;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.JsonForm;
import dev.typer.internal.config.Mode;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import dev.typer.io.ConflictException;
import dev.typer.io.NotFoundException;
import dev.typer.io.Query;
import dev.typer.io.RefusedException;
import dev.typer.io.UnavailableException;
import dev.typer.io.UnreadableRecordException;
import java.time.Duration;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;

/** Rewrites the records that are behind or lack a default, so that what is stored is what the models show. */
public final class Migration {
    private static final System.Logger LOG = System.getLogger("dev.typer");
    private static final Mode COMPLETE = Mode.LENIENT.with(mode -> mode.form = JsonForm.COMPLETE);
    private static final Duration LOG_PAUSE = Duration.ofSeconds(10);
    private static final int MOST_LOGGED_FAILURES = 100;

    private final StoredRecords<?> records;
    private final RecordHome home;
    private final Consumer<ModelRepository.Progress> listener;
    private final ClashingWrites writes = new ClashingWrites(this::rewrite);
    private final long total;
    private long checked;
    private long rewritten;
    private long failed;
    private long loggedAt = System.nanoTime();

    private Migration(StoredRecords<?> records, Consumer<ModelRepository.Progress> listener) {
        this.records = records;
        this.listener = listener;
        home = records.home();
        total = records.plan(Query.all()).count();
    }

    /** Returns how many records it wrote. Each write is atomic, and starts from the record as it is then. */
    public static long run(StoredRecords<?> records, Consumer<ModelRepository.Progress> listener) {
        return new Migration(records, listener).run();
    }

    private long run() {
        RecordSource all = home.plan(home.asStored(), Query.all()).open(record -> true);
        for (JsonNode record = all.next(); record != null; record = all.next()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new UnavailableException(
                        "migrate() of " + home.schema().name + " was interrupted; run it again to go on");
            }
            migrate(record);
            checked++;
            report();
        }
        long settled = rewritten + failed;
        writes.finish(this::fail);
        all.unreadable().forEach(id -> fail(id, "the endpoint cannot read it"));
        checked += all.unreadable().size();
        if (rewritten + failed > settled) {
            report();
        }
        LOG.log(failed > 0 ? System.Logger.Level.WARNING : System.Logger.Level.INFO, this::summary);
        return rewritten;
    }

    private void migrate(JsonNode stored) {
        String id = home.context().idOf(stored);
        unlessRefused(String.valueOf(id), () -> {
            if (isBehind(stored) && id != null) {
                writes.attempt(id);
            }
        });
    }

    /** Nothing is validated, since a record that fails a newer check needs its defaults all the same. */
    private void rewrite(String id) {
        unlessRefused(id, () -> {
            records.rewrite(id, now -> complete(now, RecordFormat.writing(now.model(), true)));
            rewritten++;
        });
    }

    private void unlessRefused(String id, Runnable work) {
        try {
            work.run();
        } catch (NotFoundException deletedMeanwhile) {
            // There is nothing left to migrate.
        } catch (UnreadableRecordException | RecordTooHeavyException | RefusedException | ConflictException refusal) {
            fail(id, String.valueOf(refusal.getMessage()));
        }
    }

    private boolean isBehind(JsonNode stored) {
        JsonNode record = home.migrating().upgrade(stored.deepCopy(), null, home.context());
        return home.steps().knows(record) && !Trees.same(stored, complete(records.load(record), COMPLETE));
    }

    private JsonNode complete(Loaded<?> stored, Mode mode) {
        ConstrainedValues.respell(stored.model());
        return records.replacement(stored, mode);
    }

    private void fail(String id, String cause) {
        if (++failed <= MOST_LOGGED_FAILURES) {
            Config.warn("migrate() left the " + home.schema().name + " " + Texts.quote(id) + " as it is: " + cause);
        }
    }

    private void report() {
        listener.accept(new ModelRepository.Progress(Math.max(total, checked), checked, rewritten, failed));
        if (System.nanoTime() - loggedAt > LOG_PAUSE.toNanos()) {
            loggedAt = System.nanoTime();
            LOG.log(System.Logger.Level.INFO, this::summary);
        }
    }

    private String summary() {
        return "migrate() has checked " + checked + " of " + Math.max(total, checked) + " records of "
                + home.schema().name + ", rewritten " + rewritten + ", and failed on " + failed;
    }
}
