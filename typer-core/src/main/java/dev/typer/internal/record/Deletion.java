package dev.typer.internal.record;

import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.Variants;
import dev.typer.internal.json.Writing;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Texts;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.NotFoundException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Deletes a record that others may refer to, under a guard. No record is deleted while another still has its id, so a crash
 * at any point leaves no dangling id, and the same delete can be run again.
 */
public final class Deletion {
    private final RecordHome home;
    private final IOContext context;

    /** Deletes a record, and does to the records that refer to it what their {@code onDelete} says. */
    public interface Deleter {
        void delete(String id, long version, IOContext context);
    }

    private Deletion(RecordHome home, IOContext context) {
        this.home = home;
        this.context = context;
    }

    /** Looks the endpoint up now, for a delete that may run on another thread. */
    public static Deleter at(RecordHome home) {
        IOEndpoint endpoint = home.endpoint();
        ConstraintKeeper keeper = ConstraintKeeper.behind(endpoint);
        KnownTypes types = keeper == null ? null : KnownTypes.referringTo(keeper, home.config());
        if (keeper == null || types == null) {
            return endpoint::destroy;
        }
        return (id, version, context) -> {
            // Before the guard, whose rollback would undo what a survey writes.
            types.surveyAll();
            GuardedWork.run(() -> keeper.guard(true), work -> {
                work.begin();
                new Deletion(home, context).run(id, version, types);
                return id;
            });
        };
    }

    private void run(String id, long version, KnownTypes types) {
        if (home.keeper().lock(List.of(id), true, context).isEmpty()) {
            throw new NotFoundException("There is no record with the id " + Texts.quote(id));
        } else if (version != 0 && context.versionKey() != null) {
            context.requireVersion(id, home.endpoint().read(id, context), version);
        }
        DeletionPlan plan = new DeletionPlan(home, id, types);
        List<DeletionPlan.Affected> survivors = plan.survivors();
        if (survivors.isEmpty() && plan.doomed.size() == 1) {
            home.plain().destroy(id, version, context);
            return;
        }
        // The version is not checked again, since a refusal from here on would leave the delete half done.
        survivors.forEach(survivor -> detach(survivor, survivor.targets, plan));
        deleteReferrersFirst(plan);
    }

    private void deleteReferrersFirst(DeletionPlan plan) {
        Map<DeletionPlan.Affected, Integer> referrers = new LinkedHashMap<>();
        plan.doomed.forEach(record -> referrers.put(record, 0));
        for (DeletionPlan.Affected record : plan.doomed) {
            record.targets.remove(record);
            record.targets.forEach(target -> referrers.merge(target, 1, Integer::sum));
        }
        deleteUnreferenced(referrers, plan);
        // Those that remain refer to each other in circles. Each keeps its way to the record that the delete began
        // with.
        Set<DeletionPlan.Affected> later = new HashSet<>(referrers.keySet());
        for (DeletionPlan.Affected record : referrers.keySet()) {
            later.remove(record);
            Set<DeletionPlan.Affected> backwards =
                    record.targets.stream().filter(later::contains).collect(Collectors.toSet());
            if (!backwards.isEmpty()) {
                detach(record, backwards, plan);
                record.targets.removeAll(backwards);
                backwards.forEach(target -> referrers.merge(target, -1, Integer::sum));
            }
        }
        deleteUnreferenced(referrers, plan);
    }

    /** Deletes each record that has no referrer left, and takes it out of the counts. */
    private void deleteUnreferenced(Map<DeletionPlan.Affected, Integer> referrers, DeletionPlan plan) {
        Deque<DeletionPlan.Affected> free = new ArrayDeque<>();
        referrers.forEach((record, count) -> {
            if (count == 0) {
                free.add(record);
            }
        });
        while (!free.isEmpty()) {
            DeletionPlan.Affected record = free.remove();
            try {
                record.home
                        .plain()
                        .destroy(record.id, 0, record.equals(plan.doomed.get(0)) ? context : record.home.context());
            } catch (NotFoundException deletedMeanwhile) {
                // A record that nothing can refer to is deleted without a guard.
            }
            referrers.remove(record);
            for (DeletionPlan.Affected target : record.targets) {
                if (referrers.merge(target, -1, Integer::sum) == 0) {
                    free.add(target);
                }
            }
        }
    }

    /** Takes the ids of those targets out of a record. It edits the JSON, so nothing is validated and nothing else changes. */
    private static void detach(DeletionPlan.Affected record, Set<DeletionPlan.Affected> targets, DeletionPlan plan) {
        for (RecordHome view : record.views) {
            UnaryOperator<JsonNode> change = stored -> {
                List<StoredReference> references = view.referencesIn(stored).stream()
                        .filter(reference -> targets.contains(plan.targetOf(reference, view)))
                        .toList();
                StoredReference.remove(references);
                return touched((ObjectNode) stored, view);
            };
            try {
                view.migrating().modify(record.id, change, view.context());
            } catch (NotFoundException deletedMeanwhile) {
                return;
            }
        }
    }

    /** Sets the {@code @UpdatedAt} attributes, as every write does. */
    private static JsonNode touched(ObjectNode record, RecordHome view) {
        Schema type = Variants.named(view.schema(), record);
        for (Attribute attribute : type.attributes) {
            JsonNode now = attribute.spec.updatedAt
                    ? Writing.member(type.instantiate(), attribute, Instant.now(), view.config(), Mode.LENIENT)
                    : null;
            if (now != null) {
                record.set(type.layout(view.config()).name(attribute), now);
            }
        }
        return record;
    }
}
