package dev.typer.internal.attribute;

import com.fasterxml.jackson.annotation.Nulls;
import dev.typer.Event;
import dev.typer.Model;
import dev.typer.ValidationError;
import dev.typer.internal.cast.Cast;
import dev.typer.internal.cast.FunctionCast;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.event.ValueEvents;
import dev.typer.internal.json.Reading;
import dev.typer.internal.json.StoredValues;
import dev.typer.internal.json.TypeKeys;
import dev.typer.internal.json.Updates;
import dev.typer.internal.json.Writing;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.transaction.Step;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.transaction.Uncommitted;
import dev.typer.internal.tree.Bits;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import dev.typer.internal.validation.Fault;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.SerializableString;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * One attribute of one schema. A value has two forms: <em>raw</em>, as it is stored and journalled, and
 * <em>exposed</em>, as code sees it. They differ for references, and for values that are copied on their way out.
 */
public abstract class Attribute implements Step {
    public final int index;
    public final String name;
    public final Class<?> type;
    public final Spec spec;
    public final boolean watched;
    public final boolean saved;
    public final Event<?> changeEvent;
    public final Event<?> replaceEvent;

    /** Whether nothing but the cast stands between JSON and the field. */
    public final boolean plain;

    Attribute(int index, Spec spec) {
        this.index = index;
        this.spec = spec;
        name = spec.name;
        type = spec.type.getRawClass();
        watched = !spec.watchers.isEmpty();
        saved = !spec.dontSave && !spec.refTo && !spec.refsTo && !FunctionCast.isFunction(type);
        changeEvent = Event.change(name);
        replaceEvent = Event.replace(name);
        plain = saved
                && !spec.secret
                && !spec.readOnly
                && spec.parse == null
                && spec.toJson == null
                && spec.nulls == Nulls.DEFAULT
                && spec.setHooks.isEmpty()
                && spec.valueEvents.isEmpty();
    }

    public static Attribute of(int index, Spec spec) {
        if (spec.refTo && (spec.isModel() || spec.isCollection())) {
            return new ObservedAttribute(index, spec);
        } else if (spec.isCollection()) {
            return new CollectionAttribute(index, spec);
        } else if (spec.isModelMap()) {
            return new MapAttribute(index, spec);
        } else if (spec.isModel()) {
            return spec.master == null ? new OwnedAttribute(index, spec) : new MemberAttribute(index, spec);
        } else if (spec.valueClass != null) {
            return new ValueClassAttribute(index, spec, spec.valueClass);
        }
        return spec.bits ? new PrimitiveAttribute(index, spec) : new ValueAttribute(index, spec);
    }

    /** Reads the raw value that the parser is at, updating {@code current} in place if it is a node. */
    abstract @Nullable Object decode(Reading in, Model model, @Nullable Object current);

    /** What {@link #decode} gives for JSON's null. */
    final @Nullable Object decodeNull(Reading in) {
        return spec.nonNull || type.isPrimitive() ? in.reject("must not be null") : in.nullValue(isNullable());
    }

    /** Writes a raw value. */
    abstract void encode(Object raw, Writing out);

    /** The raw form of a value of the declared type. */
    abstract Object adopt(Model model, Object given);

    /** The raw value that another model starts with, when it is made as a copy. */
    public abstract Object copy(Transaction transaction, Object raw, Config config);

    /** The raw default of an attribute that declares none. */
    abstract @Nullable Object blank(Transaction transaction, Config config);

    /** Whether null is taken with no warning. */
    public abstract boolean isNullable();

    /** Reports faults that show only once the types around it are known. */
    public abstract void verify(Schema schema, Consumer<String> faults);

    /** Whether JSON of that mode must not show the attribute. */
    public final boolean isHidden(Mode mode, Config config) {
        return (mode.client && spec.secret) || !mode.shows(spec.views, config);
    }

    /** Whether input of that mode must not change the attribute. */
    public final boolean isProtected(Mode mode, Config config) {
        return (mode.client && (spec.readOnly || !saved)) || !mode.shows(spec.views, config);
    }

    /** Whether a getter may return the field as it is. */
    public boolean direct() {
        return spec.getHooks.isEmpty() && !spec.fetchOnAccess;
    }

    public boolean holdsNodes() {
        return false;
    }

    public boolean owns() {
        return false;
    }

    public @Nullable Object raw(Model model) {
        return Nodes.get(model, index);
    }

    /** The raw value, for a caller that need not hold the lock: never one that another thread may yet undo. */
    public final @Nullable Object committed(Model model) {
        if (!Nodes.is(model, Flags.SHARED)) {
            return raw(model);
        }
        long ticket = Uncommitted.beginRead(model);
        Object raw = raw(model);
        return Uncommitted.endRead(model, ticket) ? raw : Transaction.read(model, () -> raw(model));
    }

    public @Nullable Object expose(Model model, @Nullable Object raw) {
        return raw;
    }

    public boolean same(@Nullable Object a, @Nullable Object b) {
        return a == b;
    }

    /** Moves ownership, ahead of a write. */
    public void transfer(Transaction transaction, Model model, @Nullable Object before, @Nullable Object now) {}

    /** Writes the field, with no journal. */
    public void put(Model model, @Nullable Object raw) {
        Nodes.put(model, index, raw);
        if (!spec.valueEvents.isEmpty()) {
            ValueEvents.follow(model, this, raw);
        }
    }

    /** The exposed value, for a caller that need not hold the lock. */
    @Nullable
    Object exposed(Model model) {
        Object raw = committed(model);
        if (spec.fetchOnAccess && raw instanceof TreeNode node && !Nodes.is(model, Flags.BUILDING)) {
            Config.loader().fetchOnAccess(node, spec.live);
        }
        return expose(model, raw);
    }

    /** What the getter returns. */
    public final @Nullable Object get(Model model) {
        Object value = exposed(model);

        for (int i = 0; i < spec.getHooks.size(); i++) {
            value = spec.getHooks.get(i).apply(model, value);
        }
        return value;
    }

    /** What the setter does. */
    @Override
    public @Nullable Object apply(Transaction transaction, TreeNode node, @Nullable Object value, long bits) {
        Model model = (Model) node;
        if (value == null && !isNullable()) {
            Updates.assign(transaction, model, this, null, Mode.LENIENT);
        } else {
            accept(
                    transaction,
                    model,
                    value == null ? null : adopt(model, value == BITS ? Bits.box(type, bits) : value));
        }
        return null;
    }

    /** Runs the set hooks on a raw value, and stores it. Returns false if a hook cancelled. */
    public final boolean accept(Transaction transaction, Model model, @Nullable Object raw) {
        Object result = raw;
        if (!spec.setHooks.isEmpty() && !same(raw(model), raw)) {
            Object given = expose(model, raw);
            Object value = runSetHooks(model, given);
            if (value == Spec.CANCELLED || (value == null && type.isPrimitive() && !spec.id)) {
                return false;
            }
            result = value == given ? raw : value == null ? null : adopt(model, value);
        }
        store(transaction, model, result);
        return true;
    }

    /** What the set hooks make of an exposed value, which may be {@link Spec#CANCELLED}. */
    final @Nullable Object runSetHooks(Model model, @Nullable Object given) {
        Object value = given;
        for (int i = 0; i < spec.setHooks.size() && value != Spec.CANCELLED; i++) {
            value = spec.setHooks.get(i).apply(model, value);
        }
        return value;
    }

    /** Stores a raw value, if it differs. */
    public void store(Transaction transaction, Model model, @Nullable Object raw) {
        Edits.markAssigned(transaction, model, this);
        if (!same(raw(model), raw)) {
            Edits.set(transaction, model, this, raw);
        }
        if (spec.id && Nodes.is(model, Flags.ID_FROM_CLIENT)) {
            Nodes.clear(model, Flags.ID_FROM_CLIENT);
            transaction.journal.add(model, () -> Nodes.set(model, Flags.ID_FROM_CLIENT));
        }
    }

    /** Reads the value that the parser is at. Returns false if the attribute took nothing from it. */
    public boolean read(Reading in, Model model) {
        if (isProtected(in.mode, in.config)) {
            in.parser.skipChildren();
            return false;
        } else if (spec.nulls != Nulls.DEFAULT && spec.nulls != Nulls.SET && in.isAtNullToHandle(this)) {
            return spec.nulls != Nulls.SKIP
                    && take(
                            in,
                            model,
                            spec.nulls == Nulls.FAIL
                                    ? in.reject("must not be null")
                                    : blank(in.transaction, in.config));
        }
        boolean wasSecret = in.secret;
        in.secret |= spec.secret;
        Object current = Nodes.isUnborn(model) ? null : raw(model);
        Object value = in.isPrepared(this) ? decode(in, model, current) : prepareAndDecode(in, model, current);
        in.secret = wasSecret;
        return take(in, model, value);
    }

    private @Nullable Object prepareAndDecode(Reading in, Model model, @Nullable Object current) {
        return in.prepare(this, () -> decode(in, model, current));
    }

    final boolean take(Reading in, Model model, @Nullable Object value) {
        if (value == Cast.REJECTED) {
            if (!in.mode.strict) {
                // A stored value becomes a leftover, which does not make the model invalid.
                Edits.setTypeError(in.transaction, model, this, in.isStored() ? null : in.rejection);
            }
            return false;
        }
        return value != Reading.UNTOUCHED && accept(in.transaction, model, value);
    }

    /** Writes the name and the value, or neither. */
    public void write(Model model, Writing out, SerializableString key) {
        write(model, raw(model), out, key);
    }

    public final void write(Model model, @Nullable Object raw, Writing out, SerializableString key) {
        // A record must say that the value is null, or it would be read back as the default.
        boolean wouldBeLost = out.mode.form.keepsUnknown() && spec.hasDefault() && !spec.id;
        if (raw == null && (type.isPrimitive() || (spec.omitNull && !wouldBeLost))) {
            return;
        }
        boolean isCustom = out.mode.form.keepsUnknown() ? spec.isStoredByHook() : spec.toJson != null;
        Object value = raw == null || !isCustom ? null : expose(model, raw);
        if (value == null || spec.toJson == null) {
            out.json.writeName(key);
            writeRaw(raw, out);
            return;
        }
        Object custom = spec.toJson.apply(value, out.config);
        if (spec.hasJacksonForm && out.mode.form.keepsUnknown() && custom instanceof JsonNode json) {
            StoredValues.warnIfLossy(model, this, raw, json, out.config);
        }
        if (!(custom instanceof MissingNode)) {
            out.json.writeName(key);
            out.any(custom);
        }
    }

    public final void writeRaw(@Nullable Object raw, Writing out) {
        if (raw == null) {
            out.json.writeNull();
        } else {
            encode(raw, out);
        }
    }

    /** The raw default. */
    public @Nullable Object initial(Transaction transaction, Model model, Config config) {
        Object typeName = Nodes.schema(model).subtypes == null ? null : TypeKeys.initial(model, this, config);
        if (typeName != null) {
            return typeName;
        } else if (spec.defaultJson != null) {
            return Updates.decodeDefault(
                    transaction, model, this, spec.defaultJson, config, in -> decode(in, model, null));
        } else if (spec.defaultValue != null) {
            return copy(transaction, adopt(model, spec.defaultValue), config);
        } else if (spec.defaultSupplier != null) {
            Object value = spec.defaultSupplier.get();
            return value == null ? null : adopt(model, value);
        }
        return spec.nullable || spec.id ? null : blank(transaction, config);
    }

    /** Gives a model under construction its default. */
    public void start(Transaction transaction, Model model, Config config) {
        Object value = initial(transaction, model, config);
        if (value != null) {
            Edits.set(transaction, model, this, value);
        }
        if (value != null && spec.secret && spec.hasVaryingDefault()) {
            Map<Integer, Object> defaults = new HashMap<>(Nodes.side(model).secretDefaults);
            defaults.put(index, value);
            Nodes.side(model).secretDefaults = Map.copyOf(defaults);
        }
    }

    /** Goes back to the default, because a replacing input lacks the attribute. */
    public void reset(Reading in, Model model) {
        accept(in.transaction, model, initial(in.transaction, model, in.config));
    }

    /** Takes the raw value of the same attribute in another model. */
    public void assignFrom(Transaction transaction, Model model, @Nullable Object raw, Config config) {
        accept(transaction, model, raw == null ? null : copy(transaction, raw, config));
    }

    /** Whether a raw value fails {@code required}. */
    public boolean isEmpty(Object raw) {
        return false;
    }

    /** The first check that fails, or null. */
    public @Nullable Fault fault(Model model) {
        Object raw = raw(model);
        if (spec.required != null && (raw == null || (!spec.mayBeEmpty && isEmpty(raw)))) {
            return new Fault(this, "", spec.required, ValidationError.REQUIRED);
        }
        Object value = spec.checks.isEmpty() ? null : expose(model, raw);
        for (int i = 0; value != null && i < spec.checks.size(); i++) {
            Spec.Check check = spec.checks.get(i);
            if (!check.test().test(model, value)) {
                return new Fault(this, "", check.message(), ValidationError.CHECK);
            }
        }
        return null;
    }

    /** Whether {@link #fault} can find anything. */
    public boolean isChecked() {
        return spec.required != null || !spec.checks.isEmpty();
    }
}
