package dev.typer.internal.record;

import dev.typer.Model;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import dev.typer.io.NotFoundException;
import dev.typer.io.Query;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Finds a record by the value of a unique attribute. */
public final class UniqueLookup {
    private UniqueLookup() {}

    /** The record that has a value in the attribute with that JSON name. */
    public static <M extends Model> Optional<Loaded<M>> find(
            StoredRecords<M> records, String name, @Nullable Object value) {
        RecordHome home = records.home();
        List<UniqueKey> keys = home.rules().uniques.stream()
                .filter(key ->
                        key.keys().size() == 1 && key.keys().get(0).path().equals(List.of(name)))
                .toList();
        if (keys.isEmpty()) {
            throw new IllegalArgumentException(Texts.quote(name) + " of " + home.schema().name
                    + " is not unique; put @Unique on it, or use query()");
        }
        Query query = records.binder().bind(Query.all().where(name).is(value).limit(1));
        JsonNode stored = Conditions.comparisonsOf(Conditions.of(query))
                .findFirst()
                .orElseThrow()
                .values()
                .get(0);
        ObjectNode sample = Trees.NODES.objectNode().set(name, stored);
        if (keys.get(0).formOf(sample) == null) {
            return Optional.empty();
        }
        // The exact value comes first, since records from before the constraint may differ only in case.
        Iterator<Loaded<M>> exact = new QueryResults<>(records, query).iterator();
        Optional<Loaded<M>> found = exact.hasNext() ? Optional.of(exact.next()) : Optional.empty();
        // A migration step may have changed the value that the endpoint matched.
        return found.filter(record -> query.matches(record.json()))
                .or(() -> keys.stream()
                        .filter(UniqueKey::ignoresCase)
                        .findFirst()
                        .flatMap(key -> holderOf(key, sample, records)));
    }

    private static <M extends Model> Optional<Loaded<M>> holderOf(
            UniqueKey key, JsonNode sample, StoredRecords<M> records) {
        ConstraintKeeper keeper = records.home().keeper();
        keeper.keepUnique(records.home().rules().uniques);
        try {
            return Optional.ofNullable(keeper.holderOf(key, sample, records.context()))
                    .map(records::read)
                    .filter(found -> Objects.equals(key.formOf(found.json()), key.formOf(sample)));
        } catch (NotFoundException deletedMeanwhile) {
            return Optional.empty();
        }
    }
}
