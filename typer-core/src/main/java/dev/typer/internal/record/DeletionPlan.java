package dev.typer.internal.record;

import dev.typer.ValidationError;
import dev.typer.annotation.OnDelete;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import dev.typer.io.Comparison;
import dev.typer.io.ConflictException;
import dev.typer.io.NotFoundException;
import dev.typer.io.Query;
import dev.typer.io.UnreadableRecordException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * Finds all that a delete reaches, and changes nothing. Each record that will be deleted is locked before its referrers are
 * listed, so none can be added afterwards.
 */
final class DeletionPlan {
    private static final int IDS_IN_A_QUERY = 500;
    private static final Pattern WHOLE_NUMBER = Pattern.compile("0|-?[1-9][0-9]{0,99}");

    private static final Pattern UUID_TEXT = Pattern.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");

    /** The records that will be deleted, each after the one that it goes with. */
    final List<Affected> doomed = new ArrayList<>();

    private final Map<List<Object>, Affected> affected = new LinkedHashMap<>();

    /** A record that will be deleted, or that refers to one. */
    static final class Affected {
        final RecordHome home;
        final String id;

        /** The doomed records that it refers to. */
        final Set<Affected> targets = new LinkedHashSet<>(2);

        /** The types under which it refers to them, since several may share an endpoint. */
        final Set<RecordHome> views = new LinkedHashSet<>(2);

        boolean isDoomed;

        /** Whether it has a reference that restricts the delete, or cannot be written. That matters only if it stays. */
        boolean mayObject;

        private Affected(RecordHome home, String id) {
            this.home = home;
            this.id = id;
        }

        @Override
        public String toString() {
            return home.schema().name + " " + Texts.quote(id);
        }
    }

    DeletionPlan(RecordHome home, String id, KnownTypes types) {

        doom(affected(home, id));
        for (int done = 0; done < doomed.size(); ) {
            RecordHome next = doomed.get(done).home;
            Set<String> ids = new LinkedHashSet<>();
            while (done < doomed.size()
                    && ids.size() < IDS_IN_A_QUERY
                    && doomed.get(done).home.equals(next)) {
                ids.add(doomed.get(done++).id);
            }
            types.referrersOf(next.keeper()).forEach(referrer -> search(referrer, ids));
        }
        survivors().stream().filter(survivor -> survivor.mayObject).forEach(this::requireConsent);
    }

    /** The records that stay, and have to let go of those that do not. */
    List<Affected> survivors() {
        return affected.values().stream().filter(record -> !record.isDoomed).toList();
    }

    private Affected affected(RecordHome home, String id) {
        return affected.computeIfAbsent(keyOf(home, id), key -> new Affected(home, id));
    }

    private void doom(Affected record) {
        record.isDoomed = true;
        doomed.add(record);
    }

    /** The doomed record that a reference points at, or null. */
    @Nullable
    Affected targetOf(StoredReference reference, RecordHome home) {
        return doomedAt(home.homeOf(reference.attribute().target()), reference.id());
    }

    private @Nullable Affected doomedAt(RecordHome home, String id) {
        Affected record = affected.get(keyOf(home, id));
        return record != null && record.isDoomed ? record : null;
    }

    private static List<Object> keyOf(RecordHome home, String id) {
        return List.of(home.keeper().identity(), id);
    }

    private void search(KnownTypes.Referrer referrer, Set<String> ids) {
        RecordHome home = referrer.home();

        for (Query query : queries(referrer, ids)) {
            home.keeper().requireCurrent(query, home.context());
            RecordSource records = home.plan(home.endpoint(), query).open(record -> true);
            for (JsonNode record = records.next(); record != null; record = records.next()) {
                consider(referrer, record, ids);
            }
            for (String id : records.unreadable()) {
                if (doomedAt(home, id) == null) {
                    throw new UnreadableRecordException(
                            "The " + home.schema().name + " " + Texts.quote(id)
                                    + " cannot be read, and may refer to the record that is to be"
                                    + " deleted, so nothing was deleted; repair or delete it first",
                            false,
                            null);
                }
            }
        }
    }

    private void consider(KnownTypes.Referrer referrer, JsonNode listed, Set<String> ids) {
        RecordHome home = referrer.home();
        String id = String.valueOf(home.context().idOf(listed));
        List<StoredReference> references = referencesTo(ids, referrer, listed);
        if (references.stream().anyMatch(StoredReference::cascadesToRecord)) {
            // Until it is locked, a write may point it elsewhere.
            boolean exists =
                    !home.keeper().lock(List.of(id), true, home.context()).isEmpty();
            references = exists ? referencesTo(ids, referrer, read(home, id)) : List.of();
        }
        if (references.isEmpty()) {
            return;
        }
        Affected record = affected(home, id);
        record.views.add(home);
        record.mayObject |= !home.steps().knows(listed);
        for (StoredReference reference : references) {
            record.targets.add(Objects.requireNonNull(targetOf(reference, home)));
            record.mayObject |= reference.onDelete() == OnDelete.RESTRICT;
            if (reference.cascadesToRecord() && !record.isDoomed) {
                doom(record);
            }
        }
        boolean mayCascade = home.rules().references.keySet().stream()
                .anyMatch(reference -> reference.spec.onDelete == OnDelete.CASCADE);
        if (record.mayObject && !record.isDoomed && !mayCascade) {
            // The answer is final, and there may be a million more like it.
            requireConsent(record);
        }
    }

    private static List<StoredReference> referencesTo(Set<String> ids, KnownTypes.Referrer referrer, JsonNode record) {
        return referrer.home().referencesIn(record).stream()
                .filter(reference ->
                        ids.contains(reference.id()) && referrer.references().contains(reference.attribute()))
                .toList();
    }

    /** A missing node for a record that has been deleted meanwhile. */
    private static JsonNode read(RecordHome home, String id) {
        try {
            return home.endpoint().read(id, home.context());
        } catch (NotFoundException deleted) {
            return MissingNode.getInstance();
        }
    }

    /** A reference does not restrict the delete if it is in an item that goes with it. */
    private void requireConsent(Affected survivor) {
        for (RecordHome home : survivor.views) {
            JsonNode record = read(home, survivor.id);
            StoredReference.remove(home.referencesIn(record).stream()
                    .filter(reference -> reference.cascadingItem() != null && targetOf(reference, home) != null)
                    .toList());
            for (StoredReference reference : home.referencesIn(record)) {
                Affected target = targetOf(reference, home);
                if (target != null && reference.onDelete() == OnDelete.RESTRICT) {
                    throw restricted(survivor, reference, target);
                }
            }
            home.steps().requireKnown(record);
        }
    }

    private ConflictException restricted(Affected referrer, StoredReference reference, Affected target) {
        Affected root = doomed.get(0);
        String which = target.equals(root) ? "it" : "the " + target + ", which would be deleted with it";
        String forClients = "a record of the type " + referrer.home.schema().name + " still refers to "
                + (target.equals(root) ? "it" : "one that would be deleted with it");
        return new ConflictException(
                "The " + root + " cannot be deleted, because " + Texts.printable(reference.pointer()) + " of the "
                        + referrer + " refers to " + which,
                List.of(new ValidationError("", forClients, ValidationError.REFERENCED)));
    }

    /** One query for each key, since an index serves only one. */
    private static List<Query> queries(KnownTypes.Referrer referrer, Set<String> ids) {
        RecordRules rules = referrer.home().rules();
        if (!rules.knowsAllKeys) {
            return List.of(Query.all());
        }
        List<JsonNode> values = spellingsOf(ids);
        return referrer.references().stream()
                .flatMap(reference -> Objects.requireNonNull(rules.references.get(reference)).stream())
                .distinct()
                .map(key -> Query.all().and(new Comparison(key, Comparison.Operator.IN, values)))
                .toList();
    }

    /** A record may have the id 7 as 7 or as "7", and a UUID in either case. */
    static List<JsonNode> spellingsOf(Collection<String> ids) {
        List<JsonNode> values = new ArrayList<>();
        for (String id : ids) {
            values.add(Trees.NODES.stringNode(id));
            if (UUID_TEXT.matcher(id).matches()) {
                values.add(Trees.NODES.stringNode(id.toUpperCase(Locale.ROOT)));
            }
            if (WHOLE_NUMBER.matcher(id).matches()) {
                values.add(Trees.NODES.numberNode(new BigInteger(id)));
            }
        }
        return values;
    }
}
