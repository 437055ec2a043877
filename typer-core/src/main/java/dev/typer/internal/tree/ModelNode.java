package dev.typer.internal.tree;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.json.ForeignJson;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.transaction.Step;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.transaction.Uncommitted;
import java.io.NotSerializableException;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** The contract between a model's generated subclass and the rest of Typer. */
public abstract class ModelNode extends TreeNode {
    @Nullable
    Schema schema;

    protected ModelNode() {}

    /** A blank instance of the same generated class. */
    protected abstract ModelNode $new();

    /** Generated for attributes that have a field; the others live beside the model. */
    protected @Nullable Object $get(int index) {
        Side extra = side;
        return extra == null ? null : extra.slot(index);
    }

    protected void $set(int index, @Nullable Object value) {
        if (value != null || side != null) {
            Nodes.side(this).putSlot(index, value);
        }
    }

    /** Generated for primitive fields, whose values travel as 64 bits so that nothing is boxed. */
    protected long $getBits(int index) {
        throw new IllegalArgumentException("No primitive at " + index);
    }

    protected void $setBits(int index, long bits) {
        throw new IllegalArgumentException("No primitive at " + index);
    }

    /** Whether a getter may return its field as it is. */
    protected final boolean $direct(int index) {
        // Keeps a getter that is polled from another thread from being hoisted out of its loop.
        VarHandle.acquireFence();
        return (flags & (Flags.INDIRECT | Flags.SHARED)) == 0 || ((flags & Flags.SHARED) == 0 && isField(index));
    }

    private boolean isField(int index) {
        return (flags & Flags.INDIRECT) == 0
                || ((flags & Flags.PROBE) == 0 && attribute(index).direct());
    }

    protected final @Nullable Object $read(int index) {
        if ((flags & Flags.SHARED) != 0 && isField(index)) {
            long ticket = Uncommitted.beginRead(this);
            Object value = $get(index);
            if (Uncommitted.endRead(this, ticket)) {
                return value;
            }
        }
        return readIndirectly(index);
    }

    /** For a primitive field. */
    protected final long $readField(int index) {
        if ((flags & Flags.SHARED) != 0 && isField(index)) {
            long ticket = Uncommitted.beginRead(this);
            long bits = $getBits(index);
            if (Uncommitted.endRead(this, ticket)) {
                return bits;
            }
        }
        return $readBits(index);
    }

    /** For a primitive result, whatever the field. */
    protected final long $readBits(int index) {
        Object value = readIndirectly(index);
        return value == null ? 0 : Bits.of(value);
    }

    private @Nullable Object readIndirectly(int index) {
        if ((flags & Flags.PROBE) != 0) {
            position = position == -1 ? index : -2;
            return null;
        }
        return attribute(index).get((Model) this);
    }

    protected final void $write(int index, @Nullable Object value) {
        Transaction.current().run(this, attribute(index), value, 0, false);
    }

    protected final void $writeBits(int index, long bits) {
        Transaction.current().run(this, attribute(index), Step.BITS, bits, false);
    }

    /** For the generated {@code writeReplace}. Only the generated class is serializable, so that a scoped proxy stays a proxy. */
    protected final Object $serialForm() throws NotSerializableException {
        return Config.loader().serialForm((Model) this);
    }

    /** Jackson 2 and 3 both use this if they lack Typer's module. */
    @JsonValue
    @SuppressWarnings("UnusedMethod")
    private ForeignJson forOtherMappers() {
        return new ForeignJson(Nodes.of((Model) this));
    }

    private Attribute attribute(int index) {
        return Nodes.schema(this).attributes[index];
    }

    @Override
    protected @Nullable Object idForFilter() {
        return Nodes.schema(this).id.committed((Model) this);
    }
}
