package dev.typer.internal.json;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ValidationError;
import dev.typer.internal.cast.Cast;
import dev.typer.internal.collection.ListEdits;
import dev.typer.internal.collection.Membership;
import dev.typer.internal.collection.SubsetMembership;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.text.TreeParser;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.transaction.Splice;
import dev.typer.internal.tree.Identity;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import dev.typer.internal.validation.Places;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;

/** Reads a JSON array into a collection: finds each item by its id, then applies the new content as one splice. */
public final class ListReader {
    /** What the input is, for the collection that it is given to. Nested collections are always updated. */
    public enum Operation {
        UPDATE,
        ADD,
        RESET
    }

    private final Reading in;
    private final ModelCollection<?> list;
    private final Items items;
    private final Operation operation;
    private final boolean removes;
    private final boolean merges;

    /** How many items from the start were met in their present order. Until one is not, nothing is allocated. */
    private int inOrder;

    /** What was met after those, and which of the later items are among it; null while everything is in order. */
    private @Nullable List<Object> met;

    private @Nullable BitSet seen;
    private @Nullable List<Object> fresh;
    private @Nullable Set<Object> freshKeys;
    private @Nullable Map<Object, Object> replacements;
    private int expected;

    /** A patch's array, and how many items at its end are as they were. */
    private @Nullable SparseArray sparse;

    private int untouchedTail;

    /** The present item that the input at hand stands for. */
    private @Nullable Model claimed;

    private boolean repeated;

    private @Nullable UnchangedItems unchanged;

    private ListReader(Reading in, ModelCollection<?> list, Operation operation) {
        this.in = in;
        this.list = list;
        this.operation = operation;
        items = Nodes.items(list);
        removes = operation == Operation.RESET || (operation == Operation.UPDATE && in.mode.remove);
        merges = in.mode.merge == null ? operation == Operation.UPDATE : in.mode.merge;
    }

    /** Reads the value that the parser is at. Returns false after reporting that it is no array. */
    public static boolean read(Reading in, ModelCollection<?> list, Operation operation) {
        boolean array = in.parser.currentToken() == JsonToken.START_ARRAY;
        if (!array && operation != Operation.ADD) {
            in.expected("an array");
            return false;
        } else if (Nodes.isUnborn(list)) {
            ListFiller.fill(in, list);
            return true;
        }
        ListReader reader = new ListReader(in, list, operation);
        long stamp = in.transaction.journal.stamp();
        SparseArray sparse =
                in.draft != null && in.parser instanceof TreeParser tree ? in.draft.sparse(tree.here(), list) : null;
        LeftoverItems leftovers = LeftoverItems.of(in, list);
        if (sparse != null) {
            reader.pieces(sparse);
        } else {
            for (int index = 0; array ? in.parser.nextToken() != JsonToken.END_ARRAY : index == 0; index++) {
                if (leftovers == null) {
                    reader.item(array ? index : Places.NO_INDEX);
                } else if (!leftovers.skips(index) && !reader.item(index)) {
                    leftovers.leftOut(index);
                }
            }
        }
        if (operation == Operation.ADD) {
            in.named = reader.content();
        }

        reader.finish(stamp != in.transaction.journal.stamp());
        if (leftovers != null) {
            leftovers.finish();
        } else if (!in.isJson) {
            // Code has assigned the attribute.
            Edits.setLeftovers(in.transaction, list, Leftovers.NONE);
        }
        return true;
    }

    private void pieces(SparseArray array) {
        sparse = array;
        in.parser.skipChildren();
        int index = 0;
        for (Iterator<Object> pieces = array.pieces().iterator(); pieces.hasNext(); ) {
            Object piece = pieces.next();
            if (piece instanceof SparseArray.Run run) {
                run(run, index, !pieces.hasNext());
                index += run.length();
            } else {
                // The key puts the item's index into the pointers of its faults.
                in.open(Trees.NODES.objectNode().set(Integer.toString(index), (JsonNode) piece));
                in.parser.nextToken();
                in.parser.nextToken();
                item(index++);
                in.close();
            }
        }
    }

    private void run(SparseArray.Run run, int index, boolean last) {
        int start = run.start(list);
        int end = start + run.length();
        for (int i = 0; in.mode.strict && count() != index && i < run.length(); i++) {
            in.stoodAt((TreeNode) items.get(start + i), index + i);
        }
        claimed = null;
        expected = end;
        if (met == null && start == inOrder) {
            inOrder = end;
        } else if (last && end == items.size()) {
            met();
            untouchedTail = run.length();
        } else {
            met().addAll(Arrays.asList(items.slice(start, end)));
        }
    }

    /** How many entries have been met. */
    private int count() {
        return inOrder + (met == null ? 0 : met.size());
    }

    /** All the entries that were met, in order. */
    private List<Object> content() {
        List<Object> content = new ArrayList<>(Arrays.asList(items.slice(0, Math.min(inOrder, items.size()))));
        content.addAll(met == null ? List.of() : met);
        content.addAll(Arrays.asList(items.slice(items.size() - untouchedTail, items.size())));
        return content;
    }

    /** Returns false if the collection takes nothing from the item. */
    private boolean item(int index) {
        claimed = null;
        repeated = false;
        Object entry = items.membership.owns() ? ownedItem() : referredItem();
        if (entry instanceof Model model && in.mode.strict && items.membership.owns()) {
            if (count() - 1 != index || !removes || items.comparator() != null) {
                in.stoodAt(model, index);
            }
        }
        return entry != null;
    }

    private @Nullable Object ownedItem() {
        Model model = in.embedded() instanceof Model given && items.schema().accepts(Nodes.model(given))
                ? givenModel(Nodes.model(given))
                : ModelReader.read(in, items.schema(), null, this);
        if (model == null || repeated) {
            return null;
        } else if (model == claimed && in.draft == null) {
            return keep(model);
        }
        Object key = items.keyOf(model);
        // After a reset or a patch only the input's own ids count.
        boolean replaces = operation == Operation.RESET || in.isPatch();
        Object holder = key == null || replaces ? null : items.find(key);
        if (holder != null && holder != claimed && holder != model) {
            // The id was not known ahead, or is repeated. The model that has it must not be dropped for that.
            reportRepeat(in, items);
            return isSeen(items.indexOf(holder)) || !claimModel((Model) holder) ? null : keep(holder);
        } else if (isKeptInRun(key) || !freshKeys().add(key == null ? new Identity(model) : key)) {
            reportRepeat(in, items);
            return null;
        } else if (model == claimed) {
            return keep(model);
        } else if (claimed != null) {
            replacements = replacements == null ? new IdentityHashMap<>() : replacements;
            replacements.put(claimed, model);
            met().add(model);
            return model;
        }
        return add(model);
    }

    private boolean isKeptInRun(@Nullable Object key) {
        Object holder = key == null || sparse == null ? null : items.find(key);
        return holder != null && sparse != null && sparse.isInRun(holder);
    }

    /** A model given in code joins as it is, or is merged into the one that has its id. */
    private @Nullable Model givenModel(Model given) {
        if (Nodes.owner(given) == list) {
            return claimModel(given) ? given : null;
        }
        Model known = matchesById() ? claim(items.keyOf(given)) : null;
        if (known == null || skipsClaimed()) {
            return known == null ? given : known;
        } else if (Nodes.schema(known) != Nodes.schema(given)) {
            return given;
        }
        in.transaction.locks.holdForReading(given);
        Copies.assign(in.transaction, known, given, in.config);
        return known;
    }

    private @Nullable Object referredItem() {
        Object entry = items.membership.decode(in, items.schema());
        if (entry == null || entry == Cast.REJECTED) {
            return null;
        }
        Object key = Objects.requireNonNull(items.keyOf(entry));
        if (!freshKeys().add(key)) {
            reportRepeat(in, items);
            return null;
        }
        Object known = items.find(key);
        if (known != null) {
            met().add(known);
            return known;
        } else if (items.membership == Membership.SUBSET) {
            SubsetMembership.noteReference(in, list, entry);
        }
        return add(entry);
    }

    boolean matchesById() {
        return operation != Operation.RESET && items.size() > 0;
    }

    /** Finds the model with that key, or else the model with no id that the item repeats. */
    @Nullable
    Model claim(@Nullable Object key, JsonNode item) {
        Model byKey = claim(key);
        if (byKey != null
                || !removes
                || sparse != null
                || !in.isJson
                || in.isStored()
                || (freshKeys != null && freshKeys.contains(key))) {
            return byKey;
        }
        unchanged = unchanged == null ? new UnchangedItems(in, list) : unchanged;
        Model known = unchanged.take(item);
        int at = known == null ? -1 : items.indexOf(known);
        return at < 0 || isSeen(at) ? null : claimAt(at);
    }

    /** Finds the model with that key, trying first the place after the last one found. */
    @Nullable
    Model claim(@Nullable Object key) {
        if (key == null) {
            return null;
        }
        if (expected < items.size() && key.equals(items.keyOf(items.get(expected)))) {
            return claimAt(expected);
        }
        Object known = items.find(key);
        return known == null ? null : claimAt(items.indexOf(known));
    }

    /** Claims the place of a model, or of the one with its id. Returns false if that place is claimed already. */
    boolean claimModel(Model model) {
        if (Nodes.owner(model) == list) {
            claimAt(items.indexOf(model));
        } else if (matchesById() && !in.isPatch()) {
            claim(items.keyOf(model));
        }
        return !repeated;
    }

    private boolean isSeen(int at) {
        return at < inOrder
                || (seen != null && seen.get(at - inOrder))
                || (sparse != null && sparse.isInRun(items.get(at)));
    }

    private Model claimAt(int at) {
        Model model = (Model) items.get(at);
        claimed = model;
        expected = at + 1;
        repeated = isSeen(at);
        if (repeated) {
            reportRepeat(in, items);
        } else if (seen != null || at != inOrder) {
            met();
            Objects.requireNonNull(seen).set(at - inOrder);
        }
        return model;
    }

    /** Whether the input for the model just claimed is to be passed over. */
    boolean skipsClaimed() {
        return claimed != null && (repeated || !merges);
    }

    static void reportRepeat(Reading in, Items items) {
        String id = Pointers.child("", items.schema().layout(in.naming).name(items.schema().id));
        boolean atId = in.parser.currentToken().isScalarValue() && !(in.parser instanceof TreeParser);
        in.report(items.membership.owns() && !atId ? id : "", ValidationError.DUPLICATE, "the id is repeated");
    }

    private List<Object> met() {
        if (met == null) {
            met = new ArrayList<>();
            seen = new BitSet();
            seen.set(0, claimed != null && expected == inOrder + 1);
        }
        return met;
    }

    private Set<Object> freshKeys() {
        freshKeys = freshKeys == null ? new HashSet<>() : freshKeys;
        return freshKeys;
    }

    private Object keep(Object entry) {
        if (met == null) {
            inOrder++;
        } else {
            met.add(entry);
        }
        return entry;
    }

    private Object add(Object entry) {
        met().add(entry);
        fresh = fresh == null ? new ArrayList<>() : fresh;
        fresh.add(entry);
        return entry;
    }

    private void finish(boolean merged) {
        Integer at = operation == Operation.ADD ? in.mode.at : null;
        boolean sorts = items.comparator() != null && in.mode.sort && at == null;
        List<Object> added = fresh == null ? List.of() : fresh;
        if (met == null && operation != Operation.RESET && (!removes || inOrder == items.size())) {
            if (sorts && (merged || removes)) {
                ListEdits.resort(in.transaction, list);
            }
        } else if (operation == Operation.RESET) {
            ListEdits.reset(in.transaction, list, content().toArray(), sorts);
        } else if (removes && sorts) {
            List<Object> content = content();
            ListEdits.arrange(in.transaction, list, content.toArray(), true, content);
        } else if (removes) {
            int start = Math.min(inOrder, items.size());
            int end = Math.max(start, items.size() - untouchedTail);
            Edits.splice(in.transaction, Splice.toContent(list, start, end, met().toArray()));

        } else {
            if (replacements != null) {
                Map<Object, Object> swaps = replacements;
                Object[] swapped = Arrays.stream(items.toArray())
                        .map(entry -> swaps.getOrDefault(entry, entry))
                        .toArray();
                ListEdits.arrange(in.transaction, list, swapped, false, null);
            }
            int place = at == null ? items.size() : ListEdits.entryIndexNear(list, at);
            ListEdits.insertEntries(in.transaction, list, place, added, sorts && (merged || !added.isEmpty()));
        }
    }
}
