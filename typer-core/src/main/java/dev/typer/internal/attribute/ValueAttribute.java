package dev.typer.internal.attribute;

import dev.typer.Model;
import dev.typer.ValidationError;
import dev.typer.internal.cast.Cast;
import dev.typer.internal.cast.Casts;
import dev.typer.internal.config.Config;
import dev.typer.internal.json.Reading;
import dev.typer.internal.json.Updates;
import dev.typer.internal.json.Writing;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Bits;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.validation.Fault;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JavaType;

/** A value that is replaced whole. */
public class ValueAttribute extends Attribute {
    public final Cast cast;

    private final boolean scalar;
    private final boolean floating;
    private @Nullable Boolean nullable;

    /** A scalar default that came from JSON. */
    private volatile @Nullable Object decodedDefault;

    ValueAttribute(int index, Spec spec) {
        super(index, spec);
        cast = Casts.of(spec.type, spec.nullableElements);
        scalar = Casts.scalar(type) != null;
        floating = cast.fits(0.0) ^ cast.fits(0.0f);
    }

    @Override
    public boolean isNullable() {
        Boolean known = nullable;
        if (known == null) {
            known = spec.nullable
                    || spec.id
                    || Casts.isUntyped(cast)
                    || (!type.isPrimitive() && !spec.hasDefault() && cast.initial() == null);
            nullable = known;
        }
        return known;
    }

    @Override
    public boolean direct() {
        return super.direct() && !cast.copiesOnRead();
    }

    @Override
    public @Nullable Object expose(Model model, @Nullable Object raw) {
        return raw != null && cast.copiesOnRead() ? cast.adopt(raw) : raw;
    }

    @Override
    public boolean same(@Nullable Object a, @Nullable Object b) {
        if (a == null || b == null || scalar) {
            return Objects.equals(a, b);
        }
        // A set's order shows in its JSON.
        return (a instanceof Set<?> first && b instanceof Set<?> second)
                ? Arrays.equals(first.toArray(), second.toArray())
                : Objects.deepEquals(a, b);
    }

    @Override
    public boolean read(Reading in, Model model) {
        if (!plain || in.draft != null) {
            return super.read(in, model);
        } else if (!Nodes.isUnborn(model)) {
            return take(in, model, decode(in, model, raw(model)));
        }
        Object value = decode(in, model, null);
        if (value == Cast.REJECTED || value == Reading.UNTOUCHED || Nodes.sideIfAny(model) != null) {
            return take(in, model, value);
        }
        put(model, value);
        return true;
    }

    @Override
    @Nullable
    Object decode(Reading in, Model model, @Nullable Object current) {
        if (in.parser.currentToken() == JsonToken.VALUE_NULL) {
            if (spec.id) {
                return spec.hasDefault() ? Reading.UNTOUCHED : null;
            }
            return type.isPrimitive() ? in.reject("must not be null") : in.nullValue(isNullable());
        } else if (spec.id && type == Object.class && in.parser.currentToken().isStructStart()) {
            return in.expected("an id");
        }
        Object value = in.read(cast, current, isNullable());
        if (spec.id && value != current && value != Cast.REJECTED && Edits.isIdTaken(model, value)) {
            in.report("", ValidationError.DUPLICATE, "another model in the collection has this id");
            return Reading.UNTOUCHED;
        }
        return value;
    }

    @Override
    void encode(Object raw, Writing out) {
        cast.write(raw, out);
    }

    @Override
    Object adopt(Model model, Object given) {
        return cast.adopt(given);
    }

    @Override
    public Object copy(Transaction transaction, Object raw, Config config) {
        return saved ? cast.copy(raw, config) : raw;
    }

    @Override
    public @Nullable Object initial(Transaction transaction, Model model, Config config) {
        Object value = decodedDefault;
        if (value == null) {
            value = super.initial(transaction, model, config);
            if (spec.defaultJson != null && scalar && !(value instanceof Temporal)) {
                decodedDefault = value;
            }
        }
        return value;
    }

    @Override
    @Nullable
    Object blank(Transaction transaction, Config config) {
        return type.isPrimitive() ? Bits.box(type, 0) : cast.initial();
    }

    @Override
    public boolean isEmpty(Object raw) {
        if (raw instanceof String text) {
            return text.isEmpty();
        } else if (raw instanceof Collection<?> items) {
            return items.isEmpty();
        }
        return raw instanceof Map<?, ?> map ? map.isEmpty() : type.isPrimitive() && !spec.id && Bits.of(raw) == 0;
    }

    @Override
    public boolean isChecked() {
        return floating || super.isChecked();
    }

    @Override
    public @Nullable Fault fault(Model model) {
        // JSON has no such number, so saving it would lose it.
        if (floating && raw(model) instanceof Number number && !Double.isFinite(number.doubleValue())) {
            return new Fault(this, "", "is not a finite number", ValidationError.TYPE);
        }
        return super.fault(model);
    }

    @Override
    public void verify(Schema schema, Consumer<String> faults) {
        JavaType content = spec.type.getContentType();
        // Other defaults depend on the application's mapper, which is not known yet.
        if (spec.defaultJson != null && (scalar || (content != null && Casts.scalar(content.getRawClass()) != null))) {
            Updates.faultsOf(spec.defaultJson, in -> in.read(cast, null, true))
                    .forEach(error -> faults.accept("the default " + error.message() + "; mend @Default"));
        }
    }
}
