package dev.typer.internal.record;

import dev.typer.ModelRepository;
import dev.typer.ValidationException;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.JsonForm;
import dev.typer.internal.config.Mode;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import dev.typer.io.Comparison;
import dev.typer.io.ConflictException;
import dev.typer.io.IOContext;
import dev.typer.io.Key;
import dev.typer.io.NotFoundException;
import dev.typer.io.Query;
import dev.typer.io.RefusedException;
import dev.typer.io.UnavailableException;
import dev.typer.io.UnreadableRecordException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;

/** Rewrites the records that are behind or lack a default, so that what is stored is what the models show. */
public final class Migration {
    private static final System.Logger LOG = System.getLogger("dev.typer");
    private static final Mode COMPLETE = Mode.LENIENT.with(mode -> mode.form = JsonForm.COMPLETE);
    private static final Duration LOG_PAUSE = Duration.ofSeconds(10);
    private static final int MOST_LOGGED_FAILURES = 100;
    private static final int SAMPLED_RECORDS = 100;

    private final StoredRecords<?> records;
    private final RecordHome home;
    private final Consumer<ModelRepository.Progress> listener;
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
        RecordSource all = storedRecords(home, Query.all());
        for (JsonNode record = all.next(); record != null; record = all.next()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new UnavailableException(
                        "migrate() of " + home.schema().name + " was interrupted; run it again to go on");
            }
            migrate(record);
            report();
        }
        for (String id : all.unreadable()) {
            fail(id, "the endpoint cannot read it");
            report();
        }
        LOG.log(failed > 0 ? System.Logger.Level.WARNING : System.Logger.Level.INFO, this::summary);
        return rewritten;
    }

    private static RecordSource storedRecords(RecordHome home, Query query) {
        return home.plan(home.plain(), query).open(record -> true);
    }

    /** Nothing is validated, since a record that fails a newer check needs its defaults all the same. */
    private void migrate(JsonNode stored) {
        String id = home.context().idOf(stored);
        try {
            if (id != null && isBehind(stored)) {
                records.rewrite(
                        id, now -> RecordTrees.of(now.model(), RecordFormat.writing(now.model(), true), now.json()));
                rewritten++;
            }
        } catch (NotFoundException deletedMeanwhile) {
            // There is nothing left to migrate.
        } catch (UnreadableRecordException
                | RecordTooHeavyException
                | ValidationException
                | RefusedException
                | ConflictException refusal) {
            fail(String.valueOf(id), String.valueOf(refusal.getMessage()));
        }
    }

    private boolean isBehind(JsonNode stored) {
        JsonNode record = home.migrating().upgrade(stored.deepCopy(), null, home.context());
        return home.steps().knows(record)
                && !Trees.same(stored, RecordTrees.of(records.load(record).model(), COMPLETE, record));
    }

    private void fail(String id, String cause) {
        if (++failed <= MOST_LOGGED_FAILURES) {
            Config.warn("migrate() left the " + home.schema().name + " " + Texts.quote(id) + " as it is: " + cause);
        }
    }

    private void report() {
        checked++;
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

    /**
     * At start-up, warns of records that are behind. Constraints see what is stored, so a record in which a step changes a
     * constrained value is migrated at once.
     */
    static void prepare(RecordHome home) {
        IOContext context = home.context();
        if (home.plain().locate(null, context).isPresent()) {
            return;
        }
        boolean constrained = home.rules().hasConstraints();
        // Without constraints the oldest records will do, since they are the likeliest to be behind.
        RecordSource candidates = constrained
                ? storedRecords(home, mayBeBehind(home))
                : home.plan(home.plain(), Query.all().limit(SAMPLED_RECORDS)).openAtOffset();
        boolean anyBehind = false;
        JsonNode stored = candidates.next();
        for (int seen = 1;
                stored != null;
                stored = constrained || seen++ < SAMPLED_RECORDS ? candidates.next() : null) {
            JsonNode record = home.migrating().upgradeIfPossible(stored.deepCopy(), context);
            boolean hidesValues =
                    record != null && !constrainedValues(home, stored).equals(constrainedValues(home, record));
            anyBehind |= !stored.equals(record) && !(hidesValues && store(home, String.valueOf(context.idOf(stored))));
        }
        if (anyBehind && Warnings.isNew(home.schema(), "behind")) {
            Config.warn("Some records of " + home.schema().name
                    + " have not had all of its migration steps. Models show them migrated, but"
                    + " filters and sorts see them as they are stored. Call migrate() on the ModelRepository of "
                    + home.schema().name);
        }
    }

    private static Query mayBeBehind(RecordHome home) {
        Schema type = home.schema();
        return home.rules().hasNestedSteps || type.subtypes != null
                ? Query.all()
                : Query.all()
                        .and(new Comparison(
                                Key.of(Schema.STEP_KEY),
                                Comparison.Operator.NOT_IN,
                                List.of(Trees.NODES.numberNode(type.steps.lastKey()))));
    }

    private static List<Object> constrainedValues(RecordHome home, JsonNode record) {
        return List.of(
                home.rules().uniques.stream()
                        .map(key -> Optional.ofNullable(key.formOf(record)))
                        .toList(),
                ConstrainedEndpoint.signatures(home.referencesIn(record)));
    }

    /** Stores a record as the steps leave it. Returns false if that is refused. */
    private static boolean store(RecordHome home, String id) {
        try {
            home.migrating().modify(id, UnaryOperator.identity(), home.context());
        } catch (NotFoundException deletedMeanwhile) {
            // There is nothing left to migrate.
        } catch (ValidationException | RefusedException | ConflictException refusal) {
            Config.warn("The " + home.schema().name + " " + Texts.quote(id)
                    + " could not be migrated, so constraints do not see its values: " + refusal.getMessage());
            return false;
        }
        return true;
    }
}
