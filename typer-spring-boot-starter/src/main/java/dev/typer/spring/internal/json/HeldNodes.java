package dev.typer.spring.internal.json;

import com.fasterxml.jackson.annotation.JsonCreator;
import dev.typer.Node;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.BeanPropertyDefinition;

/** Finds the models and collections that the JSON of a Java type can hold. */
public final class HeldNodes {
    /** A generic type can expand without end. */
    private static final int MOST_TYPES = 1_000;

    private HeldNodes() {}

    public static boolean areIn(ObjectMapper mapper, JavaType type) {
        return !in(mapper, type).isEmpty();
    }

    /** The outermost ones: the type itself, or those in its containers, properties and subtypes. */
    public static List<JavaType> in(ObjectMapper mapper, JavaType type) {
        List<JavaType> nodes = new ArrayList<>();
        collect(mapper, type, new HashSet<>(), nodes);
        return nodes;
    }

    private static void collect(ObjectMapper mapper, JavaType type, Set<String> visited, List<JavaType> nodes) {
        if (visited.size() > MOST_TYPES || !visited.add(type.toCanonical())) {
            return;
        } else if (type.isTypeOrSubTypeOf(Node.class)) {
            nodes.add(type);
        } else if (type.getContentType() != null) {
            collect(mapper, type.getContentType(), visited, nodes);
        } else if (BeanTypes.isBean(type.getRawClass())) {
            members(mapper, type).forEach(member -> collect(mapper, member, visited, nodes));
        }
    }

    private static Stream<JavaType> members(ObjectMapper mapper, JavaType type) {
        DeserializationConfig config = mapper.deserializationConfig();
        AnnotatedClass annotated =
                config.classIntrospectorInstance().forOperation(config).introspectClassAnnotations(type);
        Stream<JavaType> subtypes =
                config.getSubtypeResolver().collectAndResolveSubtypesByTypeId(config, annotated).stream()
                        .map(subtype -> mapper.constructType(subtype.getType()));
        Stream<JavaType> properties = BeanTypes.properties(mapper, type).stream()
                .filter(BeanPropertyDefinition::couldDeserialize)
                .map(BeanPropertyDefinition::getPrimaryType);
        return Stream.of(properties, subtypes, wrapped(mapper, type)).flatMap(Function.identity());
    }

    /** What a class may be made from as a whole: by a delegating creator, or as a Kotlin value class. */
    private static Stream<JavaType> wrapped(ObjectMapper mapper, JavaType type) {
        List<Executable> makers = new ArrayList<>();
        try {
            Collections.addAll(makers, type.getRawClass().getDeclaredConstructors());
            Collections.addAll(makers, type.getRawClass().getDeclaredMethods());
        } catch (LinkageError lacksOptionalLibrary) {
            // Jackson cannot call the creators of such a class either.
        }
        return makers.stream()
                .filter(maker -> maker.getParameterCount() == 1
                        && (maker.isAnnotationPresent(JsonCreator.class)
                                || maker.getName().equals("constructor-impl")))
                .map(maker -> mapper.getTypeFactory()
                        .resolveMemberType(maker.getParameters()[0].getParameterizedType(), type.getBindings()));
    }
}
