package dev.typer.internal.collection;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Subset;
import dev.typer.internal.json.Reading;
import dev.typer.internal.json.Writing;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.ListExtras;
import dev.typer.internal.tree.Nodes;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a collection holds its models: it owns them, observes them, or refers to them by id. It stores <em>entries</em>,
 * which are the models themselves unless a subclass says otherwise.
 */
@SuppressWarnings("ClassInitializationDeadlock")
public abstract class Membership {
    public static final Membership OWNED = new OwnedMembership();
    public static final Membership OBSERVED = new ObservedMembership();
    public static final Membership SUBSET = new SubsetMembership();

    Membership() {}

    /** How a root collection of that class holds its models. */
    public static Membership ofClass(Class<?> type) {
        return Subset.class.isAssignableFrom(type) ? SUBSET : OWNED;
    }

    public boolean owns() {
        return false;
    }

    /** What the index files an entry under, or null. */
    public @Nullable Object keyOf(Schema schema, Object entry) {
        Model model = (Model) entry;
        return schema.ids().key(Nodes.get(model, Nodes.schema(model).id.index));
    }

    public Object entryOf(Model model) {
        return model;
    }

    /** The model that an entry stands for, or null if there is none now. */
    public @Nullable Model modelOf(ModelCollection<?> list, Object entry) {
        return (Model) entry;
    }

    public int size(ModelCollection<?> list) {
        return Nodes.items(list).size();
    }

    public Model model(ModelCollection<?> list, int index) {
        Items items = Nodes.items(list);
        return (Model) items.get(Objects.checkIndex(index, items.size()));
    }

    /** The models, in an array of their own. */
    public Object[] models(ModelCollection<?> list) {
        return Nodes.items(list).toArray();
    }

    /** The models as they are now. The caller must not change the list. */
    public List<Object> snapshot(ModelCollection<?> list) {
        return Nodes.items(list).snapshot();
    }

    /** A value that stays equal while no model changes unless the collection hears of it. */
    Object stateOfTargets(ModelCollection<?> list) {
        return this;
    }

    /** The place among the entries of the model at that index, or of the end. */
    public int entryIndex(ModelCollection<?> list, int index) {
        return index;
    }

    /** The index of the model that an entry of the collection stands for. */
    public int index(ModelCollection<?> list, Object entry) {
        return Nodes.items(list).indexOf(entry);
    }

    /** Reads the entry that the parser is at, for a collection that does not own its models. */
    public @Nullable Object decode(Reading in, Schema schema) {
        return in.embedded() instanceof Model model && schema.accepts(Nodes.model(model))
                ? Nodes.model(model)
                : in.expected("an existing " + schema.name);
    }

    public void write(Object entry, Schema schema, Writing out) {
        out.any(entry);
    }

    /** Takes any further lock that {@link #link} will need, since neither an edit nor its undoing may stop half-way. */
    public void beforeEdit(ModelCollection<?> list) {}

    /** Journals whatever an entry needs in order to join. */
    public void admit(Transaction transaction, ModelCollection<?> list, Object entry) {}

    /** Starts following an entry, also in a rollback. */
    public void link(ModelCollection<?> list, Object entry) {
        ListExtras extras = Nodes.items(list).extrasIfAny();
        if (extras != null) {
            extras.itemEvents.forEach(events -> events.entered(list, entry));
        }
    }

    public void unlink(ModelCollection<?> list, Object entry) {
        ListExtras extras = Nodes.items(list).extrasIfAny();
        if (extras != null) {
            extras.itemEvents.forEach(events -> events.left(entry));
        }
    }
}
