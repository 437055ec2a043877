package dev.typer;

import dev.typer.internal.collection.CollectionClasses;
import dev.typer.internal.collection.Lookups;
import dev.typer.internal.collection.Membership;
import dev.typer.internal.collection.SubsetMembership;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.ListReader;
import dev.typer.internal.json.Updates;
import dev.typer.internal.reference.References;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Values;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * References to models of a master collection, written as their ids. It neither owns nor observes them.
 *
 * <p>An id with no target is absent from the list, but stays in {@link #ids()} and in the JSON, and shows once the
 * target arrives.
 *
 * <p>A subset that is declared with no path loads its targets from their endpoint when they are first needed. {@link #ids()},
 * {@link #toggle} and {@link #contains} load nothing, and such a subset takes any model with the same id for its own.
 *
 * @param <M> the models
 */
public class Subset<M extends Model> extends ModelCollection<M> {
    private static final long serialVersionUID = 1L;

    static {
        CollectionClasses.provide(Subset.class, () -> new Subset<>(Membership.SUBSET));
    }

    /** For a custom subset class. */
    @SuppressWarnings("this-escape")
    protected Subset() {
        Nodes.items(this).membership = Membership.SUBSET;
    }

    private Subset(Membership membership) {
        super(membership);
    }

    /** The ids, in order, with or without a target. */
    public List<Object> ids() {
        return Transaction.read(
                this,
                () -> Arrays.stream(Nodes.items(this).toArray())
                        .flatMap(entry -> Stream.ofNullable(References.idOf(entry)))
                        .toList());
    }

    /** Adds every model of the master that is not yet here. */
    public void addAll() {
        ModelCollection<?> master = read(() -> SubsetMembership.master(this));
        if (master == null) {
            throw new IllegalStateException(
                    read(() -> SubsetMembership.finder(this)) != null
                            ? "A subset with no path has no master collection; add the models of a query instead"
                            : "The subset's master collection is not found; bind the model to its store");
        }
        addAll(Values.<List<M>>unchecked(master));
    }

    /** Removes every id, and fires {@link Event#RESET}. */
    public void removeAll() {
        reset(List.of());
    }

    /** Adds a model or id that is absent, or removes one that is there. Returns whether it is there now. */
    public boolean toggle(Object modelOrId) {
        return edit(transaction -> {
            toggle(modelOrId, Lookups.entryById(this, modelOrId) == null);
            return Lookups.entryById(this, modelOrId) != null;
        });
    }

    /** Adds or removes a model or id. */
    public void toggle(Object modelOrId, boolean present) {
        if (present) {
            // Unlike addJson, this returns no model, and so loads none.
            Updates.update(this, List.of(modelOrId), Mode.LENIENT, ListReader.Operation.ADD);
        } else {
            removeById(modelOrId);
        }
    }

    /** Makes a model or id the only one. */
    public void justOne(Object modelOrId) {
        update(List.of(modelOrId));
    }

    @Override
    public Subset<M> copy() {
        return (Subset<M>) super.copy();
    }
}
