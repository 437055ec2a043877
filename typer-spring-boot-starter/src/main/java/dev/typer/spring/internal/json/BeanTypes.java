package dev.typer.spring.internal.json;

import java.util.List;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.ClassIntrospector;

/** Looks into the application's own classes as Jackson does. */
public final class BeanTypes {
    private BeanTypes() {}

    /** Whether a class is the application's own, and so may have properties worth a look. */
    public static boolean isBean(Class<?> type) {
        return !type.isPrimitive()
                && !type.isArray()
                && !Enum.class.isAssignableFrom(type)
                && !type.getName().startsWith("java.")
                && !type.getName().startsWith("tools.jackson.");
    }

    /** The properties that Jackson reads; none if it cannot read the type, which another converter then may. */
    public static List<BeanPropertyDefinition> properties(ObjectMapper mapper, JavaType type) {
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
