package dev.typer.internal.event;

import dev.typer.Event;
import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.transaction.Journal;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import dev.typer.internal.tree.TreeNode;
import dev.typer.internal.tree.WeakLinks;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Fires a transaction's events.
 *
 * <p>A write first <em>opens</em> its node, the owners above it and whatever observes them. An open node fires the
 * events of its attributes and items at once, but only notes that it owes a {@code change}. Nodes are stacked so that
 * each is above all that hear from it; <em>settling</em> pops them, and so each fires {@code change} once, bottom up.
 */
public final class Announcer {
    private static final int MOST_REACTIONS = 200;

    private final Transaction transaction;
    private @Nullable TreeNode[] open = new TreeNode[16];
    private int openCount;
    private int reactionDepth;
    private int observerDepth;
    private @Nullable Heard heard;
    private @Nullable IllegalStateException runaway;

    public Announcer(Transaction transaction) {
        this.transaction = transaction;
    }

    public int openCount() {
        return openCount;
    }

    TreeNode openAt(int index) {
        return Objects.requireNonNull(open[index]);
    }

    public @Nullable Heard heard() {
        return heard;
    }

    public boolean isReacting() {
        return reactionDepth > 0;
    }

    public void open(TreeNode node) {
        if (Nodes.is(node, Flags.OPEN | Flags.BUILDING)) {
            return;
        }
        Nodes.set(node, Flags.OPEN);
        Side side = Nodes.sideIfAny(node);
        if (Nodes.owner(node) != null || (side != null && side.observers != null)) {
            openThoseWhoHear(node);
        }

        if (openCount == open.length) {
            open = Arrays.copyOf(open, openCount * 2);
        }
        open[openCount++] = node;
    }

    private void openThoseWhoHear(TreeNode node) {
        try {
            TreeNode owner = Nodes.owner(node);
            if (owner != null) {
                open(owner);
            }
            Side side = Nodes.sideIfAny(node);
            if (side != null && side.observers != null) {
                for (WeakLinks.Link link : side.observers.alive()) {
                    transaction.locks.hold(link.node());
                    open(link.node());
                }
            }
        } catch (Throwable failure) {
            // The node is not on the stack yet, where a rollback would find it.
            Nodes.clear(node, Flags.OPEN);
            throw failure;
        }
    }

    /** Announces the journal's entries from {@code from} on. */
    public void announce(Journal journal, int from) {
        if (journal.size() == from) {
            return;
        }
        if (journal.size() == from + 1 && journal.isAnnouncedValue(from)) {
            Model model = (Model) journal.node(from);
            if (Nodes.is(model, Flags.OPEN)) {
                // A setter: there is nothing to put in order, so nothing is allocated unless someone listens.
                Attribute attribute = journal.attribute(from);
                Nodes.set(model, Flags.DIRTY);
                if (attribute.watched
                        || attribute instanceof NodeAttribute
                        || hasListener(model, attribute.changeEvent)) {
                    attributeChanged(model, attribute, journal.before(from));
                }
                return;
            }
        }
        Report.announceAll(this, journal, from);
    }

    /** Settles the nodes that were opened since {@code mark}. */
    public void settleTo(int mark) {
        while (openCount > mark) {
            TreeNode node = Objects.requireNonNull(open[openCount - 1]);
            boolean changed = settle(node);
            open[--openCount] = null;
            TreeNode owner = changed ? Nodes.owner(node) : null;
            if (owner != null) {
                childChanged(owner, Nodes.position(node), node);
            }
        }
        if (runaway != null) {
            throw runaway;
        }
    }

    /** Fires the {@code change} that a node owes, and again for as long as listeners keep changing it. */
    boolean settle(TreeNode node) {
        int rounds = 0;
        while (Nodes.is(node, Flags.DIRTY)) {
            Nodes.clear(node, Flags.DIRTY);
            if (++rounds > MOST_REACTIONS) {
                throw runaway(node);
            }
            fireChanges(node);
        }
        Nodes.clear(node, Flags.OPEN);
        Side side = Nodes.sideIfAny(node);
        if (rounds > 0 && side != null) {
            side.announcedAt = transaction.journal.observedStamp();
            if (side.observers != null) {
                side.observers.alive().forEach(link -> tellObserver(link, node));
            }
        }
        return rounds > 0;
    }

    /** The last event of a transaction that can no longer fail is not noted, which spares a setter the allocation. */
    private void fireChanges(TreeNode node) {
        Side side = Nodes.sideIfAny(node);
        if (side == null || openCount > 1 || !transaction.isAboutToCommit()) {
            fire(node, Event.CHANGES, false, node, null);
            return;
        }
        try {
            tell(side, node, Event.CHANGES, node, null);
        } finally {
            if (runaway != null
                    || !transaction.isAboutToCommit()
                    || Nodes.is(node, Flags.DIRTY)
                    || Nodes.owner(node) != null
                    || side.observers != null) {
                heard = new Heard(node, Event.CHANGES, false, node, null, heard);
            }
        }
    }

    private void tellObserver(WeakLinks.Link link, TreeNode target) {
        // An observer that has already announced this very write must not again, or a cycle would never end.
        if (Nodes.side(link.node()).announcedAt == transaction.journal.observedStamp()) {
            return;
        } else if (observerDepth >= MOST_REACTIONS) {
            throw runaway(target);
        }
        observerDepth++;
        try {
            Transaction.group(link.node(), () -> childChanged(link.node(), link.attribute(), target));
        } finally {
            observerDepth--;
        }
    }

    private void childChanged(TreeNode parent, int attributeIndex, TreeNode child) {
        if (Nodes.is(parent, Flags.BUILDING)) {
            return;
        }
        int mark = openCount;
        open(parent);
        if (parent instanceof Model model) {
            Attribute attribute = Nodes.schema(model).attributes[attributeIndex];
            if (attribute.spec.bubbles) {
                attributeChanged(model, attribute, child);
            }
        } else {
            itemEvent(parent, Event.ITEM_CHANGE, child);
        }
        settleTo(mark);
    }

    /** Fires an attribute's listeners and then its watchers. The model must be open. */
    public void attributeChanged(Model model, Attribute attribute, @Nullable Object rawBefore) {
        Nodes.set(model, Flags.DIRTY);
        if (!attribute.watched && Nodes.sideIfAny(model) == null) {
            return;
        }
        Object raw = attribute.raw(model);
        if (attribute.holdsNodes() && raw != rawBefore) {
            fire(model, attribute.replaceEvent, true, raw, rawBefore);
        }
        if (hasListener(model, attribute.changeEvent)) {
            fire(model, attribute.changeEvent, true, attribute.expose(model, raw), attribute.expose(model, rawBefore));
        }
        if (attribute.watched && !isReplayed(model, attribute)) {
            for (BiConsumer<Model, @Nullable Object> watcher : attribute.spec.watchers) {
                react(model);
                try {
                    watcher.accept(model, attribute.get(model));
                } finally {
                    reactionDepth--;
                }
            }
        }
    }

    /** A history holds what its own tree's watchers did, but not what those above, beside or after it would do. */
    private boolean isReplayed(Model model, Attribute attribute) {
        TreeNode root = transaction.replaying;
        return root != null && !isReacting() && (!attribute.holdsNodes() || Nodes.contains(root, model));
    }

    /** Fires an event of an open collection. */
    void itemEvent(TreeNode list, Event<?> event, Object payload) {
        Nodes.set(list, Flags.DIRTY);
        fire(list, event, false, payload, null);
    }

    private static boolean hasListener(TreeNode node, Event<?> event) {
        Listeners listeners = Nodes.sideIfAny(node);
        return listeners != null && listeners.has(event);
    }

    void fire(TreeNode node, Event<?> event, boolean ofAttribute, @Nullable Object value, @Nullable Object before) {
        Listeners listeners = Nodes.sideIfAny(node);
        if (listeners != null && hasListener(node, event)) {
            heard = new Heard(node, event, ofAttribute, value, before, heard);
            tell(listeners, node, event, value, before);
        }
    }

    private void tell(
            Listeners listeners, TreeNode node, Event<?> event, @Nullable Object value, @Nullable Object before) {
        Registry.Entry<Listeners.Listener> entry = listeners.first();
        for (long end = listeners.end(); entry != null; entry = entry.next(end)) {
            Listeners.Listener listener = entry.value;
            if (listener.event != event) {
                continue;
            }
            react(node);
            try {
                listener.hear(value, before);
            } catch (Throwable failure) {
                transaction.listenerFailed(failure);
            } finally {
                reactionDepth--;
            }
        }
    }

    private void react(TreeNode node) {
        if (runaway != null || reactionDepth >= MOST_REACTIONS) {
            throw runaway(node);
        }
        reactionDepth++;
    }

    private IllegalStateException runaway(TreeNode node) {
        if (runaway == null) {
            runaway = endlessLoop(Nodes.describe(node));
        }
        return runaway;
    }

    public static IllegalStateException endlessLoop(String subject) {
        return new IllegalStateException("Endless loop of reactions on " + subject + ": listeners or watchers changed"
                + " it " + MOST_REACTIONS + " times in a row; make them stop once the value is right");
    }

    /** Closes what a failed step opened, and forgives older open nodes a {@code change} that only it caused. */
    public void abandonTo(int mark, Journal journal) {
        while (openCount > mark) {
            Nodes.clear(Objects.requireNonNull(open[--openCount]), Flags.OPEN | Flags.DIRTY);
            open[openCount] = null;
        }
        for (int i = 0; i < openCount; i++) {
            TreeNode node = Objects.requireNonNull(open[i]);
            if (Nodes.is(node, Flags.DIRTY) && !isReacting() && !journal.explainsChangeOf(node)) {
                Nodes.clear(node, Flags.DIRTY);
            }
        }
    }

    /** Tells listeners that what they heard since {@code mark} is undone. */
    public void revertTo(@Nullable Heard mark) {
        if (runaway != null && isReacting()) {
            return;
        }
        runaway = null;
        for (Heard reversal : Heard.reversals(heard, mark)) {
            fire(reversal.node(), reversal.event(), reversal.ofAttribute(), reversal.value(), reversal.before());
        }
        heard = mark;
    }

    public void reset() {
        heard = null;
        runaway = null;
    }
}
