package dev.typer.internal.record;

import dev.typer.Model;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.cast.ValueClass;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.text.Allowance;
import dev.typer.internal.text.JsonOrder;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Weight;
import dev.typer.io.Key;
import dev.typer.io.NotFoundException;
import dev.typer.io.Page;
import dev.typer.io.Query;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Runs one bound query for {@code ModelQuery}. Records that cannot be read are left out, and reported. */
public final class QueryResults<M extends Model> {
    private final StoredRecords<M> records;
    private final Query query;
    private final QueryPlan plan;

    /**
     * The models of one page.
     *
     * @param total how many records match, or -1 if that needs a count
     */
    public record Found<M extends Model>(
            List<M> models, long total, @Nullable String next) {}

    public QueryResults(StoredRecords<M> records, Query bound) {
        this.records = records;
        query = bound;
        plan = records.plan(bound);
    }

    public Found<M> list() {
        Models models = new Models();
        List<M> found = new ArrayList<>();
        long weight = 0;
        while (models.hasNext()) {
            Loaded<M> loaded = models.next();
            weight += Weight.of(loaded.json());
            Allowance.current().requireList(weight);
            found.add(loaded.model());
        }
        records.makeOneResult(found);
        boolean reachedEnd = query.cursor() == null && models.taken < query.limit() && models.gaps == 0;
        boolean countedAll = reachedEnd && (models.taken > 0 || query.offset() == 0);
        return new Found<>(found, countedAll ? query.offset() + models.taken : -1, models.next);
    }

    /** Reads nothing until the first model is asked for. */
    public Iterator<Loaded<M>> iterator() {
        return records.loadsTargets() ? new Batches() : new Models();
    }

    public long count() {
        return plan.count();
    }

    /** Deletes each record that still matches when its turn comes, and returns how many it deleted. */
    public long delete() {
        long deleted = 0;
        for (Models models = new Models(); models.hasNext(); ) {
            Loaded<M> listed = models.next();
            String id = records.context().idOf(listed.json());
            try {
                if (id != null) {
                    records.delete(id, now -> requireMatch(listed, now));
                    deleted++;
                } else {
                    new ServerReplies(records.home(), records.context()).refuseMissingId();
                }
            } catch (NotFoundException goneOrChanged) {
                // Another write came first, and the record is no longer among those to delete.
            }
        }
        return deleted;
    }

    private void requireMatch(Loaded<M> listed, Loaded<M> now) {
        // The endpoint has matched the record as it is stored, and a migration step may have changed it since.
        boolean mayDiffer = !now.json().equals(listed.json()) || records.home().rules().hasSteps;
        if (mayDiffer && !query.matches(now.json())) {
            throw new NotFoundException("The record no longer matches");
        }
    }

    /** The different values at a key, without null, in ascending order. For a reference, they are the ids. */
    public List<Object> distinct(QueryKey place) {
        QueryKey items = place.items();
        if (!items.isValue()) {
            throw new IllegalArgumentException(Texts.quote(place.name()) + " of "
                    + records.type().name() + " holds no plain values; name a key below it");
        }
        Key key = items.key();
        Set<JsonNode> stored = new TreeSet<>(Comparator.comparing(key::comparable, JsonOrder::compare)
                .thenComparing(value -> key.comparable(value).isValueNode()
                                && !key.comparable(value).isNull()
                        ? ""
                        : value.toString()));
        Consumer<JsonNode> collect = value -> {
            if (!value.isNull() && !value.isMissingNode()) {
                stored.add(value);
            }
        };
        plan.distinct(key).ifPresentOrElse(values -> values.forEach(collect), () -> {
            plan.requireVisible(key);
            RecordSource source = records.plan(Conditions.selectionOf(query)).open(record -> true);
            for (JsonNode record = source.next(); record != null; record = source.next()) {
                key.valuesIn(record).forEach(collect);
            }
            records.reportUnreadable(source.unreadable().size());
        });
        return javaValues(items, stored).stream()
                .skip(query.offset())
                .limit(query.limit())
                .toList();
    }

    private Set<Object> javaValues(QueryKey key, Set<JsonNode> stored) {
        QueryValues converter = new QueryValues(key, Fronts.inner(records.settings()));
        ValueClass valueClass =
                key.isWholeAttribute() && key.attribute() != null ? key.attribute().spec.valueClass : null;
        Set<Object> values = new LinkedHashSet<>();
        int unreadable = 0;
        for (JsonNode json : stored) {
            try {
                Object value = converter.read(json);
                if (value != null) {
                    values.add(valueClass == null ? value : Objects.requireNonNull(valueClass.wrap(value)));
                }
            } catch (IllegalArgumentException noModelHasIt) {
                unreadable++;
            }
        }
        if (unreadable > 0) {
            Config.warn("distinct() left out " + unreadable + " stored values of " + Texts.quote(key.name())
                    + " that a " + records.type().name() + " cannot read");
        }
        return values;
    }

    /** The records of the type that a reference points at, or null if the key is no reference. */
    public @Nullable StoredRecords<Model> targetsOf(QueryKey key) {
        if (!(key.attribute() instanceof NodeAttribute reference) || reference.spec.master == null) {
            return null;
        } else if (reference.target().endpoint == null) {
            throw new IllegalArgumentException(
                    reference.target().name + " has no endpoint to read the targets of " + Texts.quote(key.name())
                            + " from; ask for their ids with distinct(" + Texts.quote(key.name()) + ")");
        }
        return StoredRecords.of(reference.target(), records.settings());
    }

    /** Reads ahead, so that the models of a batch load the targets of their references together. */
    private final class Batches implements Iterator<Loaded<M>> {
        private final Models models = new Models();
        private final Deque<Loaded<M>> batch = new ArrayDeque<>();

        @Override
        public boolean hasNext() {
            if (batch.isEmpty()) {
                long weight = 0;
                while (batch.size() < QueryPlan.FIRST_BATCH && weight < QueryPlan.BATCH_BYTES && models.hasNext()) {
                    batch.add(models.next());
                    weight += Weight.of(batch.getLast().json());
                }
                records.makeOneResult(batch.stream().map(Loaded::model).toList());
            }
            return !batch.isEmpty();
        }

        @Override
        public Loaded<M> next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            return batch.remove();
        }
    }

    /** The models within the query's window. */
    private final class Models implements Iterator<Loaded<M>> {
        private @Nullable RecordSource source;
        private Iterator<JsonNode> page = List.<JsonNode>of().iterator();
        private @Nullable Loaded<M> upcoming;
        private boolean ended;
        private long taken;
        private int gaps;

        /** The cursor of the next page, if the query has one. */
        private @Nullable String next = query.cursor();

        @Override
        public boolean hasNext() {
            while (upcoming == null && !ended) {
                boolean wanted = query.limit() == Integer.MAX_VALUE || taken < query.limit();
                JsonNode record = !wanted ? null : query.cursor() == null ? nextByOffset() : nextByCursor();
                if (record == null) {
                    ended = true;
                    gaps += source == null ? 0 : source.unreadable().size();
                    records.reportUnreadable(gaps);
                } else {
                    upcoming = records.loadIfReadable(record);
                    taken++;
                    gaps += upcoming == null ? 1 : 0;
                }
            }
            return upcoming != null;
        }

        private @Nullable JsonNode nextByOffset() {
            if (source == null) {
                source = plan.openAtOffset();
            }
            return source.next();
        }

        private @Nullable JsonNode nextByCursor() {
            while (!page.hasNext() && next != null) {
                int count = (int) Math.min(QueryPlan.FIRST_BATCH, query.limit() - taken);
                Query rest = query.after(next)
                        .offset(next.equals(query.cursor()) ? query.offset() : 0)
                        .limit(count, QueryPlan.BATCH_BYTES);
                Page read = records.plan(rest).page();
                page = read.records().iterator();
                gaps += read.unreadable().size();
                next = read.next();
            }
            return page.hasNext() ? page.next() : null;
        }

        @Override
        public Loaded<M> next() {
            Loaded<M> loaded = hasNext() ? upcoming : null;
            if (loaded == null) {
                throw new NoSuchElementException();
            }
            upcoming = null;
            return loaded;
        }
    }
}
