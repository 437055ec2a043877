package dev.typer.internal.config;

import dev.typer.json.TyperModule;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.type.TypeFactory;

/** The default mappers: one for each class loader, because a mapper's caches keep the classes it has seen alive. */
final class PlainMappers {
    private static final Map<ClassLoader, WeakReference<ObjectMapper>> OF_LOADERS = new WeakHashMap<>();

    /** The classes that a mapper serves are all that hold it. */
    private static final ClassValue<ObjectMapper> OF_CLASSES = new ClassValue<>() {
        @Override
        protected ObjectMapper computeValue(Class<?> type) {
            synchronized (OF_LOADERS) {
                WeakReference<ObjectMapper> known = OF_LOADERS.get(type.getClassLoader());
                ObjectMapper mapper = known == null ? null : known.get();
                if (mapper == null) {
                    mapper = JsonMapper.builder()
                            .typeFactory(TypeFactory.createDefaultInstance())
                            .addModule(new TyperModule())
                            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                            .build();
                    OF_LOADERS.put(type.getClassLoader(), new WeakReference<>(mapper));
                }
                return mapper;
            }
        }
    };

    private PlainMappers() {}

    static ObjectMapper of(Class<?> type) {
        // A mapper left on one of the JDK's classes would keep Typer's own loader alive.
        return OF_CLASSES.get(isInheritedBy(PlainMappers.class, type) ? PlainMappers.class : type);
    }

    /** The class in a type whose loader is the first to be discarded. */
    static Class<?> youngestIn(JavaType type) {
        Class<?> youngest = type.getRawClass();
        for (int i = 0; i < type.containedTypeCount(); i++) {
            Class<?> argument = youngestIn(type.containedType(i));
            youngest = isInheritedBy(youngest, argument) ? youngest : argument;
        }
        return youngest;
    }

    /** Whether {@code other} comes from the loader of {@code type}, or from one of its parents. */
    private static boolean isInheritedBy(Class<?> type, Class<?> other) {
        ClassLoader wanted = other.getClassLoader();
        ClassLoader at = type.getClassLoader();
        while (at != null && at != wanted) {
            at = at.getParent();
        }
        return at == wanted;
    }
}
