package dev.typer.internal.sync;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.Writing;
import dev.typer.internal.record.KeptKeys;
import dev.typer.internal.record.RecordFormat;
import dev.typer.internal.record.RecordHome;
import dev.typer.internal.record.ServerReplies;
import dev.typer.internal.record.Summaries;
import dev.typer.internal.record.Warnings;
import dev.typer.internal.record.WithheldSecrets;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Ownership;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import dev.typer.io.IOEndpoint;
import dev.typer.io.NotFoundException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** Creates, replaces or patches a model's record. */
final class Save extends Write {
    private final IOEndpoint endpoint;
    private final ServerReplies replies;
    private final Config config;
    private final byte[] sent;
    private final JsonNode body;

    /** What the write sets beyond the model, such as its time. The model takes it in even if the reply lacks it. */
    private final ObjectNode added = Trees.NODES.objectNode();

    /** Whether the record is known to have existed under this id. */
    private final boolean wasStored;

    /** Null to send the whole record. */
    private final @Nullable ObjectNode changes;

    /** The top-level keys that have gone, if the changes remove keys in a way that a patch cannot say; otherwise null. */
    private final @Nullable List<String> removedKeys;

    /** The model's JSON as its endpoint last had it, and as it is. */
    private final JsonNode former;

    private final JsonNode present;

    /** Whether the write changes a record that an HTTP server has. */
    private final boolean updatesAtServer;

    /** The attributes that still have their defaults because a server's list left them out. */
    private final List<String> unlisted;

    private final boolean unchanged;
    private volatile boolean creates;

    Save(Model model, boolean changesOnly) {
        super(model);
        RecordHome home = Routes.home(model);
        endpoint = home.endpoint();
        RecordFormat.requireValid(model);
        Schema schema = Nodes.schema(model);
        config = Config.of(model);
        sent = RecordFormat.snapshot(model);
        present = Replies.parse(sent, config);

        home.requireWritable(present);
        replies = new ServerReplies(home, context);
        byte[] baseline = state.baseline;
        former = baseline == null ? MissingNode.getInstance() : Replies.parse(baseline, config);
        wasStored = id != null && baseline != null && Objects.equals(context.idOf(former), context.idOf(present));
        creates = id == null || state.destroyed;
        unchanged = changesOnly && wasStored && present.equals(former);
        if (id != null && baseline == null) {
            Warnings.checkOriginOfId(model);
        }
        Mode writing = RecordFormat.writing(model, creates);
        JsonNode whole = RecordFormat.isSnapshot(writing) ? present.deepCopy() : Writing.tree(model, writing);
        whole.forEachEntry((key, value) -> {
            if (!value.equals(present.get(key))) {
                added.set(key, value.deepCopy());
            }
        });
        // What a hook has shaped may mean nothing in parts.
        boolean divisible = schema.parser == null && schema.serializer == null;
        ObjectNode changed =
                changesOnly && wasStored && divisible ? Changes.between(schema, former, whole, config) : null;
        removedKeys = changed != null && Changes.removesKeys(schema, former, whole, config)
                ? former.propertyNames().stream().filter(key -> !whole.has(key)).toList()
                : null;
        if (wasStored) {
            Changes.omitUnseenSecrets(schema, former, whole, config);
        }
        updatesAtServer = wasStored && home.isAtServer(id, context);
        unlisted = Nodes.side(model).unlisted.stream()
                .filter(key -> updatesAtServer && present.path(key).equals(former.path(key)) && !added.has(key))
                .toList();
        UnaryOperator<JsonNode> sendable = updatesAtServer ? new WithheldSecrets(model)::omitFrom : json -> json;
        body = sendable.apply(whole);
        changes = changed == null ? null : (ObjectNode) sendable.apply(changed);
        if (list != null && creates) {
            SyncState.of(list).creating.add(leftAt);
        }
    }

    @Override
    public boolean writes() {
        return !unchanged;
    }

    @Override
    public JsonNode request() {
        if (unchanged) {
            return MissingNode.getInstance();
        }
        JsonNode reply = send();
        replies.requireUnwrapped(reply, true);
        if (reply instanceof ObjectNode record) {
            added.forEachEntry(record::putIfAbsent);
        }
        String key = context.versionKey();
        long version = creates ? 0 : context.versionOf(body);
        if (key != null && body.has(key) && (creates || version != 0) && reply instanceof ObjectNode record) {
            // Each write raises the version by one, whether or not its reply says so.
            record.putIfAbsent(key, Trees.of(version + 1, config.limits));
        }
        String known = id;
        return updatesAtServer && !creates && known != null
                ? KeptKeys.remove(former, present, reply, context, nulls -> endpoint.patch(known, nulls, context))
                : reply;
    }

    private JsonNode send() {
        String known = id;
        String key = context.versionKey();
        if (known == null || creates) {
            return endpoint.create(body, context);
        } else if (changes != null && removedKeys != null) {
            ObjectNode replacements = changes;
            List<String> removed = removedKeys;
            return endpoint.modify(
                    known,
                    stored -> {
                        context.requireVersion(known, stored, context.versionOf(body));
                        return ((ObjectNode) stored).remove(removed).setAll(replacements.deepCopy());
                    },
                    context);
        } else if (changes != null) {
            boolean conditional = key != null && context.versionOf(body) != 0;
            return endpoint.patch(known, conditional ? changes.set(key, body.get(key)) : changes, context);
        }
        JsonNode whole = unlisted.isEmpty()
                ? body
                : Summaries.complete(body, unlisted, former, () -> endpoint.read(known, context));
        try {
            return endpoint.update(known, whole, context);
        } catch (NotFoundException missing) {
            // A model that made up its own id is new. One that was ever stored has been deleted, and must stay so.
            if (wasStored || context.versionOf(body) != 0) {
                throw missing;
            }
            creates = true;
            return endpoint.create(body, context);
        }
    }

    @Override
    public void apply(Transaction transaction, JsonNode reply) {
        if (unchanged) {
            return;
        }
        Model twin = id == null ? twin(reply) : null;
        if (twin != null) {
            Ownership.detach(transaction, twin);
        }
        Replies.written(transaction, model, reply, sent);
        byte[] newer = twin == null ? null : SyncState.of(twin).baseline;
        if (twin != null && newer != null) {
            JsonNode record = Replies.parse(newer, config);
            Replies.fetched(transaction, model, record, null, SyncState.now(), Mode.LENIENT);
        }
        if (id == null) {
            id = Routes.idOf(model);
            transaction.onRestart(() -> id = null);
        }
        tellCollection(reply, creates);
    }

    /** The model under which a read has brought the new record in before this reply. */
    private @Nullable Model twin(JsonNode reply) {
        if (!(Nodes.owner(model) instanceof ModelCollection<?> owner)) {
            return null;
        }
        Object key = new Records(owner).keyOf(reply);
        return key != null && Nodes.items(owner).find(key) instanceof Model other && other != model ? other : null;
    }

    /** Without its id the next save would create a second record, and without its version it would conflict. */
    @Override
    public void discard(JsonNode reply) {
        long discardedAt = SyncState.now();
        if (reply instanceof ObjectNode record) {
            JsonNode identity = record.deepCopy().retain(Arrays.asList(context.idKey(), context.versionKey()));
            state.salvage = () -> Transaction.edit(model, transaction -> {
                if (state.dataAt < discardedAt) {
                    apply(transaction, identity);
                }
            });
        }
    }
}
