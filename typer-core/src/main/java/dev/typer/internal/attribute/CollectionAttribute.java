package dev.typer.internal.attribute;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.cast.Cast;
import dev.typer.internal.collection.CollectionClasses;
import dev.typer.internal.collection.ListEdits;
import dev.typer.internal.collection.Membership;
import dev.typer.internal.collection.Orders;
import dev.typer.internal.config.Config;
import dev.typer.internal.json.Construction;
import dev.typer.internal.json.Copies;
import dev.typer.internal.json.ListReader;
import dev.typer.internal.json.Reading;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.transaction.Splice;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.ListNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** An owned collection. Its {@link Membership} says whether it owns its models too, or refers to them. */
public final class CollectionAttribute extends NodeAttribute {
    private final Membership membership;
    private @Nullable Supplier<ModelCollection<?>> factory;

    CollectionAttribute(int index, Spec spec) {
        super(index, spec);
        membership = spec.subset ? Membership.SUBSET : spec.refsTo ? Membership.OBSERVED : Membership.OWNED;
    }

    private ModelCollection<?> begin() {
        Supplier<ModelCollection<?>> known = factory;
        if (known == null) {
            known = CollectionClasses.factory(type, target(), membership, order());
            factory = known;
        }
        return known.get();
    }

    private @Nullable Comparator<Model> order() {
        return spec.comparator != null || spec.sortedBy.isEmpty()
                ? spec.comparator
                : Orders.by(target(), spec.sortedBy);
    }

    @Override
    public boolean owns() {
        return true;
    }

    @Override
    public boolean isNullable() {
        return spec.nullable;
    }

    @Override
    boolean fits(TreeNode node) {
        return super.fits(node)
                && Nodes.items((ListNode) node).membership == membership
                && target().javaClass
                        .isAssignableFrom(Nodes.items((ListNode) node).schema().javaClass);
    }

    @Override
    Object adopt(Model model, Object given) {
        if (!membership.owns()
                && (!fits((TreeNode) given) || (given != raw(model) && Nodes.owner((TreeNode) given) != null))) {
            // References cost nothing to repeat, so any collection's models will do.
            ModelCollection<?> list = begin();
            ListEdits.insert(Transaction.current(), list, -1, List.copyOf((ModelCollection<?>) given), true);
            return Construction.finish(list);
        }
        return super.adopt(model, given);
    }

    @Override
    public void store(Transaction transaction, Model model, @Nullable Object raw) {
        boolean replaced = raw != raw(model);
        super.store(transaction, model, raw);
        if (replaced
                && raw instanceof ModelCollection<?> list
                && Nodes.items(list).comparator() == null) {
            Comparator<Model> order = order();
            if (order != null) {
                ListEdits.keepSorted(transaction, list, order);
            }
        }
    }

    @Override
    @Nullable
    Object decode(Reading in, Model model, @Nullable Object current) {
        if (in.parser.currentToken() == JsonToken.VALUE_NULL) {
            return decodeNull(in);
        }
        Object given = given(in);
        if (given != null) {
            return adopt(model, given);
        }
        ModelCollection<?> list = current == null ? begin() : (ModelCollection<?>) current;
        if (!ListReader.read(in, list, ListReader.Operation.UPDATE)) {
            return Cast.REJECTED;
        }
        return current == null ? Construction.finish(list) : list;
    }

    @Override
    public Object copy(Transaction transaction, Object raw, Config config) {
        return Copies.of(transaction, (ModelCollection<?>) raw, config);
    }

    @Override
    Object blank(Transaction transaction, Config config) {
        return Construction.finish(begin());
    }

    @Override
    public void reset(Reading in, Model model) {
        if (raw(model) instanceof ModelCollection<?> current && !spec.nullable && !spec.hasDefault()) {
            Edits.markAssigned(in.transaction, model, this);
            Edits.splice(in.transaction, Splice.toContent(current, Items.NONE));
        } else {
            super.reset(in, model);
        }
    }

    @Override
    public void assignFrom(Transaction transaction, Model model, @Nullable Object raw, Config config) {
        if (raw(model) instanceof ModelCollection<?> current && raw instanceof ModelCollection<?> source) {
            Copies.assign(transaction, current, source, config);
        } else {
            super.assignFrom(transaction, model, raw, config);
        }
    }

    @Override
    public boolean isEmpty(Object raw) {
        return Nodes.items((ListNode) raw).size() == 0;
    }

    @Override
    public void verify(Schema schema, Consumer<String> faults) {
        super.verify(schema, faults);
        try {
            CollectionClasses.factory(type, target(), membership, order());
        } catch (IllegalArgumentException unusable) {
            faults.accept(String.valueOf(unusable.getMessage()));
        }
    }
}
