package dev.typer.internal.reference;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Node;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.ValueAttribute;
import dev.typer.internal.collection.Lookups;
import dev.typer.internal.json.Reading;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.transaction.Splice;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Identity;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.ListNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import dev.typer.internal.tree.TreeNode;
import dev.typer.internal.tree.WeakLinks;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** A reference is stored as an id, or as a {@link Held} model. Reading one never changes it. */
public final class References {
    private References() {}

    public static @Nullable Object idOf(@Nullable Object reference) {
        return reference instanceof Held held ? held.id() : reference;
    }

    /** The references in the raw value of a member or a subset. */
    public static Stream<Object> entriesOf(@Nullable Object raw) {
        return raw instanceof ListNode subset
                ? Arrays.stream(Nodes.items(subset).toArray())
                : Stream.ofNullable(raw);
    }

    /** Equal for references to one target. */
    public static Object keyOf(Schema target, Object reference) {
        Object key = target.ids().key(idOf(reference));
        return key != null ? key : reference instanceof Held held ? new Identity(held.model()) : reference;
    }

    public static @Nullable ModelCollection<?> master(Master master, Model holder) {
        Transaction.current().outsideReads++;
        return master.find(holder);
    }

    public static @Nullable Model resolve(Object reference, @Nullable ModelCollection<?> master) {
        return master == null || idOf(reference) == null
                ? resolveLocked(reference, null)
                : Transaction.read(master, () -> resolveLocked(reference, master));
    }

    /** Like {@link #resolve}, for a caller that holds the master's lock. */
    public static @Nullable Model resolveLocked(Object reference, @Nullable ModelCollection<?> master) {
        if (reference instanceof Held held && (held.id() == null || master == null)) {
            return held.model();
        } else if (master == null) {
            return null;
        }
        Model target = Lookups.byId(master, idOf(reference));
        return target == null ? PendingTargets.find(master, idOf(reference)) : target;
    }

    /** Reads an id, or takes a model given in code. */
    public static @Nullable Object decode(Reading in, Schema target, boolean nullable) {
        if (in.embedded() instanceof Model model && target.accepts(Nodes.model(model))) {
            return Held.of(Nodes.model(model));
        } else if (in.parser.currentToken().isStructStart() || in.embedded() instanceof Node) {
            return in.expected("the id of a " + target.name);
        } else if (in.parser.currentToken() == JsonToken.VALUE_STRING
                && in.parser.getString().isEmpty()
                && nullable) {
            return null;
        }
        return in.read(((ValueAttribute) target.id).cast, null, nullable);
    }

    /** Has a referrer told when a target that has no id gets one. */
    public static void awaitId(@Nullable Object reference, TreeNode referrer, int attribute) {
        if (reference instanceof Held held && held.id() == null) {
            Nodes.side(held.model()).referrerLinks().add(referrer, attribute);
        }
    }

    /** Writes a model's first id into the references that wait for it. */
    public static void tellReferrers(Model target) {
        Side side = Nodes.sideIfAny(target);
        if (side == null || side.referrers == null) {
            return;
        }
        Held named = Held.of(target);
        for (WeakLinks.Link link : side.referrers.alive()) {
            Transaction.edit(link.node(), transaction -> {
                if (link.node() instanceof ModelCollection<?> subset) {
                    follow(transaction, subset, named);
                } else {
                    Model holder = (Model) link.node();
                    Attribute attribute = Nodes.schema(holder).attributes[link.attribute()];
                    if (attribute.raw(holder) instanceof Held held && held.model() == target && held.id() == null) {
                        Edits.set(transaction, holder, attribute, named);
                    }
                }
            });
        }
    }

    private static void follow(Transaction transaction, ModelCollection<?> subset, Held named) {
        Items items = Nodes.items(subset);
        Object waiting = items.find(new Identity(named.model()));
        if (waiting != null) {
            Object[] after = items.find(keyOf(items.schema(), named)) == null ? new Object[] {named} : Items.NONE;
            Splice splice = new Splice(subset, items.indexOf(waiting), new Object[] {waiting}, after);
            splice.sameModels = true;
            Edits.splice(transaction, splice);
        }
    }
}
