package dev.typer.internal.sync;

import dev.typer.Model;
import dev.typer.Subscription;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.collection.Membership;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.Writing;
import dev.typer.internal.record.RecordFormat;
import dev.typer.internal.reference.References;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.transaction.EntryEdit;
import dev.typer.internal.transaction.Journal;
import dev.typer.internal.transaction.Recorder;
import dev.typer.internal.transaction.Splice;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Identity;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.ListNode;
import dev.typer.internal.tree.MapNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Says whether a model differs from its baseline, the JSON that its endpoint last had.
 *
 * <p>Comparing the JSON takes as long as the model is large. So a large model's writes are followed from a moment at
 * which it equalled its baseline. That often settles the question: one value that differs, at a place that has not
 * moved, proves a change. Where it proves nothing, the JSON is compared after all.
 */
public final class UnsavedChanges implements Recorder {
    private static final int SMALLEST_FOLLOWED_BYTES = 16 << 10;

    private final Model root;
    private final byte[] baseline;

    /** The baseline's values of the attributes that have another now. */
    private final Map<Slot, @Nullable Object> originals = new LinkedHashMap<>();

    /** The attributes whose model or collection was replaced. */
    private final Set<Slot> replaced = new HashSet<>();

    private final IdentityHashMap<TreeNode, ListChanges> lists = new IdentityHashMap<>();

    /** For each map, the keys that have been edited, and whether the baseline has each. */
    private final IdentityHashMap<TreeNode, Map<String, Boolean>> editedKeys = new IdentityHashMap<>();

    private final Subscription recording;
    private volatile boolean closed;
    private volatile @Nullable Boolean selfContained;

    private record Slot(Identity model, Attribute attribute) {}

    private static final class ListChanges {
        final int originalSize;
        final Set<Object> added = Identity.setOf(List.of());

        /** Whether one of the baseline's entries has left or moved. */
        boolean disturbed;

        /** The first place that was disturbed, and the key that the baseline has there; null if that is not known. */
        int place;

        @Nullable
        Object key;

        ListChanges(int originalSize) {
            this.originalSize = originalSize;
        }
    }

    private UnsavedChanges(Model root, byte[] baseline) {
        this.root = root;
        this.baseline = baseline;
        recording = Recorder.attach(root, this);
    }

    public static boolean exist(Model model) {
        return Transaction.read(model, () -> {
            SyncState state = SyncState.of(model);
            byte[] baseline = state.baseline;
            UnsavedChanges followed = state.followed;
            boolean current = followed != null && !followed.closed && followed.baseline == baseline;
            if (baseline == null || (followed != null && current && followed.provesChange())) {
                return true;
            } else if (followed != null && current && followed.provesNoChange()) {
                return false;
            }
            boolean same = Arrays.equals(baseline, RecordFormat.snapshot(model));
            if (same) {
                follow(model, baseline);
            }
            return !same;
        });
    }

    /** Starts following a model that equals its baseline. The caller holds its lock. */
    static void follow(Model model, byte[] baseline) {
        SyncState state = SyncState.of(model);
        UnsavedChanges fresh = baseline.length < SMALLEST_FOLLOWED_BYTES ? null : new UnsavedChanges(model, baseline);
        UnsavedChanges former;
        synchronized (state) {
            former = state.followed;
            state.followed = fresh;
        }
        if (former != null) {
            former.close();
        }
        Journal journal = Transaction.current().journal;
        if (fresh != null && journal.size() > 0) {
            // Undoing the writes so far would change the model behind this one's back.
            journal.add(Nodes.nowhere(), fresh::close);
        }
    }

    private void close() {
        closed = true;
        recording.close();
    }

    @Override
    public @Nullable Object assigned(Model model, Attribute attribute, @Nullable Object before) {
        Slot slot = new Slot(new Identity(model), attribute);
        Journal journal = Transaction.current().journal;
        if (!isPlainlyWritten(attribute) || !isInPlace(model)) {
            return null;
        } else if (attribute.owns()) {
            if (replaced.add(slot)) {
                journal.add(model, () -> replaced.remove(slot));
            }
        } else if (!originals.containsKey(slot)) {
            originals.put(slot, before);
            journal.add(model, () -> originals.remove(slot));
        } else if (attribute.same(originals.get(slot), attribute.raw(model))) {
            Object original = originals.remove(slot);
            journal.add(model, () -> originals.put(slot, original));
        }
        return null;
    }

    @Override
    public @Nullable Object spliced(Splice splice) {
        if (!isInPlace(splice.list)) {
            return null;
        }
        Items items = Nodes.items(splice.list);
        ListChanges changes = lists.computeIfAbsent(
                splice.list,
                unused -> new ListChanges(written(items) - written(splice.entered) + written(splice.left)));
        if (changes.disturbed) {
            return null;
        }
        List<Object> entered = Arrays.asList(splice.entered);
        List<Object> left = Arrays.asList(splice.left);
        Journal journal = Transaction.current().journal;
        if (splice.reordered || !changes.added.containsAll(left)) {
            changes.disturbed = true;
            changes.place = splice.from;
            changes.key = changes.added.isEmpty() ? keyInJson(items, splice.formerFirst()) : null;
            journal.add(splice.list, () -> changes.disturbed = false);
        } else {
            left.forEach(changes.added::remove);
            changes.added.addAll(entered);
            journal.add(splice.list, () -> {
                entered.forEach(changes.added::remove);
                changes.added.addAll(left);
            });
        }
        return null;
    }

    @Override
    public @Nullable Object entryEdited(EntryEdit edit) {
        if (isInPlace(edit.map())) {
            Map<String, Boolean> keys = editedKeys.computeIfAbsent(edit.map(), unused -> new HashMap<>());
            String key = edit.entry().indexKey();
            if (keys.putIfAbsent(key, edit.before() != null) == null) {
                Transaction.current().journal.add(edit.map(), () -> keys.remove(key));
            }
        }
        return null;
    }

    /** The baseline has the leftovers in it, and only comparing the JSON tells whether they still differ. */
    @Override
    public @Nullable Object leftoversChanged(TreeNode node, Leftovers before) {
        closed = true;
        return null;
    }

    /** How many entries are in the collection's JSON. */
    private static int written(Items items) {
        return items.size() - (items.membership == Membership.SUBSET ? items.extras().unnamed : 0);
    }

    private static int written(Object[] entries) {
        return (int) Arrays.stream(entries)
                .filter(entry -> References.idOf(entry) != null)
                .count();
    }

    /** The key of an entry whose id is in the JSON as it is, and is the one that the baseline has; else null. */
    private @Nullable Object keyInJson(Items items, Object entry) {
        if (entry instanceof Model model) {
            Schema schema = Nodes.schema(model);
            boolean shown = schema.serializer == null && isPlainlyWritten(schema.id);
            return shown && !originals.containsKey(new Slot(new Identity(model), schema.id))
                    ? items.keyOf(model)
                    : null;
        }
        return written(items) == items.size() && References.idOf(entry) != null ? items.keyOf(entry) : null;
    }

    private static boolean isPlainlyWritten(Attribute attribute) {
        return attribute.saved && attribute.spec.toJson == null;
    }

    /** Whether a node is one of the baseline's, has kept its place among them, and is written without any hook. */
    private boolean isInPlace(TreeNode node) {
        for (TreeNode at = node; !(at instanceof Model model && Nodes.schema(model).serializer != null); ) {
            TreeNode owner = Nodes.owner(at);
            if (at == root || owner == null) {
                return at == root;
            }
            Attribute attribute = Nodes.owningAttribute(at);
            ListChanges changes = lists.get(owner);
            if (attribute != null
                    ? !isPlainlyWritten(attribute)
                            || replaced.contains(new Slot(new Identity((Model) owner), attribute))
                    : changes != null && (changes.disturbed || changes.added.contains(at))) {
                return false;
            }
            if (owner instanceof MapNode map
                    && editedKeys
                            .getOrDefault(map, Map.of())
                            .containsKey(map.entryOf(at).indexKey())) {
                return false;
            }
            at = owner;
        }
        return false;
    }

    private boolean provesChange() {
        for (Map.Entry<Slot, @Nullable Object> original : originals.entrySet()) {
            Model model = original.getKey().model.model();
            Attribute attribute = original.getKey().attribute;
            if (isInPlace(model)
                    && !Objects.equals(
                            json(model, attribute, original.getValue()),
                            json(model, attribute, attribute.raw(model)))) {
                return true;
            }
        }
        return lists.entrySet().stream()
                        .anyMatch(
                                list -> isInPlace(list.getKey()) && differs((ListNode) list.getKey(), list.getValue()))
                || editedKeys.entrySet().stream()
                        .anyMatch(map -> isInPlace(map.getKey()) && differs((MapNode) map.getKey(), map.getValue()));
    }

    private static boolean differs(MapNode map, Map<String, Boolean> baselineHas) {
        return baselineHas.entrySet().stream().anyMatch(key -> key.getValue() != (map.find(key.getKey()) != null));
    }

    private static @Nullable JsonNode json(Model model, Attribute attribute, @Nullable Object raw) {
        return Writing.member(model, attribute, raw, Config.of(model), Mode.LENIENT);
    }

    private boolean differs(ListNode list, ListChanges changes) {
        Items items = Nodes.items(list);
        if (written(items) != changes.originalSize) {
            return true;
        }
        Object key =
                changes.disturbed && changes.place < items.size() ? keyInJson(items, items.get(changes.place)) : null;
        return key != null && changes.key != null && !key.equals(changes.key);
    }

    private boolean provesNoChange() {
        if (!originals.isEmpty()
                || !replaced.isEmpty()
                || editedKeys.values().stream().anyMatch(keys -> !keys.isEmpty())
                || lists.values().stream().anyMatch(changes -> changes.disturbed || !changes.added.isEmpty())) {
            return false;
        }
        Boolean known = selfContained;
        if (known == null) {
            known = SelfContained.isTrueOf(root);
            selfContained = known;
        }
        return known;
    }

    @Override
    public boolean followsRemoved() {
        return false;
    }

    @Override
    public Runnable prepare(List<Note> notes, Executor deliveries) {
        return () -> {};
    }
}
