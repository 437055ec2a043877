package dev.typer.internal.record;

import dev.typer.internal.config.Config;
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
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;

/**
 * Looks for records that are behind, and warns of them. Constraints see what is stored, so a record in which a step changes a
 * constrained value is migrated at once.
 */
final class MigrationSurvey {
    /** The types that have surveyed each set of records. It keeps no endpoint alive. */
    private static final Map<Object, Set<Schema>> SURVEYED = Collections.synchronizedMap(new WeakHashMap<>());

    private final RecordHome home;
    private final IOContext context;
    private final ClashingWrites writes;
    private boolean anyBehind;

    private MigrationSurvey(RecordHome home) {
        this.home = home;
        context = home.context();
        writes = new ClashingWrites(this::store);
    }

    /** Threads that race each run the survey, so that none goes on before one has ended. */
    static void once(RecordHome home) {
        if (!home.rules().hasSteps) {
            return;
        }
        Object records = home.rules().hasConstraints()
                ? home.keeper().content(home.context())
                : home.declared().resolve(home.config());
        Set<Schema> types = SURVEYED.computeIfAbsent(records, absent -> ConcurrentHashMap.newKeySet());
        if (!types.contains(home.schema())) {
            new MigrationSurvey(home).run();
            types.add(home.schema());
        }
    }

    private void run() {
        if (home.isAtServer(null, context)) {
            return;
        }
        boolean constrained = home.rules().hasConstraints();
        RecordSource candidates = home.plan(home.asStored(), mayBeBehind()).open(record -> true);
        for (JsonNode stored = candidates.next();
                stored != null;
                stored = constrained || !anyBehind ? candidates.next() : null) {
            JsonNode record = home.migrating().upgradeIfPossible(stored.deepCopy(), context);
            if (record != null && !constrainedValues(stored).equals(constrainedValues(record))) {
                writes.attempt(String.valueOf(context.idOf(stored)));
            } else {
                anyBehind |= !stored.equals(record);
            }
        }
        writes.finish(this::fail);
        String type = home.schema().name;
        if (anyBehind && Warnings.isNew(home.schema(), "behind")) {
            Config.warn("Some records of " + type
                    + " have not had all of its migration steps. Models show them migrated, but"
                    + " filters and sorts see them as they are stored. Call migrate() on the ModelRepository of "
                    + type);
        }
    }

    private Query mayBeBehind() {
        Schema type = home.schema();
        return home.rules().hasNestedSteps || type.subtypes != null
                ? Query.all()
                : Query.all()
                        .and(new Comparison(
                                Key.of(Schema.STEP_KEY),
                                Comparison.Operator.NOT_IN,
                                List.of(Trees.NODES.numberNode(type.steps.lastKey()))));
    }

    private List<Object> constrainedValues(JsonNode record) {
        return List.of(
                home.rules().uniques.stream()
                        .map(key -> Optional.ofNullable(key.formOf(record)))
                        .toList(),
                StoredReference.signatures(home.referencesIn(record)));
    }

    /** Stores a record as the steps leave it. */
    private void store(String id) {
        try {
            home.migrating().modify(id, UnaryOperator.identity(), context);
        } catch (NotFoundException deletedMeanwhile) {
            // There is nothing left to migrate.
        } catch (RefusedException | ConflictException refusal) {
            fail(id, String.valueOf(refusal.getMessage()));
        }
    }

    private void fail(String id, String cause) {
        anyBehind = true;
        Config.warn("The " + home.schema().name + " " + Texts.quote(id)
                + " could not be migrated, so constraints do not see its values: " + cause);
    }
}
