package dev.typer.spring.internal.web.body;

import dev.typer.Node;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.ClassIntrospector;
import tools.jackson.databind.json.JsonMapper;

/** Tells which Java types can hold a model in their JSON. */
final class ModelTypes {

    /** A generic type can expand without end. */
    private static final int MOST_TYPES = 1_000;

    private ModelTypes() {}

    static boolean containsModel(JsonMapper mapper, JavaType type) {
        return contains(mapper, type, new HashSet<>());
    }

    private static boolean contains(JsonMapper mapper, JavaType type, Set<String> visited) {
        Class<?> raw = type.getRawClass();
        if (Node.class.isAssignableFrom(raw)) {
            return true;
        } else if (visited.size() > MOST_TYPES || !visited.add(type.toCanonical())) {
            return false;
        }
        Stream<JavaType> parts = type.getContentType() != null
                ? Stream.of(type.getContentType())
                : isBean(raw) ? members(mapper, type) : Stream.empty();
        return parts.anyMatch(part -> contains(mapper, part, visited));
    }

    private static Stream<JavaType> members(JsonMapper mapper, JavaType type) {
        DeserializationConfig config = mapper.deserializationConfig();
        AnnotatedClass annotated =
                config.classIntrospectorInstance().forOperation(config).introspectClassAnnotations(type);
        Stream<JavaType> subtypes =
                config.getSubtypeResolver().collectAndResolveSubtypesByTypeId(config, annotated).stream()
                        .map(subtype -> mapper.constructType(subtype.getType()));
        return Stream.concat(
                properties(mapper, type).stream()
                        .filter(BeanPropertyDefinition::couldDeserialize)
                        .map(BeanPropertyDefinition::getPrimaryType),
                subtypes);
    }

    /** Whether a class is the application's own, and so may have properties worth a look. */
    static boolean isBean(Class<?> type) {
        return !type.isPrimitive()
                && !type.isArray()
                && !Enum.class.isAssignableFrom(type)
                && !type.getName().startsWith("java.")
                && !type.getName().startsWith("tools.jackson.");
    }

    /** The properties that Jackson reads; none if it cannot read the type, which another converter then may. */
    static List<BeanPropertyDefinition> properties(JsonMapper mapper, JavaType type) {
        DeserializationConfig config = mapper.deserializationConfig();
        ClassIntrospector introspector = config.classIntrospectorInstance().forOperation(config);
        try {
            return introspector
                    .introspectForDeserialization(type, introspector.introspectClassAnnotations(type))
                    .findProperties();
        } catch (IllegalArgumentException | IllegalStateException | JacksonException unreadable) {
            return List.of();
        }
    }
}
