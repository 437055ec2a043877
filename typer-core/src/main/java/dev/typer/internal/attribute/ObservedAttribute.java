package dev.typer.internal.attribute;

import dev.typer.Model;
import dev.typer.internal.config.Config;
import dev.typer.internal.json.Reading;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** A model or collection that lives elsewhere, and whose changes count as the holder's. */
final class ObservedAttribute extends NodeAttribute {
    ObservedAttribute(int index, Spec spec) {
        super(index, spec);
    }

    @Override
    public boolean direct() {
        return false;
    }

    @Override
    public boolean isNullable() {
        return true;
    }

    @Override
    public @Nullable Object expose(Model model, @Nullable Object raw) {
        Transaction.current().outsideReads++;
        return raw;
    }

    @Override
    public void put(Model model, @Nullable Object raw) {
        if (spec.bubbles && raw(model) instanceof TreeNode before) {
            Nodes.side(before).observerLinks().remove(model, index);
        }
        super.put(model, raw);
        if (spec.bubbles && raw instanceof TreeNode now) {
            Nodes.side(now).observerLinks().add(model, index);
        }
    }

    @Override
    @Nullable
    Object decode(Reading in, Model model, @Nullable Object current) {
        Object given = given(in);
        return given != null || in.parser.currentToken() == JsonToken.VALUE_NULL
                ? given
                : in.expected("an existing " + type.getSimpleName() + "; this reference has no JSON form");
    }

    @Override
    public Object copy(Transaction transaction, Object raw, Config config) {
        return raw;
    }

    @Override
    @Nullable
    Object blank(Transaction transaction, Config config) {
        return null;
    }
}
