package dev.typer.internal.transaction;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import dev.typer.internal.tree.TreeNode;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Hands each write to the recorders above it, and journals their notes so that a rollback drops them. */
final class Recording {
    private Recording() {}

    static void assigned(Transaction transaction, Model model, Attribute attribute, @Nullable Object before) {
        Object[] left = attribute.owns() && before != null ? new Object[] {before} : Items.NONE;
        Object now = attribute.raw(model);
        Object[] entered = attribute.owns() && now != null ? new Object[] {now} : Items.NONE;
        record(transaction, model, left, entered, recorder -> recorder.assigned(model, attribute, before));
    }

    static void spliced(Transaction transaction, Splice splice) {
        boolean owns = Nodes.items(splice.list).membership.owns();
        Object[] left = owns ? splice.left : Items.NONE;
        Object[] entered = owns ? splice.entered : Items.NONE;
        record(transaction, splice.list, left, entered, recorder -> recorder.spliced(splice));
    }

    static void entryEdited(Transaction transaction, EntryEdit edit) {
        Object[] left = Stream.ofNullable(edit.left()).toArray();
        Object[] entered = Stream.ofNullable(edit.entered()).toArray();
        record(transaction, edit.map(), left, entered, recorder -> recorder.entryEdited(edit));
    }

    static void leftoversChanged(Transaction transaction, TreeNode node, Leftovers before) {
        record(transaction, node, Items.NONE, Items.NONE, recorder -> recorder.leftoversChanged(node, before));
    }

    private static void record(
            Transaction transaction,
            TreeNode node,
            Object[] left,
            Object[] entered,
            Function<Recorder, @Nullable Object> memoOf) {
        Map<TreeNode, Set<Recorder>> followed = transaction.followed == null ? Map.of() : transaction.followed;
        Set<Recorder> recorders = new LinkedHashSet<>();
        for (TreeNode at = node; at != null; at = Nodes.owner(at)) {
            Side side = Nodes.sideIfAny(at);
            if (side != null && side.recorders != null) {
                side.recorders.forEach(recorders::add);
            }
            recorders.addAll(followed.getOrDefault(at, Set.of()));
        }
        for (Object adopted : entered) {
            // Undoing the removal means first taking the node back out of its new owner.
            for (Recorder recorder : followed.getOrDefault((TreeNode) adopted, Set.of())) {
                if (recorders.add(recorder)) {
                    transaction.follow(node, recorder);
                }
            }
        }
        for (Recorder recorder : recorders) {
            note(transaction, node, recorder, memoOf.apply(recorder));
            for (int i = 0; recorder.followsRemoved() && i < left.length; i++) {
                transaction.follow((TreeNode) left[i], recorder);
            }
        }
    }

    /** Construction is not journalled, but whoever follows a node must be able to get it back. */
    static void builtIn(Transaction transaction, TreeNode owner, TreeNode child) {
        Set<Recorder> recorders = transaction.followed == null ? null : transaction.followed.get(child);
        if (recorders != null) {
            for (Recorder recorder : recorders) {
                transaction.follow(owner, recorder);
                note(transaction, child, recorder, recorder.builtIn(child));
            }
        }
    }

    private static void note(Transaction transaction, TreeNode node, Recorder recorder, @Nullable Object memo) {
        if (memo != null) {
            transaction.journal.add(node, new Recorder.Note(recorder, memo, transaction.journal.stamp()));
        }
    }
}
