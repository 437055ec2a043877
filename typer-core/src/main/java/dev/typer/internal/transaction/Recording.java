package dev.typer.internal.transaction;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import dev.typer.internal.tree.TreeNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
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

    private static void record(
            Transaction transaction,
            TreeNode node,
            Object[] left,
            Object[] entered,
            Function<Recorder, @Nullable Object> memoOf) {
        Map<TreeNode, List<Recorder>> followed = transaction.followed == null ? Map.of() : transaction.followed;
        Set<Recorder> recorders = new LinkedHashSet<>();
        for (TreeNode at = node; at != null; at = Nodes.owner(at)) {
            Side side = Nodes.sideIfAny(at);
            if (side != null) {
                Collections.addAll(recorders, side.recorders);
            }
            recorders.addAll(followed.getOrDefault(at, List.of()));
        }
        for (Object adopted : entered) {
            // Undoing the removal means first taking the node back out of its new owner.
            for (Recorder recorder : followed.getOrDefault((TreeNode) adopted, List.of())) {
                if (recorders.add(recorder)) {
                    follow(transaction, node, recorder);
                }
            }
        }
        for (Recorder recorder : recorders) {
            Object memo = memoOf.apply(recorder);
            if (memo != null) {
                transaction.journal.add(node, new Recorder.Note(recorder, memo, transaction.journal.stamp()));
            }
            for (int i = 0; recorder.followsRemoved() && i < left.length; i++) {
                follow(transaction, (TreeNode) left[i], recorder);
            }
        }
    }

    private static void follow(Transaction transaction, TreeNode node, Recorder recorder) {
        if (transaction.followed == null) {
            transaction.followed = new IdentityHashMap<>();
        }
        transaction.followed.computeIfAbsent(node, key -> new ArrayList<>(1)).add(recorder);
    }
}
