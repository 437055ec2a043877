package dev.typer.internal.sync;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.cast.Sink;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.config.RecordInput;
import dev.typer.internal.json.Copies;
import dev.typer.internal.json.Updates;
import dev.typer.internal.json.Writing;
import dev.typer.internal.record.RecordFormat;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.sync.Pairing.Origin;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.Date;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Takes an endpoint's reply into a model, and keeps the edits that the endpoint has not seen. */
public final class Replies {
    private final Transaction transaction;
    private final Model model;
    private final JsonNode reply;
    private final Origin origin;
    private final Mode mode;
    private final Mode quiet;
    private final Config config;

    private Replies(Transaction transaction, Model model, JsonNode reply, Origin origin, Mode mode) {
        this.transaction = transaction;
        this.model = model;
        this.reply = reply;
        this.origin = origin;
        this.mode = mode;
        quiet = mode.with(copy -> copy.reporter = fault -> {});
        config = mode.config(model);
    }

    /** Makes a new model that was just read from its record count as fetched. */
    public static void markFetched(Model model) {
        SyncState state = SyncState.of(model);
        state.baseline = RecordFormat.snapshot(model);
        state.dataAt = SyncState.now();
        state.appliedAt = state.dataAt;
    }

    static JsonNode parse(byte[] json, Config config) {
        return JsonText.parse(json, null, config.limits);
    }

    /** {@code asked} is the model's JSON when the record was asked for, or null to keep all its unsaved edits. */
    static void fetched(
            Transaction transaction, Model model, JsonNode record, byte @Nullable [] asked, long askedAt, Mode mode) {
        SyncState state = SyncState.of(model);
        // A write in flight may or may not be in the record, and its own reply will be newer.
        if (state.isNewerThan(askedAt) || (record.isObject() && record.isEmpty())) {
            return;
        }
        Replies replies = new Replies(transaction, model, record, Origin.RECORD, mode);
        byte[] local = RecordFormat.snapshot(model);
        byte[] baseline = state.baseline;
        byte[] base = asked == null || state.appliedAt > askedAt ? baseline : asked;
        replies.take(local, base == null ? local : base, baseline == null ? replies.unsent(local) : baseline, askedAt);
    }

    /** {@code sent} is the model's JSON when the write left. */
    static void written(Transaction transaction, Model model, JsonNode reply, byte[] sent) {
        new Replies(transaction, model, reply, Origin.ECHO, Mode.LENIENT)
                .take(RecordFormat.snapshot(model), sent, sent, SyncState.now());
    }

    /**
     * @param base the state that the reply overwrites; what differs from it stays
     * @param stored what the endpoint was known to have, for the attributes that the reply lacks
     */
    private void take(byte[] local, byte[] base, byte[] stored, long at) {
        byte[] baseline = Arrays.equals(stored, base) ? null : withReplyOver(stored, quiet, RecordFormat::snapshot);
        boolean unedited = Arrays.equals(base, local);
        byte[] remote;
        if (unedited) {
            readReply(model, local, mode);
            remote = RecordFormat.snapshot(model);
        } else {
            remote = withReplyOver(base, mode, scratch -> rebase(base, local, scratch));
        }
        byte[] known = baseline == null ? remote : baseline;
        synced(transaction, model, known, at);
        if (unedited && Arrays.equals(known, remote)) {
            UnsavedChanges.follow(model, known);
        }
    }

    private byte[] rebase(byte[] base, byte[] local, Model scratch) {
        byte[] remote = RecordFormat.snapshot(scratch);
        JsonNode merged = Rebase.of(
                Nodes.schema(model),
                parse(base, config),
                parse(local, config),
                parse(remote, config),
                config,
                origin == Origin.ECHO);
        read(model, merged, local, Origin.MODEL, quiet);

        return remote;
    }

    /** A reply may be partial, and spell values in its own way. A scratch model turns it into comparable JSON. */
    private byte[] withReplyOver(byte[] state, Mode reading, Function<Model, byte[]> use) {
        Model scratch = (Model) Copies.root(model);
        boolean wasSilent = transaction.silent;
        transaction.silent = true;
        read(scratch, parse(state, config), RecordFormat.snapshot(scratch), Origin.MODEL, quiet);

        readReply(scratch, RecordFormat.snapshot(scratch), reading);
        transaction.silent = wasSilent;
        byte[] result = use.apply(scratch);
        scratch.dispose();
        return result;
    }

    /** The JSON of a model that was never stored, without the values that were set on it and that the reply lacks. */
    private byte[] unsent(byte[] local) {
        Schema schema = Nodes.schema(model);
        if (schema.parser != null || schema.serializer != null) {
            return local;
        }
        Layout layout = schema.layout(config);
        ObjectNode json = (ObjectNode) parse(local, config);
        for (Attribute attribute : layout.written) {
            Spec spec = attribute.spec;
            boolean fixedDefault = spec.defaultSupplier == null
                    && !spec.isModel()
                    && !spec.type.isTypeOrSubTypeOf(Temporal.class)
                    && !spec.type.isTypeOrSubTypeOf(Date.class);
            if (fixedDefault && !spec.id && !reply.has(layout.name(attribute))) {
                Object initial = attribute.initial(transaction, model, config);
                JsonNode blank = Writing.member(model, attribute, initial, config, Mode.LENIENT);
                if (blank != null) {
                    json.set(layout.name(attribute), blank);
                }
            }
        }
        return Sink.bytes(config, out -> new Sink(out, config).any(json));
    }

    private void readReply(Model target, byte[] present, Mode reading) {
        read(target, reply, present, origin, reading);
    }

    private void read(Model target, JsonNode json, byte[] present, Origin source, Mode reading) {
        if (json.isObject() && json.isEmpty()) {
            return;
        }
        Pairing pairing = new Pairing(config, source);
        JsonNode input = pairing.copyOf(json);
        pairing.pair(target, input, parse(present, config));
        // Later, a value that the record lacks may be an edit that has not been saved yet.
        boolean replacesDefaults =
                source == Origin.MODEL || (source == Origin.RECORD && SyncState.of(model).baseline == null);
        RecordInput record = RecordInput.reply(source != Origin.ECHO, replacesDefaults, pairing::original);
        boolean wasSyncing = transaction.syncing;
        transaction.syncing = true;
        try {
            Updates.apply(
                    transaction,
                    target,
                    input,
                    reading.with(copy -> copy.record = record),
                    pairing.isEmpty() ? null : pairing);
        } finally {
            transaction.syncing = wasSyncing;
        }
    }

    static void synced(Transaction transaction, Model model, byte[] stored, long dataAt) {
        SyncState state = SyncState.of(model);
        state.remember(transaction, model);
        state.baseline = stored;
        state.destroyed = false;
        state.dataAt = dataAt;
        state.appliedAt = SyncState.now();
    }
}
