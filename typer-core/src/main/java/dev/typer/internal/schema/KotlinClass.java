package dev.typer.internal.schema;

import dev.typer.internal.cast.ValueClass;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the {@code @kotlin.Metadata} of a class, with no dependency on Kotlin. Its {@code d1} is a Protocol Buffers
 * message with one character for each byte, and names in it are indexes into {@code d2}. The field numbers are those of
 * Kotlin's metadata.proto and jvm_metadata.proto. A Java class has no properties and no companion.
 */
public final class KotlinClass {
    private static final int KIND_CLASS = 1;

    private static final int CLASS_FLAGS = 1;
    private static final int CLASS_COMPANION = 4;
    private static final int CLASS_PROPERTY = 10;
    private static final int FLAG_FUN_INTERFACE = 1 << 14;

    private static final int PROPERTY_NAME = 2;
    private static final int PROPERTY_TYPE = 3;
    private static final int PROPERTY_SIGNATURE = 100;
    private static final int SIGNATURE_FIELD = 1;
    private static final int SIGNATURE_GETTER = 3;
    private static final int SIGNATURE_SETTER = 4;
    private static final int METHOD_NAME = 1;

    private static final int TYPE_ARGUMENT = 2;
    private static final int TYPE_NULLABLE = 3;
    private static final int TYPE_PLATFORM = 4;
    private static final int TYPE_CLASS = 6;
    private static final int TYPE_ANNOTATION = 100;
    private static final int ARGUMENT_TYPE = 2;
    private static final int ANNOTATION_CLASS = 1;

    final List<KotlinProperty> properties = new ArrayList<>();

    private final Class<?> type;
    private String[] strings = {};
    private int flags;
    private @Nullable Class<?> companionClass;

    private KotlinClass(Class<?> type) {
        this.type = type;
    }

    public static KotlinClass of(Class<?> type) {
        KotlinClass found = new KotlinClass(type);
        Annotation metadata = metadataOf(type);
        try {
            if (metadata != null && option(metadata, "k").equals(KIND_CLASS)) {
                found.read((String[]) option(metadata, "d1"), (String[]) option(metadata, "d2"));
            }
        } catch (ReflectiveOperationException | RuntimeException unreadable) {
            DefinitionWarnings.warn(
                    type,
                    "",
                    "its Kotlin metadata cannot be read (" + unreadable + "), so it is taken for a Java class;"
                            + " mark each @Define function @JvmStatic, and each non-null property @get:Required");
        }
        return found;
    }

    public static boolean isKotlin(Class<?> type) {
        return metadataOf(type) != null;
    }

    private static @Nullable Annotation metadataOf(Class<?> type) {
        return Arrays.stream(type.getDeclaredAnnotations())
                .filter(mark -> mark.annotationType().getName().equals("kotlin.Metadata"))
                .findFirst()
                .orElse(null);
    }

    private static Object option(Annotation metadata, String name) throws ReflectiveOperationException {
        return metadata.annotationType().getMethod(name).invoke(metadata);
    }

    private void read(String[] data, String[] names) {
        strings = names;
        ByteBuffer bytes = ByteBuffer.wrap(String.join("", data).getBytes(StandardCharsets.ISO_8859_1));
        if (bytes.get() != 0) {
            throw new IllegalArgumentException("unknown encoding");
        }
        // This table only abbreviates the names of Kotlin's built-in classes.
        ProtoMessage.readDelimited(bytes);
        ProtoMessage declaration = new ProtoMessage(bytes);
        flags = declaration.number(CLASS_FLAGS);
        if (declaration.has(CLASS_COMPANION)) {
            companionClass = load(type.getName() + "$" + strings[declaration.number(CLASS_COMPANION)]);
        }
        declaration.messages(CLASS_PROPERTY).forEach(property -> properties.add(readProperty(property)));
    }

    private KotlinProperty readProperty(ProtoMessage property) {
        ProtoMessage signature = property.message(PROPERTY_SIGNATURE);
        ProtoMessage declared = property.message(PROPERTY_TYPE);
        Class<?> declaredClass = declared.has(TYPE_CLASS) ? classAt(declared.number(TYPE_CLASS)) : null;
        return new KotlinProperty(
                strings[property.number(PROPERTY_NAME)],
                nameOf(signature.message(SIGNATURE_GETTER)),
                nameOf(signature.message(SIGNATURE_SETTER)),
                signature.has(SIGNATURE_FIELD),
                declared.has(TYPE_CLASS) && declared.number(TYPE_NULLABLE) == 0 && !declared.has(TYPE_PLATFORM),
                argumentsOf(declared).anyMatch(argument -> argument.number(TYPE_NULLABLE) != 0),
                declaredClass == null ? null : ValueClass.of(declaredClass),
                argumentsOf(declared)
                        .flatMap(argument -> argument.messages(TYPE_ANNOTATION).stream())
                        .<Class<?>>map(mark -> classAt(mark.number(ANNOTATION_CLASS)))
                        .filter(Objects::nonNull)
                        .toList());
    }

    private static Stream<ProtoMessage> argumentsOf(ProtoMessage generic) {
        return generic.messages(TYPE_ARGUMENT).stream()
                .map(argument -> argument.message(ARGUMENT_TYPE))
                .flatMap(argument -> Stream.concat(Stream.of(argument), argumentsOf(argument)));
    }

    private String nameOf(ProtoMessage method) {
        return method.has(METHOD_NAME) ? strings[method.number(METHOD_NAME)] : "";
    }

    /** Null for a built-in class, whose string is not a descriptor. */
    private @Nullable Class<?> classAt(int index) {
        String descriptor = strings[index];
        return descriptor.startsWith("L") && descriptor.endsWith(";")
                ? load(descriptor.substring(1, descriptor.length() - 1).replace('/', '.'))
                : null;
    }

    private @Nullable Class<?> load(String name) {
        try {
            return Class.forName(name, false, type.getClassLoader());
        } catch (ClassNotFoundException | NoClassDefFoundError notOnTheJvm) {
            return null;
        }
    }

    public boolean isFunInterface() {
        return (flags & FLAG_FUN_INTERFACE) != 0;
    }

    /** The property whose getter or setter a method is, or null. */
    @Nullable
    KotlinProperty propertyOf(Method accessor) {
        int parameters = accessor.getParameterCount();
        return properties.stream()
                .filter(property -> parameters <= 1
                        && accessor.getName().equals(parameters == 0 ? property.getter() : property.setter()))
                .findFirst()
                .orElse(null);
    }

    @Nullable
    Class<?> companionClass() {
        return companionClass;
    }

    /** The one instance of a companion's class. */
    static Object companionObject(Class<?> companion) throws ReflectiveOperationException {
        Class<?> outer = Objects.requireNonNull(companion.getDeclaringClass());
        Field instance = outer.isInterface()
                ? companion.getDeclaredField("$$INSTANCE")
                : outer.getDeclaredField(companion.getSimpleName());
        instance.setAccessible(true);
        return instance.get(null);
    }
}
