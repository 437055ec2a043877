package dev.typer.internal.tree;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The nodes that point at one node, held weakly so that a target keeps none of them alive. Thread-safe. */
public final class WeakLinks {
    /** The attribute index of a link from a collection. */
    public static final int ITEM = -1;

    private final Set<Entry> entries = new LinkedHashSet<>(2);
    private int sweepAt = 16;

    /** A node, and which of its attributes points here. */
    public record Link(TreeNode node, int attribute) {}

    private static final class Entry extends WeakReference<TreeNode> {
        final int attribute;
        private final int hash;

        Entry(TreeNode node, int attribute) {
            super(node);
            this.attribute = attribute;
            hash = 31 * System.identityHashCode(node) + attribute;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            TreeNode node = get();
            return other == this
                    || (other instanceof Entry entry
                            && entry.attribute == attribute
                            && node != null
                            && entry.refersTo(node));
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    /** Adds a link, unless it is there. */
    public synchronized void add(TreeNode node, int attribute) {
        if (entries.size() >= sweepAt) {
            entries.removeIf(entry -> entry.refersTo(null));
            sweepAt = Math.max(16, entries.size() * 2);
        }
        entries.add(new Entry(node, attribute));
    }

    public synchronized void remove(TreeNode node, int attribute) {
        entries.remove(new Entry(node, attribute));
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
