package dev.typer.internal.patch;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.collection.ListEdits;
import dev.typer.internal.transaction.Ownership;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Identity;
import dev.typer.internal.tree.Nodes;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** The models that must leave their owners before a patched document is read, so that they can be adopted anew. */
final class Departures {
    private final Set<Model> known = Identity.setOf(List.of());
    private final List<Model> models = new ArrayList<>();

    void add(Model model) {
        if (known.add(model)) {
            models.add(model);
        }
    }

    /** Each collection loses its models in one splice. */
    void detach(Transaction transaction) {
        IdentityHashMap<ModelCollection<?>, List<Object>> leaving = new IdentityHashMap<>();
        for (Model model : models) {
            if (Nodes.owner(model) instanceof ModelCollection<?> list) {
                leaving.computeIfAbsent(list, key -> new ArrayList<>()).add(model);
            }
        }
        for (Model model : models) {
            if (Nodes.owner(model) instanceof ModelCollection<?> list) {
                ListEdits.remove(transaction, list, leaving.getOrDefault(list, List.of()), entry -> entry);
            } else {
                Ownership.detach(transaction, model);
            }
        }
    }
}
