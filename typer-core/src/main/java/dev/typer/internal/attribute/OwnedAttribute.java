package dev.typer.internal.attribute;

import dev.typer.Model;
import dev.typer.internal.cast.Cast;
import dev.typer.internal.config.Config;
import dev.typer.internal.json.Construction;
import dev.typer.internal.json.Copies;
import dev.typer.internal.json.ModelReader;
import dev.typer.internal.json.ObjectReader;
import dev.typer.internal.json.Reading;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** A nested model. */
public final class OwnedAttribute extends NodeAttribute {
    OwnedAttribute(int index, Spec spec) {
        super(index, spec);
    }

    @Override
    public boolean owns() {
        return true;
    }

    /** The type of a default model; null for a polymorphic base, which JSON could not name. */
    private @Nullable Schema blankType() {
        Schema target = target();
        return target.subtypes == null ? target : target.subtypes.find(target, (String) null);
    }

    /** Whether it starts as a new model with its own defaults. */
    public boolean startsBlank() {
        return !spec.nullable
                && !spec.hasDefault()
                && (target().subtypes == null || target().subtypes.hasUnnamed());
    }

    @Override
    public boolean isNullable() {
        return spec.nullable || (!spec.hasDefault() && !startsBlank());
    }

    @Override
    @Nullable
    Object decode(Reading in, Model model, @Nullable Object current) {
        if (in.parser.currentToken() == JsonToken.VALUE_NULL) {
            return decodeNull(in);
        }
        Object read = given(in);
        read = read == null ? ModelReader.read(in, target(), (Model) current, null) : read;
        return read == null ? Cast.REJECTED : read;
    }

    @Override
    public Object copy(Transaction transaction, Object raw, Config config) {
        return Copies.of(transaction, (Model) raw, config);
    }

    @Override
    @Nullable
    Object blank(Transaction transaction, Config config) {
        Schema schema = blankType();
        return schema == null ? null : Construction.blank(transaction, schema, config);
    }

    @Override
    public void reset(Reading in, Model model) {
        if (raw(model) instanceof Model current && startsBlank() && Nodes.schema(current) == blankType()) {
            Edits.markAssigned(in.transaction, model, this);
            ObjectReader.resetAll(in, current);
        } else {
            super.reset(in, model);
        }
    }

    @Override
    public void assignFrom(Transaction transaction, Model model, @Nullable Object raw, Config config) {
        if (raw(model) instanceof Model current
                && raw instanceof Model source
                && Nodes.schema(current) == Nodes.schema(source)) {
            Copies.assign(transaction, current, source, config);
        } else {
            super.assignFrom(transaction, model, raw, config);
        }
    }
}
