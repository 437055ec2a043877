package dev.typer.plan;

import dev.typer.Model;
import dev.typer.internal.tree.ClientIds;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** A tree's JSON, and which instances stand where. */
public record Snapshot(JsonNode json, List<String> instances) {
    public static Snapshot of(Model root) {
        List<String> instances = new ArrayList<>();
        collect(root, instances);
        return new Snapshot(root.toJsonNode(), instances);
    }

    private static void collect(TreeNode node, List<String> instances) {
        instances.add(ClientIds.of(node));
        Nodes.forEachChild(node, child -> collect(child, instances));
    }
}
