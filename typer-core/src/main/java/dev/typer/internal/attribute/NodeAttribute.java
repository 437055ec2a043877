package dev.typer.internal.attribute;

import dev.typer.Model;
import dev.typer.Node;
import dev.typer.annotation.OnDelete;
import dev.typer.internal.json.Reading;
import dev.typer.internal.json.Writing;
import dev.typer.internal.reference.MasterPath;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Schemas;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.transaction.Ownership;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An attribute whose type is a model, a collection or a map of models. */
public abstract class NodeAttribute extends Attribute {
    private @Nullable Schema target;

    NodeAttribute(int index, Spec spec) {
        super(index, spec);
        target = spec.target;
    }

    /** The type of the model, or of the models inside. Found late, since types may hold each other. */
    public final Schema target() {
        Schema known = target;
        if (known == null) {
            known = Schemas.unverified(spec.modelClass());
            target = known;
        }
        return known;
    }

    @Override
    public boolean holdsNodes() {
        return true;
    }

    @Override
    public void transfer(Transaction transaction, Model model, @Nullable Object before, @Nullable Object now) {
        if (owns() && before != null) {
            Ownership.release(transaction, (TreeNode) before);
        }
        if (owns() && now != null) {
            Ownership.adopt(transaction, model, (TreeNode) now, index);
        }
    }

    @Override
    void encode(Object raw, Writing out) {
        out.node((TreeNode) raw);
    }

    /** Whether a node can be this attribute's value. */
    boolean fits(TreeNode node) {
        return type.isInstance(node) && (!(node instanceof Model model) || target().accepts(model));
    }

    @Override
    Object adopt(Model model, Object given) {
        TreeNode node = Nodes.of((Node) given);
        if (!fits(node)) {
            throw new IllegalArgumentException(
                    Nodes.describe(model) + "." + name + " cannot hold this " + Nodes.describe(node));
        }
        return node;
    }

    /** The node given in code that the parser is at, if it fits. */
    final @Nullable TreeNode given(Reading in) {
        return in.embedded() instanceof Node node && fits(Nodes.of(node)) ? Nodes.of(node) : null;
    }

    @Override
    public void verify(Schema schema, Consumer<String> faults) {
        if (spec.master instanceof MasterPath path) {
            path.verify(schema, this, faults);
        }
        if (spec.onDelete != OnDelete.NONE && target().endpoint == null) {
            faults.accept("onDelete needs to know where the records of " + target().name + " are; put @Endpoint on "
                    + target().name);
        } else if (spec.refersToEndpoint() && target().endpoint == null) {
            faults.accept("a reference with no path points at the records of its type's endpoint; put @Endpoint on "
                    + target().name + ", or give a path such as store.roles");
        }
    }
}
