package dev.typer.internal.transaction;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.tree.Bits;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A transaction's writes, oldest first, in arrays that are used again so that a setter allocates nothing. */
public final class Journal {
    private static final int INITIAL = 16;
    private static final int LARGEST_KEPT = 1024;
    private static final int SILENT = 1 << 30;
    private static final int UNDO = 1 << 29;
    private static final int BITS = 1 << 28;
    private static final int INDEX = BITS - 1;
    private static final AtomicLong THREADS = new AtomicLong();

    private @Nullable TreeNode[] nodes = new TreeNode[INITIAL];
    private @Nullable Object[] values = new Object[INITIAL];
    private long[] bits = new long[INITIAL];
    private int[] kinds = new int[INITIAL];
    private int size;
    private long stamp = THREADS.incrementAndGet() << 40;
    private long observedStamp = stamp;
    private int notesAdded;
    private @Nullable Previous previous;

    Journal() {}

    public int size() {
        return size;
    }

    /** A number that changes with each write of data, and that no other thread shares. */
    public long stamp() {
        return stamp;
    }

    /** Like {@link #stamp()}, but only for changes that some node observes without owning them. */
    public long observedStamp() {
        return observedStamp;
    }

    void observedChange() {
        observedStamp++;
    }

    void addValue(Model model, Attribute attribute, @Nullable Object before, boolean silent) {
        int at = add(model, attribute.index, silent);
        values[at] = before;
        stamp++;
    }

    void addBits(Model model, Attribute attribute, long before, boolean silent) {
        int at = add(model, attribute.index | BITS, silent);
        bits[at] = before;
        stamp++;
    }

    /** Journals a {@link Splice} or an {@link EntryEdit}. */
    void addEdit(TreeNode node, Undo edit, boolean silent) {
        int at = add(node, UNDO, silent);
        values[at] = edit;
        stamp++;
    }

    /** Journals a change of bookkeeping, which no event announces. */
    public void add(TreeNode node, Undo undo) {
        int at = add(node, UNDO, true);
        values[at] = undo;
        notesAdded += undo instanceof Recorder.Note ? 1 : 0;
    }

    private int add(TreeNode node, int kind, boolean silent) {
        if (size == kinds.length) {
            resize(size * 2);
        }
        nodes[size] = node;
        kinds[size] = silent ? kind | SILENT : kind;
        return size++;
    }

    private void resize(int capacity) {
        nodes = Arrays.copyOf(nodes, capacity);
        values = Arrays.copyOf(values, capacity);
        bits = Arrays.copyOf(bits, capacity);
        kinds = Arrays.copyOf(kinds, capacity);
    }

    public TreeNode node(int at) {
        return Objects.requireNonNull(nodes[at]);
    }

    public boolean isAnnouncedValue(int at) {
        return (kinds[at] & (SILENT | UNDO)) == 0;
    }

    boolean isValue(int at) {
        return (kinds[at] & UNDO) == 0;
    }

    boolean isEdit(int at) {
        return !isValue(at) && (values[at] instanceof Splice || values[at] instanceof EntryEdit);
    }

    public @Nullable Object announcedUndo(int at) {
        return (kinds[at] & (SILENT | UNDO)) == UNDO ? values[at] : null;
    }

    public Attribute attribute(int at) {
        return Nodes.schema((Model) node(at)).attributes[kinds[at] & INDEX];
    }

    public @Nullable Object before(int at) {
        return (kinds[at] & BITS) == 0 ? values[at] : Bits.box(attribute(at).type, bits[at]);
    }

    /** Whether an announced write that still stands can be why a node owes a {@code change}. */
    public boolean explainsChangeOf(TreeNode node) {
        for (int i = size - 1; i >= 0; i--) {
            if ((kinds[i] & SILENT) == 0 && (Nodes.contains(node, node(i)) || Edits.isObserved(node(i)))) {
                return true;
            }
        }
        return false;
    }

    /** The values that attributes had when the transaction began. */
    public Previous previous() {
        if (previous == null) {
            previous = new Previous(this);
        }
        return previous;
    }

    void rollBackTo(int mark) {
        while (size > mark) {
            int at = size - 1;
            TreeNode node = node(at);
            if (isValue(at)) {
                Edits.store((Model) node, attribute(at), before(at));
            } else {
                ((Undo) Objects.requireNonNull(values[at])).undo();
            }
            Edits.invalidate(node);
            nodes[at] = null;
            values[at] = null;
            size = at;
            previous = null;
        }
    }

    boolean hasNotes() {
        return notesAdded > 0;
    }

    int notesAdded() {
        return notesAdded;
    }

    Map<Recorder, List<Recorder.Note>> notes() {
        Map<Recorder, List<Recorder.Note>> notes = new LinkedHashMap<>();
        for (int i = 0; i < size; i++) {
            if (!isValue(i) && values[i] instanceof Recorder.Note note) {
                notes.computeIfAbsent(note.recorder(), key -> new ArrayList<>()).add(note);
            }
        }
        return notes;
    }

    void clear() {
        notesAdded = 0;

        for (int i = 0; i < size; i++) {
            nodes[i] = null;
            values[i] = null;
        }
        size = 0;
        previous = null;
        if (kinds.length > LARGEST_KEPT) {
            resize(INITIAL);
        }
    }
}
