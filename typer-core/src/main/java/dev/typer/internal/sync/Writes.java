package dev.typer.internal.sync;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.collection.Lookups;
import dev.typer.internal.config.Config;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Ownership;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.validation.Validation;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.NotFoundException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Saves and destroys a model. */
public final class Writes {
    private Writes() {}

    public static Call<?> save(Model model, boolean changesOnly) {
        return new Call<>(model, true, () -> new Save(model, changesOnly));
    }

    public static Call<?> destroy(Model model) {
        return new Call<>(model, true, () -> new Destroy(model));
    }

    private static @Nullable ModelCollection<?> collectionOf(Model model) {
        return Nodes.owner(model) instanceof ModelCollection<?> list ? list : null;
    }

    private static final class Save implements Exchange<JsonNode> {
        private final Model model;
        private final @Nullable ModelCollection<?> list;
        private final IOEndpoint endpoint;
        private final IOContext context;
        private final @Nullable String id;
        private final byte[] sent;
        private final JsonNode record;

        /** The record as last seen, if it is known to exist under this id. */
        private final @Nullable JsonNode stored;

        private final boolean creates;
        private final boolean changesOnly;

        Save(Model model, boolean changesOnly) {
            this.model = model;
            this.changesOnly = changesOnly;
            endpoint = Routes.require(model);
            List<ValidationError> errors = Validation.errors(model, false);
            if (!errors.isEmpty()) {
                throw new ValidationException(Nodes.describe(model), errors);
            }
            Config config = Config.of(model);
            SyncState state = SyncState.of(model);
            byte[] baseline = state.baseline;
            context = Routes.context(model);
            id = Routes.idOf(model);
            sent = Replies.snapshot(model);
            record = Replies.parse(sent, config);
            JsonNode known = baseline == null ? null : Replies.parse(baseline, config);
            stored = known != null && Objects.equals(context.idOf(known), context.idOf(record)) ? known : null;
            creates = id == null || state.destroyed;
            list = collectionOf(model);
            if (list != null && creates) {
                SyncState.of(list).creating.incrementAndGet();
            }
        }

        @Override
        public JsonNode request() {
            if (id == null || creates) {
                return endpoint.create(record, context);
            } else if (changesOnly && stored != null) {
                ObjectNode changes = changesFrom(stored);
                return changes.isEmpty() ? changes : endpoint.patch(id, withVersion(changes), context);
            }
            try {
                return endpoint.update(id, record, context);
            } catch (NotFoundException missing) {
                // A model that made up its own id is new. One that was ever stored has been deleted, and must stay so.
                if (stored != null || context.versionOf(record) != 0) {
                    throw missing;
                }
                return endpoint.create(record, context);
            }
        }

        private ObjectNode changesFrom(JsonNode former) {
            ObjectNode changes = Trees.NODES.objectNode();
            former.propertyNames().stream().filter(key -> !record.has(key)).forEach(changes::putNull);
            for (Map.Entry<String, JsonNode> member : record.properties()) {
                if (!member.getValue().equals(former.get(member.getKey()))) {
                    changes.set(member.getKey(), member.getValue());
                }
            }
            return changes;
        }

        private JsonNode withVersion(ObjectNode changes) {
            String key = context.versionKey();
            return key == null || context.versionOf(record) == 0 ? changes : changes.set(key, record.get(key));
        }

        @Override
        public void apply(JsonNode reply) {
            Transaction.edit(model, transaction -> {
                ModelCollection<?> owner = collectionOf(model);
                // A fetch may have brought the new record in before this reply.
                Object twin = owner == null || id != null ? null : Lookups.entryById(owner, context.idOf(reply));
                if (twin instanceof Model other && other != model) {
                    Ownership.detach(transaction, other);
                }
                Replies.written(transaction, model, reply, sent);
            });
        }

        @Override
        public void end() {
            if (list != null) {
                if (creates) {
                    SyncState.of(list).creating.decrementAndGet();
                }
                SyncState.of(list).live.forEach(LiveUpdates::resume);
            }
        }
    }

    private static final class Destroy implements Exchange<Boolean> {
        private final Model model;
        private final @Nullable ModelCollection<?> list;
        private final @Nullable String id;
        private final Runnable deletion;

        Destroy(Model model) {
            this.model = model;
            list = collectionOf(model);
            String known = Routes.idOf(model);
            id = known;
            Attribute versioned = Nodes.schema(model).version;
            long version = versioned != null && versioned.raw(model) instanceof Number number ? number.longValue() : 0;
            IOEndpoint endpoint = known == null ? null : Routes.require(model);
            IOContext context = Routes.context(model);
            deletion = known == null || endpoint == null ? () -> {} : () -> endpoint.destroy(known, version, context);
        }

        @Override
        public Boolean request() {
            deletion.run();
            return true;
        }

        @Override
        public void apply(Boolean done) {
            Transaction.edit(model, transaction -> {
                SyncState state = SyncState.of(model);
                state.baseline = null;
                state.destroyed = true;
                state.dataAt = SyncState.now();
                if (list != null && id != null) {
                    ListFetch.noteDeleted(list, id);
                }
                if (collectionOf(model) != null) {
                    Ownership.detach(transaction, model);
                }
            });
        }

        @Override
        public void end() {
            if (list != null) {
                SyncState.of(list).live.forEach(LiveUpdates::resume);
            }
        }
    }
}
