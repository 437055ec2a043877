package dev.typer.internal.cast;

import dev.typer.internal.cast.BoundContainerCast.ByParts;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;

/** Finds the cast of a type whose JSON is Jackson's. So is the JSON of all that is inside it, even of an {@code Instant}. */
final class BoundCasts {
    /** These leave {@code equals} to the implementation, so a record that holds one needs the same class back. */
    private static final Set<Class<?>> WITHOUT_EQUALS =
            Set.of(Iterable.class, Collection.class, Queue.class, Deque.class);

    private final Set<Class<?>> openRecords = new HashSet<>();
    private final Map<JavaType, Cast> records = new HashMap<>();

    private BoundCasts() {}

    static Cast of(JavaType type) {
        return new BoundCasts().find(type);
    }

    private Cast find(JavaType type) {
        Class<?> raw = type.getRawClass();
        Cast container = container(type);
        Cast known = container != null ? container : MutableValueCast.of(type);
        if (known != null) {
            return known;
        } else if (raw.isEnum()) {
            // The enums in a record are Jackson's alone, and so have no annotations that Typer fails to apply.
            return openRecords.isEmpty() ? EnumCast.of(raw).checked().inBoundContainer() : new BoundCast(type);
        } else if (JsonNode.class.isAssignableFrom(raw)) {
            return new JsonNodeCast(raw);
        } else if (StandInCast.needsOne(raw)) {
            return new StandInCast(type, this::find);
        } else if (raw.isRecord()) {
            return record(type);
        }
        boolean open = raw == Object.class || (type.isAbstract() && !type.isPrimitive() && Casts.scalar(raw) == null);
        return open ? new OpenTypeCast(type) : new BoundCast(type);
    }

    private Cast record(JavaType type) {
        Cast known = records.get(type);
        if (known != null) {
            return known;
        } else if (!openRecords.add(type.getRawClass())) {
            return new OpenTypeCast(type);
        }
        Cast cast = RecordCast.of(type, this::find);
        openRecords.remove(type.getRawClass());
        records.put(type, cast);
        return cast;
    }

    private @Nullable Cast container(JavaType type) {
        Class<?> raw = type.getRawClass();
        CollectionKind collection = CollectionKind.of(type);
        MapKind map = MapKind.of(type);
        if (WITHOUT_EQUALS.contains(raw) && !openRecords.isEmpty()) {
            return new OpenTypeCast(type);
        } else if (map != null || EntryCast.isEntry(raw)) {
            Cast key = key(map != null ? type.getKeyType() : type.containedTypeOrUnknown(0));
            Cast element = find(map != null ? type.getContentType() : type.containedTypeOrUnknown(1));
            return new BoundContainerCast(
                    type,
                    map != null ? new MapCast(map, key, element, true) : new EntryCast(raw, key, element),
                    Collections.max(List.of(byParts(key), byParts(element))));
        } else if (collection == null && !raw.isArray() && !HolderCast.isHolder(raw)) {
            return null;
        }
        Cast element = find(raw == Iterable.class ? type.containedTypeOrUnknown(0) : type.getContentType());
        ContainerCast parts = collection != null
                ? new SequenceCast(collection, element, true)
                : raw.isArray() ? new ArrayCast(raw, element) : new HolderCast(raw, element);
        return new BoundContainerCast(type, parts, byParts(element));
    }

    private Cast key(JavaType type) {
        Cast asValue = find(type);
        return asValue instanceof EnumCast constants ? constants.asKey() : new BoundKeyCast(type, asValue);
    }

    private static ByParts byParts(Cast part) {
        if (part instanceof BoundContainerCast container) {
            return container.byParts;
        }
        return part instanceof StandInCast ? ByParts.ALL : part instanceof EnumCast ? ByParts.READING : ByParts.FAULTS;
    }
}
