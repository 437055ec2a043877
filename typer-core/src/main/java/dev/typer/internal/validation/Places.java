package dev.typer.internal.validation;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.tree.ListNode;
import dev.typer.internal.tree.MapEntry;
import dev.typer.internal.tree.MapNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.PropertyNamingStrategy;

/**
 * Works out JSON Pointers from a root.
 *
 * @param indexes the index to report for a model, where that is not the one it has
 */
public record Places(TreeNode root, @Nullable PropertyNamingStrategy naming, Map<TreeNode, Integer> indexes) {
    /** The index of a model that was the whole input, and so has no step of its own. */
    public static final int NO_INDEX = -1;

    public String of(TreeNode node) {
        Deque<String> steps = new ArrayDeque<>();
        TreeNode at = node;
        for (TreeNode owner = Nodes.owner(at); at != root && owner != null; at = owner, owner = Nodes.owner(at)) {
            if (owner instanceof Model model) {
                steps.push(step(model, Objects.requireNonNull(Nodes.owningAttribute(at))));
            } else if (owner instanceof MapNode map) {
                steps.push(step(map, map.entryOf(at)));
            } else {
                Integer index = indexes.isEmpty() ? null : indexes.get(at);
                int shown = index == null ? Nodes.items((ListNode) owner).indexOf(at) : index;
                steps.push(shown == NO_INDEX ? "" : "/" + shown);
            }
        }
        return String.join("", steps);
    }

    public String of(Model model, Attribute attribute) {
        return of(model) + step(model, attribute);
    }

    public String of(MapNode map, MapEntry entry) {
        return of(map) + step(map, entry);
    }

    private static String step(MapNode map, MapEntry entry) {
        return Pointers.child(
                "", entry.key() instanceof String name ? name : map.keys.name(entry.key(), Config.of(map)));
    }

    private String step(Model model, Attribute attribute) {
        return attribute.spec.holdsExtraKeys
                ? ""
                : Pointers.child("", Nodes.schema(model).layout(naming).name(attribute));
    }
}
