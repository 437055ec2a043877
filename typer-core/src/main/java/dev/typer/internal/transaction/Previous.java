package dev.typer.internal.transaction;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.tree.Identity;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An index of the journal by model, built as far as it is asked for, so that listeners can query it in bulk. */
public final class Previous {
    private final Journal journal;
    private final IdentityHashMap<TreeNode, Map<Attribute, @Nullable Object>> firstValues = new IdentityHashMap<>();
    private final Set<TreeNode> changedWithin = Identity.setOf(List.of());
    private int indexed;

    Previous(Journal journal) {
        this.journal = journal;
    }

    /** The stored value of an attribute when the transaction began. */
    public @Nullable Object raw(Model model, Attribute attribute) {
        catchUp();
        Map<Attribute, @Nullable Object> first = firstValues.get(model);
        return first != null && first.containsKey(attribute) ? first.get(attribute) : attribute.committed(model);
    }

    /** Whether an attribute has another value now, or owns a node that has changed. */
    public boolean hasChanged(Model model, Attribute attribute) {
        catchUp();
        if (!changedWithin.contains(model)) {
            return false;
        }
        Object now = attribute.raw(model);
        return !attribute.same(raw(model, attribute), now) || (now instanceof TreeNode && changedWithin.contains(now));
    }

    private void catchUp() {
        for (; indexed < journal.size(); indexed++) {
            TreeNode node = journal.node(indexed);
            if (journal.isValue(indexed)) {
                Map<Attribute, @Nullable Object> first = firstValues.computeIfAbsent(node, key -> new HashMap<>());
                if (!first.containsKey(journal.attribute(indexed))) {
                    first.put(journal.attribute(indexed), journal.before(indexed));
                }
            } else if (!journal.isEdit(indexed)) {
                continue;
            }
            while (node != null && changedWithin.add(node)) {
                node = Nodes.owner(node);
            }
        }
    }
}
