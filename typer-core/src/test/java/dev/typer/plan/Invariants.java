package dev.typer.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.MapEntry;
import dev.typer.internal.tree.MapNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/** What must hold of any tree between transactions. */
public final class Invariants {
    private Invariants() {}

    public static void check(Model root) {
        Transaction transaction = Transaction.current();
        assertThat(transaction.isBusy()).as("a lock or a step is left").isFalse();
        assertThat(transaction.journal.size()).as("journal entries").isZero();
        assertThat(transaction.silent).as("silence is left on").isFalse();
        check(root, Collections.newSetFromMap(new IdentityHashMap<>()));
        Model fresh = root.copy();
        assertThat(root.validationErrors()).as("cached validation").isEqualTo(fresh.validationErrors());
    }

    private static void check(TreeNode node, Set<TreeNode> seen) {
        assertThat(seen.add(node)).as("a node is in the tree once").isTrue();
        assertThat(Nodes.is(node, Flags.BUILDING | Flags.NEWBORN | Flags.OPEN | Flags.DIRTY))
                .as("passing flags")
                .isFalse();
        Nodes.forEachChild(node, child -> {
            assertThat(Nodes.owner(child) == node).as("a child knows its owner").isTrue();
            if (node instanceof Model model) {
                assertThat(Nodes.owningAttribute(child).raw(model) == child)
                        .as("a child knows its attribute")
                        .isTrue();
            }
            assertThat(!Nodes.is(node, Flags.CLEAN) || Nodes.is(child, Flags.CLEAN))
                    .as("all below a valid node is valid")
                    .isTrue();
            check(child, seen);
        });
        if (node instanceof MapNode map) {
            assertThat(map.entries()).hasSize(map.entryCount());
            for (MapEntry entry : map.entries()) {
                assertThat(map.entryOf(entry.model()))
                        .as("a model knows its entry")
                        .isSameAs(entry);
                assertThat(map.find(entry.indexKey())).isSameAs(entry);
            }
        }
        if (node instanceof ModelCollection<?> list) {
            for (int i = 0; i < list.size(); i++) {
                Model model = list.get(i);
                assertThat(list.indexOf(model)).isEqualTo(i);
                assertThat(list.byId(model.isNew() ? model : model.id())).isSameAs(model);
            }
            for (int id = 0; id < RandomEdits.IDS; id++) {
                Model found = list.byId(id);
                assertThat(found == null
                                || (list.contains(found)
                                        && String.valueOf(found.id()).equals(String.valueOf(id))))
                        .as("the index holds no stale id")
                        .isTrue();
            }
        }
    }
}
