package dev.typer.internal.tree;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/** The nodes that point at one node, held weakly so that a target keeps none of them alive. Thread-safe. */
public final class WeakLinks {
    /** The attribute index of a link from a collection. */
    public static final int ITEM = -1;

    private final List<Entry> entries = new ArrayList<>();
    private int sweepAt = 16;

    /** A node, and which of its attributes points here. */
    public record Link(TreeNode node, int attribute) {}

    private static final class Entry extends WeakReference<TreeNode> {
        final int attribute;

        Entry(TreeNode node, int attribute) {
            super(node);
            this.attribute = attribute;
        }
    }

    public synchronized void add(TreeNode node, int attribute) {
        if (entries.size() >= sweepAt) {
            entries.removeIf(entry -> entry.refersTo(null));
            sweepAt = Math.max(16, entries.size() * 2);
        }
        entries.add(new Entry(node, attribute));
    }

    public synchronized void remove(TreeNode node, int attribute) {
        entries.removeIf(entry -> entry.attribute == attribute && entry.refersTo(node));
    }

    public synchronized List<Link> alive() {
        List<Link> links = new ArrayList<>(entries.size());
        for (Entry entry : entries) {
            TreeNode node = entry.get();
            if (node != null && !Nodes.is(node, Flags.DISPOSED)) {
                links.add(new Link(node, entry.attribute));
            }
        }
        return links;
    }
}
