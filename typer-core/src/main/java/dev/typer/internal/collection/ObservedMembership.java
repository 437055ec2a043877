package dev.typer.internal.collection;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Identity;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.WeakLinks;
import java.util.List;

final class ObservedMembership extends Membership {
    /** A model that lives elsewhere does not know its place here, so one with no id is indexed too. */
    @Override
    public Object keyOf(Schema schema, Object entry) {
        Object key = super.keyOf(schema, entry);
        return key == null ? new Identity((Model) entry) : key;
    }

    @Override
    public Model model(ModelCollection<?> list, int index) {
        Transaction.current().outsideReads++;
        return super.model(list, index);
    }

    @Override
    public Model modelOf(ModelCollection<?> list, Object entry) {
        Transaction.current().outsideReads++;
        return (Model) entry;
    }

    @Override
    public Object[] models(ModelCollection<?> list) {
        Transaction.current().outsideReads++;
        return super.models(list);
    }

    @Override
    public List<Object> snapshot(ModelCollection<?> list) {
        Transaction.current().outsideReads++;
        return super.snapshot(list);
    }

    @Override
    Object stateOfTargets(ModelCollection<?> list) {
        return Edits.observedChanges();
    }

    @Override
    public void link(ModelCollection<?> list, Object entry) {
        Nodes.side((Model) entry).observerLinks().add(list, WeakLinks.ITEM);
        super.link(list, entry);
    }

    @Override
    public void unlink(ModelCollection<?> list, Object entry) {
        Nodes.side((Model) entry).observerLinks().remove(list, WeakLinks.ITEM);
        super.unlink(list, entry);
    }
}
