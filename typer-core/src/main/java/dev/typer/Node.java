package dev.typer;

import dev.typer.internal.config.Fronts;
import dev.typer.internal.json.Copies;
import dev.typer.internal.json.ListReader;
import dev.typer.internal.json.Updates;
import dev.typer.internal.json.Writing;
import dev.typer.internal.patch.Diff;
import dev.typer.internal.patch.PatchRecorder;
import dev.typer.internal.patch.Patches;
import dev.typer.internal.reference.StoreChain;
import dev.typer.internal.sync.Call;
import dev.typer.internal.sync.Fetches;
import dev.typer.internal.sync.Routes;
import dev.typer.internal.sync.SyncState;
import dev.typer.internal.transaction.Disposal;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.ClientIds;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import dev.typer.internal.validation.Validation;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Query;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A model or a collection: a node of a tree that is read, written, watched and validated as a whole.
 *
 * <p><b>Transactions.</b> Every change is atomic. It first applies all its data, then fires its events, children
 * before owners. If its body, a hook, a watcher or strict validation throws, the tree is restored. A listener that
 * throws undoes nothing: the others still run, and the caller then gets the exception.
 *
 * <p><b>Threads.</b> A tree whose root is a {@link Store} is safe to share. Any other tree belongs to one thread at a
 * time.
 *
 * <p><b>Input.</b> A parameter named {@code json} takes JSON as a {@code String}, {@code byte[]}, {@code InputStream},
 * {@code Reader}, {@code Path} or {@code JsonNode}, or maps and lists, which may hold models. Streams are left open.
 * Text that is not JSON throws a {@link MalformedJsonException}, and a root of the wrong shape a
 * {@link ValidationException}.
 *
 * <p><b>I/O.</b> A node's endpoint is the one set on it, else its owning attribute's, else its collection's, else its
 * type's. A failed call changes nothing, fires {@link Event#ERROR} and throws. An asynchronous call applies its reply
 * on the given executor, or else on a background thread, so a tree that is not a store's must be left alone until its
 * future completes. Cancelling the future aborts the request. A fetch in a transaction that writes to a store, and
 * any other I/O in any transaction, waits for the commit; its failure goes to the transaction's caller.
 */
public sealed interface Node extends EventSource permits Model, ModelCollection {
    private TreeNode self() {
        return Nodes.of(this);
    }

    /** An id that is unique in this process, and never saved. */
    default String clientId() {
        return ClientIds.of(self());
    }

    /** The nearest model that owns this node, passing over a collection or a map; null for a root. */
    default @Nullable Model owner() {
        Transaction.current().outsideReads++;
        return Transaction.read(self(), () -> Nodes.owningModel(self()));
    }

    /** The nearest store of that class: up the owners, then bound stores and their parents, then the global one. */
    default <S extends Store> @Nullable S store(Class<S> type) {
        Transaction.current().outsideReads++;
        return type.cast(Transaction.read(self(), () -> StoreChain.find(self(), type::isInstance)));
    }

    /** Makes this root look references up in those stores, in order. For a store, they are its parents. */
    default void bindTo(Store... stores) {
        StoreChain.bind(self(), Nodes.stores(stores));
    }

    /** Updates the tree in place, leniently. See {@link #update(Object, Options)}. */
    default void update(Object json) {
        update(json, Options.lenient());
    }

    /**
     * Updates the tree in place, as one transaction. Absent attributes stay as they are. A collection merges its
     * models by id, adds the new ones, removes the rest and takes the input's order.
     *
     * @throws ValidationException in strict mode, for faults of the input or of this node after it
     */
    default void update(Object json, Options options) {
        Updates.update(self(), json, Fronts.inner(options), ListReader.Operation.UPDATE);
    }

    /** Makes this tree equal to another of its type, in place, keeping the models that have the same id. */
    default void assignFrom(Node other) {
        Copies.assign(self(), Nodes.of(other));
    }

    /**
     * Runs several changes as one: all or none, and in a store's tree under its lock. This node's {@code change}, and
     * all above it, fire once at the end. Listeners that heard a step of a failed transaction hear it reverted. If the
     * caller catches the failure of an inner transaction, only the inner part is undone.
     *
     * <p>Each store that the body reads or writes stays locked until the end. If that would deadlock, the body is
     * rolled back and runs again; see {@link Store}.
     */
    default void transaction(Runnable body) {
        Transaction.group(self(), body);
    }

    /** Runs an action once the running transaction commits and its locks are released; at once if there is none. */
    default void afterCommit(Runnable action) {
        Transaction.current().afterCommit(action);
    }

    /** Listens to {@link Event#CHANGES}: once for each transaction that changes anything in this subtree. */
    default Subscription onChanges(Runnable listener) {
        return Sources.run(this, Event.CHANGES, listener);
    }

    /** The tree as JSON, secrets included. */
    default String toJson() {
        return toJson(Options.lenient());
    }

    /** The tree as JSON; see {@link Options#forClient()} and {@link Options#withComputed()}. */
    default String toJson(Options options) {
        return Writing.text(self(), Fronts.inner(options));
    }

    /** The tree as JSON in UTF-8. */
    default byte[] toJsonBytes() {
        return toJsonBytes(Options.lenient());
    }

    /** The tree as JSON in UTF-8. */
    default byte[] toJsonBytes(Options options) {
        return Writing.bytes(self(), Fronts.inner(options));
    }

    /** The tree as JSON that the caller owns. */
    default JsonNode toJsonNode() {
        return toJsonNode(Options.lenient());
    }

    /** The tree as JSON that the caller owns. */
    default JsonNode toJsonNode(Options options) {
        return Writing.tree(self(), Fronts.inner(options));
    }

    /** Whether this node and all that it owns pass their checks. Only what changed since the last call is checked. */
    default boolean isValid() {
        return Validation.errors(self(), true).isEmpty();
    }

    /** The faults of this subtree, in document order, up to {@link Limits#maxErrors()}. */
    default List<ValidationError> validationErrors() {
        return Validation.errors(self(), false);
    }

    /**
     * Gives one RFC 6902 array, relative to this node, for each committed transaction that changes its JSON, silent
     * ones too. The listener runs at the commit, in commit order and still under the store's lock, so hand slow work
     * to {@link #afterCommit}.
     */
    default Subscription onPatch(Consumer<JsonNode> listener) {
        return onPatch(Options.lenient(), listener);
    }

    /** Like {@link #onPatch(Consumer)}, for the JSON that those options write. */
    default Subscription onPatch(Options options, Consumer<JsonNode> listener) {
        return PatchRecorder.subscribe(self(), Fronts.inner(options), listener);
    }

    /**
     * Applies an RFC 6902 JSON Patch: strictly, and as one transaction. Models that keep their id, or are moved, keep
     * their instance. Removing an attribute resets it to its default. Indexes decide the order, also in a collection
     * that is kept sorted.
     *
     * @throws ValidationException if an operation fails or the result is invalid
     */
    default void applyPatch(Object json) {
        applyPatch(json, Options.strict());
    }

    /** Like {@link #applyPatch(Object)}. With lenient options, only a failed operation refuses the patch. */
    default void applyPatch(Object json, Options options) {
        Patches.apply(self(), json, Fronts.inner(options));
    }

    /**
     * Applies an RFC 7396 merge patch: strictly, and as one transaction. Null resets an attribute to its default. An
     * array is replaced whole, so unlike in {@link #update} its items lose the attributes that they do not name.
     *
     * @throws ValidationException if the result is invalid
     */
    default void applyMergePatch(Object json) {
        applyMergePatch(json, Options.strict());
    }

    /** Like {@link #applyMergePatch(Object)}, with those options. */
    default void applyMergePatch(Object json, Options options) {
        Patches.merge(self(), json, Fronts.inner(options));
    }

    /** The RFC 6902 patch that turns this tree into another of its type. Models are matched by id. */
    default JsonNode diff(Node target) {
        return diff(target, Options.lenient());
    }

    /** Like {@link #diff(Node)}, for the JSON that those options write. */
    default JsonNode diff(Node target, Options options) {
        return Diff.between(self(), Nodes.of(target), Fronts.inner(options));
    }

    /**
     * Whether another node has the same type and the same JSON, secrets included. Nodes are {@code equals} only to themselves,
     * so use this in a test. The order of a list counts, and that of a map does not. {@link #diff} lists the differences.
     *
     * @since 0.2.0
     */
    default boolean hasSameData(@Nullable Node other) {
        return other != null && Diff.isNone(self(), Nodes.of(other));
    }

    /** Sets this node's endpoint. Null goes back to the declared one. */
    default void endpoint(@Nullable IOEndpoint endpoint) {
        Nodes.side(self()).endpoint = endpoint;
    }

    /** The endpoint that this node's I/O goes to, or null. */
    default @Nullable IOEndpoint endpoint() {
        return Transaction.read(self(), () -> Routes.find(self()));
    }

    /**
     * Updates this node from its endpoint, leniently. Edits made after the request left stay, as do a collection's
     * models that have no id yet. An older fetch never overwrites a newer one, or a later save.
     */
    default void fetch() {
        fetch(Query.all());
    }

    /**
     * Fetches the records that a query selects. A model uses only the query's parameters.
     *
     * @throws IllegalArgumentException if a {@linkplain Query#where(String) condition} does not fit the type, or the query
     *     is beyond the {@link Limits}
     */
    default void fetch(Query query) {
        Fetches.of(self(), query).run();
    }

    /** Starts {@link #fetch()}. */
    default CompletableFuture<Void> fetchAsync() {
        return fetchAsync(Query.all());
    }

    /** Starts {@link #fetch(Query)}. */
    default CompletableFuture<Void> fetchAsync(Query query) {
        return fetchAsync(query, Runnable::run);
    }

    /** Starts {@link #fetch(Query)}, and applies the reply on that executor. */
    default CompletableFuture<Void> fetchAsync(Query query, Executor executor) {
        return Fetches.of(self(), query).start(executor);
    }

    /** Whether a fetch, save or destroy of this node is under way. */
    default boolean hasPendingIO() {
        return !SyncState.of(self()).pending().isEmpty();
    }

    /** Cancels this node's pending calls. A write may have happened all the same. */
    default void abortIO() {
        SyncState.of(self()).pending().forEach(Call::cancel);
    }

    /** Listens to {@link Event#SYNC}. */
    default Subscription onSync(Runnable listener) {
        return Sources.run(this, Event.SYNC, listener);
    }

    /** Listens to {@link Event#ERROR}. */
    default Subscription onError(Consumer<? super RuntimeException> listener) {
        return on(Event.ERROR, listener);
    }

    /**
     * Takes this node from its owner, and for it and all that it owns drops listeners, stops listening and aborts I/O.
     * They can still be read, but no longer changed. Inside a transaction it happens at the commit.
     */
    @Override
    default void dispose() {
        Disposal.dispose(self());
    }

    /** Whether this node has been disposed. */
    default boolean isDisposed() {
        return Nodes.is(self(), Flags.DISPOSED);
    }
}
