package dev.typer.internal.attribute;

import dev.typer.Model;
import dev.typer.ValidationError;
import dev.typer.internal.cast.Cast;
import dev.typer.internal.cast.Casts;
import dev.typer.internal.cast.DeepEquality;
import dev.typer.internal.cast.FunctionCast;
import dev.typer.internal.config.Config;
import dev.typer.internal.json.HiddenProperties;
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
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JavaType;

/** A value that is replaced whole. */
public class ValueAttribute extends Attribute {
    public final Cast cast;

    private final boolean scalar;
    private final boolean floating;
    private final boolean holdsObjects;

    /** Whether a mutable value is held as it is. An unsaved map or counter is there to be changed in place. */
    private final boolean shared;

    /** What the getter returns in place of null. */
    private final @Nullable Object absent;

    private final LastCopy lastCopy = new LastCopy(name);
    private @Nullable Boolean nullable;

    /** A scalar default that came from JSON. */
    private volatile @Nullable Object decodedDefault;

    ValueAttribute(int index, Spec spec) {
        super(index, spec);
        cast = spec.id && type.isEnum()
                ? Casts.ofId(spec.type)
                : Casts.of(spec.type, spec.nullableElements, spec.countsSeconds);
        scalar = Casts.scalar(type) != null;
        floating = cast.fits(0.0) ^ cast.fits(0.0f);
        holdsObjects = cast.holdsObjects();
        absent = cast.absent();
        shared = !saved && absent == null && !type.isArray() && Casts.isBound(spec.type) && cast.copiesOnRead();
    }

    @Override
    public boolean isNullable() {
        Boolean known = nullable;
        if (known == null) {
            known = spec.nullable
                    || spec.id
                    || absent != null
                    || Casts.isUntyped(cast)
                    || (!type.isPrimitive() && !spec.hasDefault() && cast.initial() == null);
            nullable = known;
        }
        return known;
    }

    @Override
    public boolean direct() {
        // Whether an object needs copying may show only once the model has been given one.
        return super.direct() && !cast.copiesOnRead() && !holdsObjects;
    }

    @Override
    public @Nullable Object expose(Model model, @Nullable Object raw) {
        return raw == null ? absent : shared ? raw : cast.expose(raw);
    }

    @Override
    @Nullable
    Object exposed(Model model) {
        Object raw = committed(model);
        Object value = expose(model, raw);
        if (raw != null && value != null && value != raw) {
            lastCopy.handedOut(model, raw, value);
        }
        return value;
    }

    /** An empty {@code Optional} is stored as null, so that every rule about null holds for it. */
    private @Nullable Object nullIfAbsent(@Nullable Object value) {
        return absent != null && absent.equals(value) ? null : value;
    }

    @Override
    public boolean same(@Nullable Object a, @Nullable Object b) {
        return (scalar || shared || cast instanceof FunctionCast)
                ? Objects.equals(a, b)
                : DeepEquality.holds(nullIfAbsent(a), nullIfAbsent(b));
    }

    @Override
    public void put(Model model, @Nullable Object raw) {
        super.put(model, nullIfAbsent(raw));
    }

    @Override
    public void store(Transaction transaction, Model model, @Nullable Object given) {
        Object raw = nullIfAbsent(given);
        super.store(transaction, model, raw);
        if (holdsObjects && raw != null && raw(model) != raw) {
            // The giver of an equal object may go on to edit it, or may have given a sorted set another comparator.
            Edits.setEqual(transaction, model, this, raw);
        }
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
            if (!isNullable() && !spec.hasDefault() && Casts.readsNullAsEmpty(cast)) {
                return cast.initial();
            }
            return decodeNull(in);
        } else if (spec.id && type == Object.class && in.parser.currentToken().isStructStart()) {
            return in.expected("an id");
        }
        Object value = in.read(cast, current, isNullable());
        if (in.mode.view != null && !scalar && current != null && value != null && value != Cast.REJECTED) {
            value = HiddenProperties.restore(in, model, cast, current, value);
        }
        if (spec.id && value != current && value != Cast.REJECTED && Edits.isIdTaken(model, value)) {
            in.report("", ValidationError.DUPLICATE, "another model in the collection has this id");
            return Reading.UNTOUCHED;
        }
        return value;
    }

    @Override
    void encode(Object raw, Writing out) {
        lastCopy.check(raw);
        cast.write(raw, out);
    }

    @Override
    Object adopt(Model model, Object given) {
        return shared ? given : cast.adopt(given);
    }

    @Override
    public Object copy(Transaction transaction, Object raw, Config config) {
        return saved ? cast.copy(raw, config) : raw;
    }

    @Override
    public @Nullable Object initial(Transaction transaction, Model model, Config config) {
        Object value = decodedDefault;
        if (value == null) {
            value = nullIfAbsent(super.initial(transaction, model, config));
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
        return type.isPrimitive() ? !spec.id && Bits.of(raw) == 0 : Casts.isEmpty(raw);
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
        // A check is not called for null, nor for what stands for null.
        return absent != null && spec.required == null && raw(model) == null ? null : super.fault(model);
    }

    @Override
    public void verify(Schema schema, Consumer<String> faults) {
        JavaType content = spec.type.getContentType();
        // Other defaults depend on the application's mapper, which is not known yet.
        if (spec.defaultJson != null && (scalar || (content != null && Casts.scalar(content.getRawClass()) != null))) {
            Updates.faultsOf(spec.defaultJson, in -> {
                        in.refusesUnknownNames = true;
                        in.read(cast, null, true);
                    })
                    .forEach(error -> faults.accept("the default " + error.message() + "; mend @Default"));
        }
    }
}
