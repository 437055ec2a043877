package dev.typer.internal.attribute;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.cast.Cast;
import dev.typer.internal.config.Config;
import dev.typer.internal.json.Reading;
import dev.typer.internal.json.Writing;
import dev.typer.internal.reference.Held;
import dev.typer.internal.reference.LoadedTargets;
import dev.typer.internal.reference.References;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.transaction.Transaction;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** A reference to one model of a master collection. Its raw value is an id, or a {@link Held} model. */
public final class MemberAttribute extends NodeAttribute {
    MemberAttribute(int index, Spec spec) {
        super(index, spec);
    }

    @Override
    public boolean direct() {
        return false;
    }

    @Override
    public boolean holdsNodes() {
        return false;
    }

    @Override
    public boolean isNullable() {
        return spec.nullable || !spec.hasDefault();
    }

    public @Nullable ModelCollection<?> master(Model model) {
        return References.master(Objects.requireNonNull(spec.master), model);
    }

    @Override
    public @Nullable Object expose(Model model, @Nullable Object raw) {
        if (raw == null) {
            return null;
        }
        // Asked also where there is no path, since it counts the look beyond the model.
        ModelCollection<?> master = master(model);
        LoadedTargets.Finder finder = LoadedTargets.finder(model, this);
        return finder == null ? References.resolve(raw, master) : finder.find(raw);
    }

    /** The id, the path to the master and the target must all come from one state. */
    @Override
    @Nullable
    Object exposed(Model model) {
        return Transaction.read(model, () -> expose(model, raw(model)));
    }

    @Override
    public boolean same(@Nullable Object a, @Nullable Object b) {
        return (a == null || b == null) ? a == b : References.keyOf(target(), a).equals(References.keyOf(target(), b));
    }

    @Override
    public void put(Model model, @Nullable Object raw) {
        super.put(model, raw);
        References.awaitId(raw, model, index);
    }

    @Override
    public void store(Transaction transaction, Model model, @Nullable Object raw) {
        Object before = raw(model);
        if (raw instanceof Held && same(before, raw)) {
            // No change, but where there is no master the model at hand is the only one to be had.
            Edits.setEqual(transaction, model, this, raw);
        }
        super.store(transaction, model, raw);
    }

    @Override
    @Nullable
    Object decode(Reading in, Model model, @Nullable Object current) {
        if (in.parser.currentToken() == JsonToken.VALUE_NULL) {
            return decodeNull(in);
        }
        Object entry = References.decode(in, target(), isNullable());
        if (entry != null && entry != Cast.REJECTED && !same(current, entry)) {
            in.refersTo(entry, target(), () -> master(model), () -> spec.refersToEndpoint() ? model : null);
        }
        return entry;
    }

    @Override
    void encode(Object raw, Writing out) {
        target().id.writeRaw(References.idOf(raw), out);
    }

    @Override
    Object adopt(Model model, Object given) {
        return Held.of((Model) super.adopt(model, given));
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
