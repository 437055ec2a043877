package dev.typer.internal.collection;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.json.Reading;
import dev.typer.internal.json.Writing;
import dev.typer.internal.reference.Held;
import dev.typer.internal.reference.LoadedTargets;
import dev.typer.internal.reference.References;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.ListExtras;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.WeakLinks;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Entries are references. One with no target stays an entry, and so stays in the JSON, but is not among the models. */
public final class SubsetMembership extends Membership {
    SubsetMembership() {}

    public static @Nullable ModelCollection<?> master(ModelCollection<?> subset) {
        Attribute attribute = Nodes.owningAttribute(subset);
        if (attribute != null && attribute.spec.master != null && Nodes.owner(subset) instanceof Model holder) {
            return References.master(attribute.spec.master, holder);
        }
        Transaction.current().outsideReads++;
        return Nodes.items(subset).extras().master;
    }

    /** Null unless the subset has no path. */
    public static LoadedTargets.@Nullable Finder finder(ModelCollection<?> subset) {
        Attribute attribute = Nodes.owningAttribute(subset);
        if (attribute != null && attribute.spec.master != null && Nodes.owner(subset) instanceof Model holder) {
            return LoadedTargets.finder(holder, attribute);
        }
        ListExtras extras = Nodes.items(subset).extrasIfAny();
        return extras == null ? null : extras.finder;
    }

    /** Tells a reading of an id that its input adds to a subset. */
    public static void noteReference(Reading in, ModelCollection<?> subset, Object entry) {
        in.refersTo(entry, Nodes.items(subset).schema(), () -> master(subset), () -> {
            LoadedTargets.Finder finder = finder(subset);
            return finder == null ? null : finder.holder();
        });
    }

    private static <T> T resolved(ModelCollection<?> subset, BiFunction<Resolution, List<ModelCollection<?>>, T> use) {
        return withMasters(List.of(subset), chain -> use.apply(Resolution.of(chain), chain));
    }

    /** Finds and locks the masters of the chain's last collection. */
    private static <T> T withMasters(List<ModelCollection<?>> chain, Function<List<ModelCollection<?>>, T> use) {
        ModelCollection<?> last = chain.get(chain.size() - 1);
        ModelCollection<?> master = Nodes.items(last).membership == SUBSET ? master(last) : null;
        if (master == null) {
            return use.apply(chain);
        }
        List<ModelCollection<?>> longer = new ArrayList<>(chain.size() + 1);
        longer.addAll(chain);
        longer.add(master);
        return Transaction.read(master, () -> withMasters(longer, use));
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
        // Asked also where there is no path, since it counts the look beyond the subset.
        ModelCollection<?> master = master(list);
        LoadedTargets.Finder finder = finder(list);
        return finder == null ? References.resolve(entry, master) : finder.find(entry);
    }

    @Override
    public int size(ModelCollection<?> list) {
        return resolved(list, (resolution, chain) -> resolution.size(Nodes.items(list)));
    }

    @Override
    public Model model(ModelCollection<?> list, int index) {
        return resolved(list, (resolution, chain) -> resolution.model(chain, index));
    }

    @Override
    public Object[] models(ModelCollection<?> list) {
        return snapshot(list).toArray();
    }

    @Override
    public List<Object> snapshot(ModelCollection<?> list) {
        return resolved(list, Resolution::models);
    }

    @Override
    public int entryIndex(ModelCollection<?> list, int index) {
        return resolved(list, (resolution, chain) -> resolution.entryIndex(Nodes.items(list), index));
    }

    @Override
    public int index(ModelCollection<?> list, Object entry) {
        Items items = Nodes.items(list);
        return resolved(list, (resolution, chain) -> resolution.modelIndex(items, items.indexOf(entry)));
    }

    @Override
    Object stateOfTargets(ModelCollection<?> list) {
        return resolved(list, (resolution, chain) -> {
            ModelCollection<?> last = chain.get(chain.size() - 1);
            Items items = Nodes.items(last);
            // A model that has no id yet, or no master, can change without any collection of the chain hearing of it.
            boolean heard = items.membership != SUBSET
                    && chain.stream().allMatch(each -> Nodes.items(each).extras().unnamed == 0);
            return heard
                    ? List.of(resolution.version, items.extras().itemChanges, items.membership.stateOfTargets(last))
                    : new Object();
        });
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
        countUnnamed(list, entry, 1);
        super.link(list, entry);
    }

    @Override
    public void unlink(ModelCollection<?> list, Object entry) {
        countUnnamed(list, entry, -1);
        super.unlink(list, entry);
    }

    private static void countUnnamed(ModelCollection<?> list, Object entry, int change) {
        if (References.idOf(entry) == null) {
            Nodes.items(list).extras().unnamed += change;
        }
    }
}
