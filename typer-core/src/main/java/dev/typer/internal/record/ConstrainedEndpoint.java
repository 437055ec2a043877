package dev.typer.internal.record;

import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.internal.reference.Dangling;
import dev.typer.internal.schema.Schema;
import dev.typer.io.IOContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** An endpoint whose writes keep a type's constraints. For deletes, see {@link Deletion}. */
final class ConstrainedEndpoint extends RewritingEndpoint {
    private final RecordHome home;

    ConstrainedEndpoint(RecordHome home) {
        super(home.migrating());
        this.home = home;
    }

    @Override
    public JsonNode create(JsonNode record, IOContext context) {
        return write(work -> {
            lockAdded(List.of(), record, context.idOf(record), work, context);
            return target.create(record, context);
        });
    }

    @Override
    public JsonNode modify(String id, UnaryOperator<JsonNode> change, IOContext context) {
        return write(work -> target.modify(
                id,
                stored -> {
                    // An earlier attempt may have locked targets, and the caller's function must run with none.
                    work.release();
                    List<StoredReference> before = home.referencesIn(stored);
                    JsonNode record = change.apply(stored);
                    lockAdded(before, record, id, work, context);
                    return record;
                },
                context));
    }

    private JsonNode write(Function<GuardedWork, JsonNode> write) {
        MigrationSurvey.once(home);
        ConstraintKeeper keeper = home.keeper();
        keeper.keepUnique(home.rules().uniques);
        return GuardedWork.run(() -> keeper.guard(false), write);
    }

    /**
     * Keeps the targets that a write adds from being deleted until it is stored. An id that the record has already needs no lock:
     * a delete finds it there, and if it changes the record, this write starts over.
     */
    private void lockAdded(
            List<StoredReference> before,
            JsonNode record,
            @Nullable String ownId,
            GuardedWork work,
            IOContext context) {
        List<StoredReference> after = home.referencesIn(record);
        Set<List<String>> known = StoredReference.signatures(before);
        if (known.equals(StoredReference.signatures(after))) {
            return;
        }
        // Also for a write that only removes an id, since a cascade must not delete a record that has just let go.
        work.begin();
        Map<Schema, List<StoredReference>> added = after.stream()
                .filter(reference -> !known.contains(reference.signature()))
                .collect(Collectors.groupingBy(
                        reference -> reference.attribute().target(), LinkedHashMap::new, Collectors.toList()));
        List<ValidationError> errors = new ArrayList<>();
        added.forEach((type, references) -> {
            RecordHome targets = home.homeOf(type);
            Set<String> existing = targets.keeper()
                    .lock(
                            references.stream()
                                    .map(StoredReference::id)
                                    .distinct()
                                    .toList(),
                            false,
                            targets.context());
            boolean isOwnType = targets.keeper().identity().equals(home.keeper().identity());
            references.stream()
                    .filter(reference -> existing.contains(reference.id())
                            ? targets.isSibling(reference.id(), targets.context())
                            : !(isOwnType && reference.id().equals(ownId)))
                    .limit(context.limits().maxErrors() - errors.size())
                    .forEach(reference -> errors.add(Dangling.error(
                            reference.pointer(), type, reference.id(), reference.attribute().spec.secret)));
        });
        if (!errors.isEmpty()) {
            throw new ValidationException(home.schema().name, errors);
        }
    }
}
