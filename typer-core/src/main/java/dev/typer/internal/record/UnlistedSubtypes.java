package dev.typer.internal.record;

import dev.typer.Model;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.json.Variants;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import dev.typer.internal.validation.Places;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a model whose record could not be read back, because the type that is declared for it does not know its name. */
final class UnlistedSubtypes {
    private UnlistedSubtypes() {}

    static void refuse(Schema declared, TreeNode root) {
        Config config = Config.of(root);
        TreeNode unlisted = RecordRules.of(declared, config).hasSubtypes ? find(declared, root) : null;
        if (unlisted != null) {
            String pointer = new Places(root, config.binder.naming(), Map.of()).of(unlisted);
            String problem = "a " + Nodes.describe(unlisted) + " could not be read back; list it in @JsonSubTypes";
            throw new ValidationException(
                    declared.name, List.of(new ValidationError(pointer, problem, ValidationError.TYPE)));
        }
    }

    private static @Nullable TreeNode find(Schema declared, TreeNode node) {
        if (node instanceof Model model && !Variants.canRead(declared, model)) {
            return node;
        }
        List<TreeNode> children = new ArrayList<>();
        Nodes.forEachChild(node, children::add);
        for (TreeNode child : children) {
            Attribute attribute = Nodes.owningAttribute(child);
            boolean isPlain = attribute == null || (attribute.saved && attribute.spec.parse == null);
            TreeNode found = isPlain
                    ? find(attribute instanceof NodeAttribute holder ? holder.target() : declared, child)
                    : null;
            if (found != null) {
                return found;
            }
        }
        return null;
    }
}
