package dev.typer.internal.attribute;

import dev.typer.Model;
import dev.typer.internal.cast.PrimitiveCast;
import dev.typer.internal.config.Config;
import dev.typer.internal.json.Writing;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Bits;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.SerializableString;

/** A value in a primitive field, which is boxed only for those who ask. */
final class PrimitiveAttribute extends ValueAttribute {
    private final @Nullable PrimitiveCast fast;
    private final boolean hooked;

    PrimitiveAttribute(int index, Spec spec) {
        super(index, spec);
        fast = plain && cast instanceof PrimitiveCast primitive ? primitive : null;
        hooked = !spec.setHooks.isEmpty();
    }

    @Override
    public Object raw(Model model) {
        return Bits.box(type, Nodes.getBits(model, index));
    }

    @Override
    public void put(Model model, @Nullable Object raw) {
        Nodes.putBits(model, index, Bits.of(Objects.requireNonNull(raw)));
    }

    @Override
    public @Nullable Object apply(Transaction transaction, TreeNode node, @Nullable Object value, long bits) {
        if (hooked || value != BITS) {
            return super.apply(transaction, node, value, bits);
        }
        storeBits(transaction, (Model) node, bits);
        return null;
    }

    private void storeBits(Transaction transaction, Model model, long bits) {
        Edits.markAssigned(transaction, model, this);
        Edits.setBits(transaction, model, this, bits);
    }

    @Override
    public void write(Model model, Writing out, SerializableString key) {
        if (fast == null) {
            super.write(model, out, key);
        } else {
            out.json.writeName(key);
            fast.writeBits(Nodes.getBits(model, index), out.json);
        }
    }

    @Override
    public void start(Transaction transaction, Model model, Config config) {
        if (spec.hasDefault() || Nodes.schema(model).subtypes != null) {
            super.start(transaction, model, config);
        }
    }
}
