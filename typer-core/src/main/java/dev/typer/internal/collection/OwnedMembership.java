package dev.typer.internal.collection;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.json.Writing;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.transaction.Ownership;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;

final class OwnedMembership extends Membership {
    @Override
    public boolean owns() {
        return true;
    }

    @Override
    public void write(Object entry, Schema schema, Writing out) {
        out.node((Model) entry);
    }

    @Override
    public void admit(Transaction transaction, ModelCollection<?> list, Object entry) {
        Ownership.adopt(transaction, list, (Model) entry, Nodes.items(list).size());
    }
}
