package dev.typer.internal.sync;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Settings;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.internal.collection.ListEdits;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.ModelReader;
import dev.typer.internal.json.Updates;
import dev.typer.internal.json.Variants;
import dev.typer.internal.record.RecordFormat;
import dev.typer.internal.record.Summaries;
import dev.typer.internal.reference.StoreChain;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import dev.typer.internal.tree.Values;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Turns an endpoint's records into the models of one collection. Problems are logged once for all of them. */
final class Records {
    private final ModelCollection<?> list;
    private final Schema schema;
    private final Config config;
    private final Mode mode;

    Records(ModelCollection<?> list) {
        this.list = list;
        schema = Nodes.items(list).schema();
        config = Config.of(list);
        Set<String> logged = new HashSet<>();
        Settings settings = Config.settingsOf(list).withProblemHandler(problem -> {
            ValidationError error = problem.errors().get(0);
            if (logged.size() < config.limits.maxErrors()
                    && logged.add(error.code() + Pointers.withoutIndexes(error.pointer()))) {
                config.problems.accept(problem);
            }
        });
        mode = Mode.LENIENT.with(copy -> copy.settings = settings);
    }

    @Nullable
    Object keyOf(JsonNode record) {
        JsonNode parsed = schema.parser == null ? record : schema.parser.apply(record.deepCopy());
        return parsed.isObject() ? ModelReader.keyOf(config, schema, parsed) : null;
    }

    /**
     * The model for a record: the known one brought up to date, or a new one that the caller must add. For a
     * record that cannot be read at all it is the known model as it is, or null.
     *
     * @param base the known model's JSON when the record was asked for; null to keep all its unsaved edits
     */
    @Nullable
    Model take(Transaction transaction, @Nullable Model known, JsonNode record, byte @Nullable [] base, long askedAt) {
        if (known != null && SyncState.of(known).isNewerThan(askedAt)) {
            return known;
        } else if (known != null && Variants.namesTypeOf(known, record)) {
            Replies.fetched(transaction, known, record, base, askedAt, mode);
            return known;
        }
        Model model;
        try {
            model = Updates.newModel(schema, record, RecordFormat.loading(mode));
        } catch (ValidationException unreadable) {
            config.problems.accept(unreadable);
            return known;
        }
        Summaries.note(model, record, config);
        byte[] baseline = RecordFormat.snapshot(model);
        Replies.synced(transaction, model, baseline, askedAt);
        UnsavedChanges.follow(model, baseline);
        // The collection's tree is where its settings come from.
        Nodes.side(model).settings = null;
        return model;
    }

    /** Brings the known model up to date, or adds a new one, and keeps the collection sorted. */
    void put(Transaction transaction, @Nullable Model known, JsonNode record, long askedAt) {
        Model model = take(transaction, known, record, null, askedAt);
        if (model != null && known == null) {
            ListEdits.insert(transaction, list, -1, List.of(model), true);
        } else if (model != null && known != null) {
            if (model != known) {
                ListEdits.set(transaction, list, Nodes.items(list).indexOf(known), model);
            }
            ListEdits.resort(transaction, list);
        }
    }

    /** A model that stays outside the collection, but sees what it would see there; null if the record does not fit. */
    @Nullable
    Model detached(String id, JsonNode record) {
        if (!Objects.equals(schema.ids().key(id), keyOf(record))) {
            return null;
        }
        Model model = Values.unchecked(Transaction.write(
                Nodes.nowhere(), transaction -> take(transaction, null, record, null, SyncState.now())));
        if (model != null) {
            Side side = Nodes.side(model);
            side.boundStores = StoreChain.above(list);
            side.settings = Config.ownSettings(list);
            side.endpoint = Routes.declared(list);
        }
        return model;
    }
}
