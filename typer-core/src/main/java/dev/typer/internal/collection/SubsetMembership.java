package dev.typer.internal.collection;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.json.Reading;
import dev.typer.internal.json.Writing;
import dev.typer.internal.reference.Held;
import dev.typer.internal.reference.References;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.ListExtras;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.WeakLinks;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Entries are references. One with no target stays an entry, and so stays in the JSON, but is not among the models. */
public final class SubsetMembership extends Membership {
    SubsetMembership() {}

    /** The models of a subset, good while neither it nor its master has changed. */
    public static final class Resolved {
        private final WeakReference<@Nullable Object> master;
        private final int masterRevision;
        private final int revision;
        private final List<Model> models = new ArrayList<>();
        private final List<Integer> entryIndexes = new ArrayList<>();

        private Resolved(Items items, @Nullable ModelCollection<?> source) {
            master = new WeakReference<>(stateOf(source));
            masterRevision = source == null ? -1 : Nodes.items(source).revision;
            revision = items.revision;
            for (int i = 0; i < items.size(); i++) {
                Model model = References.resolve(items.get(i), source);
                if (model != null) {
                    models.add(model);
                    entryIndexes.add(i);
                }
            }
        }

        private boolean isCurrent(Items items, @Nullable ModelCollection<?> source) {
            return master.refersTo(stateOf(source))
                    && revision == items.revision
                    && masterRevision == (source == null ? -1 : Nodes.items(source).revision);
        }

        /** A master that is a subset also changes when its own master does. */
        private static @Nullable Object stateOf(@Nullable ModelCollection<?> source) {
            return source != null && Nodes.items(source).membership == SUBSET ? resolved(source) : source;
        }
    }

    public static @Nullable ModelCollection<?> master(ModelCollection<?> subset) {
        Attribute attribute = Nodes.owningAttribute(subset);
        if (attribute != null && attribute.spec.master != null && Nodes.owner(subset) instanceof Model holder) {
            return References.master(attribute.spec.master, holder);
        }
        Transaction.current().outsideReads++;
        return Nodes.items(subset).extras().master;
    }

    private static Resolved resolved(ModelCollection<?> subset) {
        ModelCollection<?> master = master(subset);
        Items items = Nodes.items(subset);
        return Transaction.read(master == null ? subset : master, () -> {
            Resolved known = items.extras().resolved;
            if (known == null || !known.isCurrent(items, master)) {
                known = new Resolved(items, master);
                items.extras().resolved = known;
            }
            return known;
        });
    }

    @Override
    public Object keyOf(Schema schema, Object entry) {
        return References.keyOf(schema, entry);
    }

    @Override
    public Object entryOf(Model model) {
        return Held.of(model);
    }

    @Override
    public @Nullable Model modelOf(ModelCollection<?> list, Object entry) {
        return References.resolve(entry, master(list));
    }

    @Override
    public int size(ModelCollection<?> list) {
        return resolved(list).models.size();
    }

    @Override
    public Model model(ModelCollection<?> list, int index) {
        return resolved(list).models.get(index);
    }

    @Override
    public Object[] models(ModelCollection<?> list) {
        return resolved(list).models.toArray();
    }

    @Override
    public int entryIndex(ModelCollection<?> list, int index) {
        List<Integer> places = resolved(list).entryIndexes;
        return index < places.size() ? places.get(index) : Nodes.items(list).size();
    }

    @Override
    public int index(ModelCollection<?> list, Object entry) {
        return resolved(list).entryIndexes.indexOf(Nodes.items(list).indexOf(entry));
    }

    @Override
    public @Nullable Object decode(Reading in, Schema schema) {
        return References.decode(in, schema, false);
    }

    @Override
    public void write(Object entry, Schema schema, Writing out) {
        Object id = References.idOf(entry);
        if (id != null) {
            schema.id.writeRaw(id, out);
        }
    }

    @Override
    public void beforeEdit(ModelCollection<?> list) {
        ListExtras extras = Nodes.items(list).extrasIfAny();
        if (extras != null && !extras.itemEvents.isEmpty()) {
            size(list);
        }
    }

    @Override
    public void link(ModelCollection<?> list, Object entry) {
        References.awaitId(entry, list, WeakLinks.ITEM);
        super.link(list, entry);
    }
}
