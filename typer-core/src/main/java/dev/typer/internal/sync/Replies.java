package dev.typer.internal.sync;

import dev.typer.Model;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.Copies;
import dev.typer.internal.json.Updates;
import dev.typer.internal.json.Writing;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Takes an endpoint's reply into a model, and keeps the edits that the endpoint has not seen. */
public final class Replies {
    private Replies() {}

    static byte[] snapshot(Model model) {
        return Writing.bytes(model, Mode.LENIENT);
    }

    static JsonNode parse(byte[] json, Config config) {
        return JsonText.parse(json, null, config.limits);
    }

    public static boolean hasUnsavedChanges(Model model) {
        return Transaction.read(model, () -> !Arrays.equals(SyncState.of(model).baseline, snapshot(model)));
    }

    static void fetched(Transaction transaction, Model model, JsonNode record, byte @Nullable [] asked, long askedAt) {
        fetched(transaction, model, record, asked, askedAt, Mode.LENIENT);
    }

    /** {@code asked} is the model's JSON when the record was asked for, or null to keep all its unsaved edits. */
    static void fetched(
            Transaction transaction, Model model, JsonNode record, byte @Nullable [] asked, long askedAt, Mode mode) {
        SyncState state = SyncState.of(model);
        // A write in flight may or may not be in the record, and its own reply will be newer.
        if (state.dataAt > askedAt || state.isWriting()) {
            return;
        }
        byte[] base = asked == null || state.appliedAt > askedAt ? state.baseline : asked;
        take(transaction, model, record, base, askedAt, mode, false);
    }

    /** {@code sent} is the model's JSON when the write left. */
    static void written(Transaction transaction, Model model, JsonNode reply, byte[] sent) {
        take(transaction, model, reply, sent, SyncState.now(), Mode.LENIENT, true);
    }

    private static void take(
            Transaction transaction,
            Model model,
            JsonNode reply,
            byte @Nullable [] base,
            long at,
            Mode mode,
            boolean echo) {
        Config config = mode.config(model);
        byte[] local = snapshot(model);
        if (base == null || Arrays.equals(base, local)) {
            read(transaction, model, reply, mode, echo);
            synced(transaction, model, snapshot(model), at);
            return;
        }
        // The reply may be partial, and spell values in its own way. A scratch model turns it into comparable JSON.
        Model scratch = (Model) Copies.root(model);
        Mode quiet = mode.with(copy -> {
            copy.silent = true;
            copy.reporter = fault -> {};
        });
        boolean wasSilent = transaction.silent;
        read(transaction, scratch, parse(base, config), quiet, false);
        read(transaction, scratch, reply, mode, echo);
        transaction.silent = wasSilent;
        byte[] remote = snapshot(scratch);
        scratch.dispose();
        JsonNode merged = Rebase.of(
                Nodes.schema(model), parse(base, config), parse(local, config), parse(remote, config), config, echo);
        read(transaction, model, merged, quiet.with(copy -> copy.silent = false), true);
        synced(transaction, model, remote, at);
    }

    private static void read(Transaction transaction, Model model, JsonNode json, Mode mode, boolean echo) {
        Pairing pairing = new Pairing(mode.config(model), echo);
        JsonNode input = json.deepCopy();
        pairing.pair(model, input);
        boolean wasSyncing = transaction.syncing;
        transaction.syncing = true;
        try {
            Updates.apply(transaction, model, input, mode, pairing.isEmpty() ? null : pairing);
        } finally {
            transaction.syncing = wasSyncing;
        }
    }

    static void synced(Transaction transaction, Model model, byte[] stored, long dataAt) {
        SyncState state = SyncState.of(model);
        byte[] former = state.baseline;
        transaction.journal.add(model, () -> state.baseline = former);
        state.baseline = stored;
        state.destroyed = false;
        state.dataAt = dataAt;
        state.appliedAt = SyncState.now();
    }
}
