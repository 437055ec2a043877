package dev.typer.internal.json;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Guard;
import dev.typer.internal.tree.ListNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;

/** Makes nodes. While one is under construction its writes are neither journalled nor announced. */
public final class Construction {
    private Construction() {}

    /** A new root with default values. */
    public static Model create(Schema schema, Mode mode) {
        Config config = mode.config(null);
        return Transaction.build(transaction -> {
            Model model = schema.instantiate();
            mode.bind(model);
            return release(finish(withDefaults(transaction, model, config)));
        });
    }

    public static Model blank(Transaction transaction, Schema schema, Config config) {
        return finish(withDefaults(transaction, schema.instantiate(), config));
    }

    /** A model to read into. Unless its hooks need them, defaults are left for the attributes that the input lacks. */
    static Model begin(Transaction transaction, Schema schema, Config config) {
        Model model = schema.instantiate();
        return schema.eager ? withDefaults(transaction, model, config) : model;
    }

    private static Model withDefaults(Transaction transaction, Model model, Config config) {
        for (Attribute attribute : Nodes.schema(model).attributes) {
            attribute.start(transaction, model, config);
        }
        return model;
    }

    public static <T extends TreeNode> T finish(T node) {
        if (node instanceof Store store && Nodes.parent(store) == null) {
            Nodes.place(store, new Guard(store), 0);
        }
        if (node instanceof Model model
                ? Nodes.schema(model).initializes
                : node instanceof ListNode && node.getClass() != ModelCollection.class) {
            // The callback may hand the node to anyone.
            release(node);
            Nodes.initialize(node);
        }
        Nodes.clear(node, Flags.BUILDING);
        return node;
    }

    /** Readies a node to be handed to a user. */
    public static <T extends TreeNode> T release(T node) {
        Nodes.clear(node, Flags.NEWBORN);
        return node;
    }
}
