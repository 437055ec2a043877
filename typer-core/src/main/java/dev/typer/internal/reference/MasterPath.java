package dev.typer.internal.reference;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.annotation.OnDelete;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.schema.PlainModel;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Spelling;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A master given by a path, such as {@code tasks}, {@code ^roles} or {@code store.roles}. */
public final class MasterPath implements Master {
    private static final String OWNER = "owner";
    private static final String STORE = "store";
    private static final String COLLECTION = "collection";

    private final String text;

    /** The leading steps that leave the model. */
    private final List<String> jumps = new ArrayList<>();

    private final List<String> names;

    public MasterPath(String text) {
        this.text = text;
        List<String> steps =
                List.of(text.replace("^", "owner.").replace("~", "store.").split("\\.", -1));
        int at = 0;
        while (at < steps.size() && Set.of(OWNER, STORE, COLLECTION).contains(steps.get(at))) {
            jumps.add(steps.get(at++));
        }
        // "this" ends the jumps, so that an attribute may be called owner or store.
        names = steps.subList(at < steps.size() && steps.get(at).equals("this") ? at + 1 : at, steps.size());
    }

    @Override
    public @Nullable ModelCollection<?> find(Model holder) {
        Object at = holder;
        for (int i = 0; i < jumps.size() && at instanceof TreeNode node; i++) {
            boolean last = i == jumps.size() - 1 && !names.isEmpty();
            at = switch (jumps.get(i)) {
                case OWNER -> Nodes.owningModel(node);
                case STORE -> StoreChain.find(node, store -> !last || has(Nodes.schema(store), names.get(0)));
                default -> Nodes.owner(node) instanceof ModelCollection<?> list ? list : null;
            };
        }
        for (String name : names) {
            at = at instanceof Model model && has(Nodes.schema(model), name) ? Paths.get(model, name) : null;
        }
        return at instanceof ModelCollection<?> list ? list : null;
    }

    private static boolean has(Schema schema, String name) {
        return schema.find(name) != null || schema.findComputed(name) != null;
    }

    /** Checks the path's form, and all of a path that starts at the model itself. */
    public void verify(Schema holder, NodeAttribute reference, Consumer<String> faults) {
        if (names.contains("") || (names.isEmpty() && !jumps.contains(COLLECTION))) {
            faults.accept("\"" + text + "\" is not a path; write one such as tasks, owner.roles or store.roles");
        } else if (!names.isEmpty()
                && !jumps.isEmpty()
                && jumps.get(jumps.size() - 1).equals(COLLECTION)) {
            faults.accept("the path \"" + text + "\" asks a collection for an attribute; start it with owner, or with"
                    + " this for an attribute named collection");
        } else if (jumps.isEmpty()) {
            verifyFrom(holder, reference, faults);
        }
    }

    /** Checks a path that starts at a store against the stores that an application has. */
    public void verifyInStores(Collection<Schema> stores, NodeAttribute reference, Consumer<String> faults) {
        if (jumps.equals(List.of(STORE)) && !names.isEmpty()) {
            stores.stream()
                    .filter(store -> has(store, names.get(0)))
                    .findFirst()
                    .ifPresentOrElse(
                            store -> verifyFrom(store, reference, faults),
                            () -> faults.accept(
                                    "the path \"" + text + "\" names no attribute of any store" + advice(stores)));
        }
    }

    private String advice(Collection<Schema> stores) {
        List<String> known = stores.stream()
                .flatMap(store -> Arrays.stream(store.attributes))
                .map(attribute -> attribute.name)
                .toList();
        String suggestion = Spelling.suggest(names.get(0), known);
        return suggestion.isEmpty() ? "; mend it, or declare such a store" : suggestion;
    }

    /** Checks a path against a store that it may start at. */
    public void verifyIfIn(Schema store, NodeAttribute reference, Consumer<String> faults) {
        if (jumps.equals(List.of(STORE)) && !names.isEmpty() && has(store, names.get(0))) {
            verifyFrom(store, reference, faults);
        }
    }

    private void verifyFrom(Schema start, NodeAttribute reference, Consumer<String> faults) {
        Schema target = reference.target();
        Schema at = start;
        for (int i = 0; i < names.size() && at.findComputed(names.get(i)) == null; i++) {
            boolean last = i == names.size() - 1;
            if (!(at.find(names.get(i)) instanceof NodeAttribute step)
                    || !(last ? step.spec.isCollection() : step.spec.isModel())) {
                faults.accept("the path \"" + text + "\" needs a " + (last ? "collection" : "model") + " at " + at.name
                        + "." + names.get(i) + "; mend the path");
                return;
            }
            at = step.target();
            if (last && !target.javaClass.isAssignableFrom(at.javaClass) && target.javaClass != PlainModel.class) {
                faults.accept("the path \"" + text + "\" leads to models of type " + at.name + "; use that type");
            } else if (last
                    && reference.spec.onDelete != OnDelete.NONE
                    && step.spec.endpoint != null
                    && !step.spec.endpoint.equals(target.endpoint)) {
                faults.accept("the path \"" + text + "\" leads to another endpoint than that of " + target.name
                        + ", which onDelete goes by; give both the same");
            }
        }
    }
}
