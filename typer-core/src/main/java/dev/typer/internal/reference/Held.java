package dev.typer.internal.reference;

import dev.typer.Model;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import org.jspecify.annotations.Nullable;

/**
 * A reference that was given as a model. The model answers while it has no id, and where there is no master.
 *
 * @param id what JSON says, which is fixed so that it never changes outside a transaction
 * @param fetches how many fetches the process had seen when it was given; a later one outdates the model
 */
public record Held(Model model, @Nullable Object id, long fetches) {
    public static Held of(Model model) {
        return new Held(
                model, Transaction.glance(() -> Nodes.schema(model).id.committed(model)), LoadedTargets.FETCHES.get());
    }
}
