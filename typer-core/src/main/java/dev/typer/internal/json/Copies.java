package dev.typer.internal.json;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Settings;
import dev.typer.Store;
import dev.typer.Subset;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.collection.CollectionClasses;
import dev.typer.internal.collection.ListEdits;
import dev.typer.internal.collection.MapEdits;
import dev.typer.internal.collection.Membership;
import dev.typer.internal.collection.SubsetMembership;
import dev.typer.internal.config.Config;
import dev.typer.internal.reference.StoreChain;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.ListNode;
import dev.typer.internal.tree.MapEntry;
import dev.typer.internal.tree.MapNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import dev.typer.internal.tree.TreeNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Deep copies, and making one tree equal to another in place. The caller holds the source's lock. */
public final class Copies {
    private Copies() {}

    /** A copy that has no owner, and finds the same stores and settings as the original. */
    public static TreeNode root(TreeNode node) {
        Config config = Config.of(node);
        return Transaction.read(
                node,
                () -> Transaction.build(transaction -> {
                    TreeNode copy = node instanceof Model model
                            ? begin(transaction, model, config)
                            : begin(transaction, (ModelCollection<?>) node, config);
                    List<Store> stores = StoreChain.above(node);
                    Settings settings = Config.ownSettings(node);
                    if (!stores.isEmpty() || settings != null) {
                        Nodes.side(copy).boundStores = stores;
                        Nodes.side(copy).settings = settings;
                    }
                    if (node instanceof Subset<?> subset) {
                        Nodes.items((ListNode) copy).extras().master = SubsetMembership.master(subset);
                        Nodes.items((ListNode) copy).extras().finder = SubsetMembership.finder(subset);
                    }
                    return Construction.release(Construction.finish(copy));
                }));
    }

    public static Model of(Transaction transaction, Model model, Config config) {
        return Construction.finish(begin(transaction, model, config));
    }

    public static ModelCollection<?> of(Transaction transaction, ModelCollection<?> list, Config config) {
        return Construction.finish(begin(transaction, list, config));
    }

    private static Model begin(Transaction transaction, Model model, Config config) {
        Schema schema = Nodes.schema(model);
        Model copy = schema.instantiate();
        for (Attribute attribute : schema.attributes) {
            Object raw = attribute.raw(model);
            if (raw != null) {
                Edits.set(transaction, copy, attribute, attribute.copy(transaction, raw, config));
            }
        }
        Side side = Nodes.sideIfAny(model);
        if (side != null && !side.typeErrors.isEmpty()) {
            Nodes.side(copy).typeErrors = side.typeErrors;
        }
        if (side != null && !side.secretDefaults.isEmpty()) {
            Nodes.side(copy).secretDefaults = side.secretDefaults;
        }
        Edits.setLeftovers(transaction, copy, Leftovers.of(model));
        ExtraKeysJson.copy(transaction, copy, model);
        if (Nodes.is(model, Flags.ID_FROM_CLIENT)) {
            Nodes.set(copy, Flags.ID_FROM_CLIENT);
        }
        return copy;
    }

    private static ModelCollection<?> begin(Transaction transaction, ModelCollection<?> list, Config config) {
        Items items = Nodes.items(list);
        ModelCollection<?> copy = CollectionClasses.factory(
                        list.getClass(), items.schema(), items.membership, items.comparator())
                .get();
        for (Object entry : items.toArray()) {
            ListEdits.appendUnborn(
                    transaction, copy, items.membership.owns() ? of(transaction, (Model) entry, config) : entry);
        }
        Edits.setLeftovers(transaction, copy, Leftovers.of(list));
        return copy;
    }

    /** Makes a node equal to another, as one step. */
    public static void assign(TreeNode target, TreeNode source) {
        Schema wanted = Nodes.itemSchema(target);
        Schema given = Nodes.itemSchema(source);
        boolean related = wanted.javaClass.isAssignableFrom(given.javaClass)
                || (target instanceof Model && given.javaClass.isAssignableFrom(wanted.javaClass));
        if (!related || (target instanceof Model) != (source instanceof Model)) {
            throw new IllegalArgumentException(
                    Nodes.describe(target) + " cannot be assigned from " + Nodes.describe(source));
        }
        Config config = Config.of(target);
        Transaction.edit(target, transaction -> {
            transaction.locks.holdForReading(source);
            // One may be inside the other, and must not change while it is read.
            TreeNode stable = Nodes.contains(target, source) || Nodes.contains(source, target) ? root(source) : source;
            if (target instanceof Model model) {
                assign(transaction, model, (Model) stable, config);
            } else {
                assign(transaction, (ModelCollection<?>) target, (ModelCollection<?>) stable, config);
            }
        });
    }

    public static void assign(Transaction transaction, Model target, Model source, Config config) {
        Leftovers given = Leftovers.of(source);
        for (Attribute attribute : Nodes.schema(target).attributes) {
            Attribute twin = Nodes.schema(source).find(attribute.name);
            if (twin != null && twin.getClass() == attribute.getClass() && twin.spec.type.equals(attribute.spec.type)) {
                assign(transaction, target, attribute, twin.raw(source), given.value(twin.index), config);
            }
        }
        ExtraKeysJson.copy(transaction, target, source);
        if (!given.isEmpty() && Nodes.schema(source) == Nodes.schema(target)) {
            Leftovers own = Leftovers.of(target).plusUnknown(given.unknown());
            Edits.setLeftovers(transaction, target, given.shaped() == null ? own : own.withShaped(given.shaped()));
        }
    }

    /** The source's stored JSON comes along. If it has none, the target's spelling stays while the value is the same. */
    private static void assign(
            Transaction transaction,
            Model target,
            Attribute attribute,
            @Nullable Object raw,
            Leftovers.@Nullable Value given,
            Config config) {
        Leftovers.Value own = Leftovers.of(target).value(attribute.index);
        Leftovers.Value kept = given == null && own != null && own.kind() == Leftovers.Kind.SPELLING ? own : given;
        attribute.assignFrom(transaction, target, raw, config);
        if (kept != null || own != null) {
            Leftovers.Value now = kept == null || !StoredValues.holds(kept, target, attribute, config)
                    ? null
                    : new Leftovers.Value(attribute.index, kept.kind(), kept.members(), kept.written());
            Edits.setLeftovers(transaction, target, Leftovers.of(target).withValue(attribute.index, now));
        }
    }

    public static void assign(Transaction transaction, MapNode target, MapNode source, Config config) {
        List<MapEntry> content = new ArrayList<>();
        for (MapEntry given : source.entries()) {
            MapEntry known = target.find(given.indexKey());
            if (known != null && Nodes.schema(known.model()) == Nodes.schema(given.model())) {
                assign(transaction, known.model(), given.model(), config);
                content.add(known);
            } else {
                content.add(new MapEntry(given.key(), of(transaction, given.model(), config), given.spelling(), 0));
            }
        }
        MapEdits.putAll(transaction, target, content, true);
        if (!Leftovers.of(source).isEmpty()) {
            Edits.setLeftovers(transaction, target, Leftovers.of(source));
        }
    }

    public static void assign(
            Transaction transaction, ModelCollection<?> target, ModelCollection<?> source, Config config) {
        Items items = Nodes.items(target);
        boolean alike = Nodes.items(source).membership == items.membership;
        List<Object> content = new ArrayList<>();
        Iterator<Object> drafts = Arrays.stream(items.toArray())
                .filter(entry -> items.keyOf(entry) == null)
                .iterator();
        for (Object given : alike ? Nodes.items(source).toArray() : source.toArray()) {
            Object entry = alike ? given : items.membership.entryOf((Model) given);
            Object key = items.keyOf(entry);
            Object known = key != null ? items.find(key) : drafts.hasNext() ? drafts.next() : null;
            if (!items.membership.owns()) {
                content.add(known != null && items.membership == Membership.SUBSET ? known : entry);
            } else if (known instanceof Model model && Nodes.schema(model) == Nodes.schema((Model) entry)) {
                assign(transaction, model, (Model) entry, config);
                content.add(model);
            } else {
                content.add(of(transaction, (Model) entry, config));
            }
        }
        ListEdits.arrange(transaction, target, content.toArray(), true, content);
        if (alike && !Leftovers.of(source).isEmpty()) {
            Edits.setLeftovers(transaction, target, Leftovers.of(source));
        }
    }
}
