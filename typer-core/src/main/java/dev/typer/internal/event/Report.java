package dev.typer.internal.event;

import dev.typer.Event;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.collection.Membership;
import dev.typer.internal.transaction.EntryEdit;
import dev.typer.internal.transaction.Journal;
import dev.typer.internal.transaction.Splice;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Identity;
import dev.typer.internal.tree.MapNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one step did to one node. A step's reports form a forest, which is announced children first. */
final class Report {
    private final TreeNode node;
    /** Whether the step opened the node, and so must settle it. */
    private final boolean opened;

    private final List<Report> children = new ArrayList<>();
    private final Map<Attribute, Change> changes = new LinkedHashMap<>();
    private final List<Splice> splices = new ArrayList<>();

    /** For a map, the net edit of each key that the step has touched. */
    private final Map<String, EntryEdit> entryEdits = new LinkedHashMap<>();

    private @Nullable Splice net;
    private boolean fired;

    /** Whether it owns an observer of the step's changes, and so settles after that one, once the step is announced. */
    private boolean waits;

    private static final class Change {
        boolean written;
        boolean differs;

        @Nullable
        Object before;

        @Nullable
        Report child;
    }

    private Report(TreeNode node) {
        this.node = node;
        this.opened = !Nodes.is(node, Flags.OPEN);
    }

    static void announceAll(Announcer announcer, Journal journal, int from) {
        IdentityHashMap<TreeNode, Report> reports = new IdentityHashMap<>();
        List<Report> roots = new ArrayList<>();
        for (int i = from; i < journal.size(); i++) {
            if (journal.isAnnouncedValue(i)) {
                reportOf(journal.node(i), reports, roots).written(journal.attribute(i), journal.before(i));
            } else if (journal.announcedUndo(i) instanceof Splice splice) {
                reportOf(splice.list, reports, roots).splices.add(splice);
            } else if (journal.announcedUndo(i) instanceof EntryEdit edit) {
                reportOf(edit.map(), reports, roots)
                        .entryEdits
                        .merge(
                                edit.entry().indexKey(),
                                edit,
                                (first, last) -> new EntryEdit(last.map(), first.before(), last.after()));
            }
        }
        int mark = announcer.openCount();
        for (Report root : roots) {
            root.prepare(announcer);
        }
        for (int i = mark; i < announcer.openCount(); i++) {
            if (!reports.containsKey(announcer.openAt(i))) {
                holdBack(Nodes.owner(announcer.openAt(i)), reports);
            }
        }
        for (Report root : roots) {
            root.announce(announcer);
        }
    }

    private static void holdBack(@Nullable TreeNode lowest, Map<TreeNode, Report> reports) {
        for (TreeNode at = lowest; at != null && reports.containsKey(at); at = Nodes.owner(at)) {
            Objects.requireNonNull(reports.get(at)).waits = true;
        }
    }

    private static Report reportOf(TreeNode node, IdentityHashMap<TreeNode, Report> reports, List<Report> roots) {
        Report report = reports.get(node);
        if (report == null) {
            report = new Report(node);
            reports.put(node, report);
            TreeNode owner = Nodes.owner(node);
            if (owner == null || !report.opened) {
                roots.add(report);
            } else {
                reportOf(owner, reports, roots).adopt(report);
            }
        }
        return report;
    }

    private void adopt(Report child) {
        children.add(child);
        Attribute attribute = Nodes.owningAttribute(child.node);
        if (attribute != null && attribute.spec.bubbles) {
            changes.computeIfAbsent(attribute, key -> new Change()).child = child;
        }
    }

    private void written(Attribute attribute, @Nullable Object before) {
        Change change = changes.computeIfAbsent(attribute, key -> new Change());
        if (!change.written) {
            change.written = true;
            change.before = before;
            change.differs = !attribute.same(before, attribute.raw((Model) node));
        }
    }

    /** Fixes the facts before any listener can change them. */
    private void prepare(Announcer announcer) {
        announcer.open(node);
        net = splices.isEmpty() ? null : Splice.net(splices);
        for (Report child : children) {
            child.prepare(announcer);
        }
    }

    private void announce(Announcer announcer) {
        for (Report child : children) {
            child.announce(announcer);
        }
        if (node instanceof Model model) {
            changes.forEach((attribute, change) -> {
                if (change.differs) {
                    announcer.attributeChanged(model, attribute, change.before);
                } else if (change.child != null && change.child.fired) {
                    announcer.attributeChanged(model, attribute, change.child.node);
                }
            });
        } else if (node instanceof MapNode) {
            announceEntries(announcer);
        } else {
            announceItems(announcer);
        }
        fired = opened && !waits && announcer.settle(node);
    }

    /** A map has no listeners of its own. Its models hear that they came or went, and its owner hears of any change. */
    private void announceEntries(Announcer announcer) {
        boolean changed = children.stream().anyMatch(child -> child.fired);
        for (EntryEdit edit : entryEdits.values()) {
            changed |= tell(announcer, edit.left(), Event.REMOVE);
        }
        for (EntryEdit edit : entryEdits.values()) {
            changed |= tell(announcer, edit.entered(), Event.ADD);
        }
        if (changed) {
            Nodes.set(node, Flags.DIRTY);
        }
    }

    private static boolean tell(Announcer announcer, @Nullable Model model, Event<?> event) {
        if (model != null) {
            announcer.fire(model, event, false, model, null);
        }
        return model != null;
    }

    private void announceItems(Announcer announcer) {
        Splice splice = net;
        Set<Object> entered = splice == null || children.isEmpty() ? Set.of() : Identity.setOf(List.of(splice.entered));
        for (Report child : children) {
            if (child.fired && !entered.contains(child.node)) {
                announcer.itemEvent(node, Event.ITEM_CHANGE, child.node);
            }
        }
        if (splice == null) {
            return;
        }
        if (splice.sameModels) {
            Nodes.set(node, Flags.DIRTY);
            return;
        } else if (splice.reset) {
            announcer.itemEvent(node, Event.RESET, node);
            return;
        }
        announceEach(announcer, splice.list, Event.ADD, splice.entered);
        announceEach(announcer, splice.list, Event.REMOVE, splice.left);
        if (splice.reordered) {
            announcer.itemEvent(node, Event.SORT, node);
        }
        if (splice.entered.length + splice.left.length > 0) {
            announcer.itemEvent(node, Event.UPDATE, node);
        }
    }

    private static void announceEach(Announcer announcer, ModelCollection<?> list, Event<?> event, Object[] entries) {
        Membership membership = Nodes.items(list).membership;
        if (!membership.owns() && Nodes.sideIfAny(list) == null) {
            return;
        }
        for (Object entry : entries) {
            Model model = membership.modelOf(list, entry);
            if (model != null) {
                if (membership.owns()) {
                    announcer.fire(model, event, false, model, null);
                }
                announcer.itemEvent(list, event, model);
            }
        }
    }
}
