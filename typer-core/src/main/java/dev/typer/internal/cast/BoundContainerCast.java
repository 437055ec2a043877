package dev.typer.internal.cast;

import dev.typer.internal.config.Config;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;

/**
 * A standard container whose JSON is Jackson's, such as an {@code Optional}, an array or a {@code SortedSet}. A cast of
 * its parts makes and copies it. That cast also reads what Jackson refuses, to find each faulty element.
 */
final class BoundContainerCast extends BoundCast {
    /** How much of the JSON has to go through the casts of the parts. Later constants include earlier ones. */
    enum ByParts {
        FAULTS,
        /** It holds enums, for which Typer reads other names than Jackson does. */
        READING,
        /** It holds a type whose content Jackson would not write. */
        ALL
    }

    final ByParts byParts;
    private final ContainerCast parts;

    BoundContainerCast(JavaType type, ContainerCast parts, ByParts byParts) {
        super(type);
        this.parts = parts;
        this.byParts = byParts;
    }

    @Override
    Object convert(Source in, JsonNode json) {
        if (!parts.startsAt(json.asToken())) {
            return super.convert(in, json);
        }
        Object whole = byParts == ByParts.FAULTS ? bindIfFlawless(in, json) : null;
        Object value = whole != null ? whole : readParts(in, json);
        return value.equals(absent()) ? BLANK : value;
    }

    private @Nullable Object bindIfFlawless(Source in, JsonNode json) {
        try {
            return stored(in.config.binder.read(json, type, true));
        } catch (JacksonException | ClassCastException faulty) {
            return null;
        }
    }

    private Object readParts(Source in, JsonNode json) {
        int depth = in.openParts();
        try {
            return in.within(json, () -> parts.read(in, null));
        } catch (ClassCastException notComparable) {
            in.leaveTo(depth);
            return in.reject("", "does not fit " + type.getRawClass().getSimpleName() + ": it cannot be sorted");
        }
    }

    @Override
    public void write(Object value, Sink out) {
        if (byParts == ByParts.ALL) {
            parts.write(value, out);
        } else {
            super.write(value, out);
        }
    }

    /** Whether JSON may have null for the empty container. Release 0.1.0 started these types as null, and stored that. */
    boolean readsNullAsEmpty() {
        return type.hasRawClass(AtomicReference.class) || !(hasConstructor() || type.isArrayType());
    }

    @Override
    public @Nullable Object initial() {
        return parts.initial();
    }

    @Override
    public @Nullable Object absent() {
        return parts.absent();
    }

    @Override
    public Object adopt(Object value) {
        return parts.adopt(value);
    }

    @Override
    public Object expose(Object value) {
        return parts.expose(value);
    }

    @Override
    public boolean copiesOnRead() {
        return parts.copiesOnRead();
    }

    @Override
    public Object copy(Object value, Config config) {
        return parts.copy(value, config);
    }

    @Override
    public boolean fits(Object value) {
        return parts.fits(value);
    }
}
