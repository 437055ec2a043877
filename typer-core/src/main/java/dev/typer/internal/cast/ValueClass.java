package dev.typer.internal.cast;

import dev.typer.internal.event.Failures;
import dev.typer.internal.schema.KotlinClass;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Kotlin value class. Its properties pass the bare content on the JVM, while lambdas and generic code pass an instance. */
public final class ValueClass {
    private static final ClassValue<Optional<ValueClass>> KNOWN = new ClassValue<>() {
        @Override
        protected Optional<ValueClass> computeValue(Class<?> type) {
            return KotlinClass.isKotlin(type) ? find(type) : Optional.empty();
        }
    };

    private final Class<?> type;
    private final Method box;
    private final Method unbox;

    /** Runs the class's {@code init} blocks, which boxing does not. */
    private final Method constructor;

    private ValueClass(Class<?> type, Method unbox) throws NoSuchMethodException {
        this.type = type;
        this.unbox = unbox;
        box = type.getDeclaredMethod("box-impl", unbox.getReturnType());
        constructor = type.getDeclaredMethod("constructor-impl", unbox.getReturnType());
    }

    private static Optional<ValueClass> find(Class<?> type) {
        try {
            ValueClass found = new ValueClass(type, type.getDeclaredMethod("unbox-impl"));
            return Optional.of(found)
                    .filter(it -> Stream.of(it.box, it.unbox, it.constructor).allMatch(Method::trySetAccessible));
        } catch (NoSuchMethodException ordinaryClass) {
            return Optional.empty();
        }
    }

    /** Null for any other class. */
    public static @Nullable ValueClass of(Class<?> type) {
        return JdkTypes.isOfJdk(type) ? null : KNOWN.get(type).orElse(null);
    }

    /** The content of an instance of a value class; any other value as it is. */
    public static @Nullable Object unwrap(@Nullable Object value) {
        ValueClass known = value == null ? null : of(value.getClass());
        return known == null ? value : call(known.unbox, value);
    }

    /** An instance for that content. Null and an instance stay as they are. */
    public @Nullable Object wrap(@Nullable Object content) {
        return content == null || type.isInstance(content) ? content : call(box, null, content);
    }

    /** Whether the value passes the class's {@code require} and {@code check} calls. */
    public boolean accepts(Object value) {
        try {
            call(constructor, null, unwrap(value));
            return true;
        } catch (IllegalArgumentException | IllegalStateException refusal) {
            return false;
        }
    }

    public String name() {
        return type.getSimpleName();
    }

    /** The annotations on the class and on its members. */
    public Stream<Annotation> annotations() {
        return Stream.of(new AnnotatedElement[] {type}, type.getDeclaredFields(), type.getDeclaredMethods())
                .flatMap(Arrays::stream)
                .flatMap(element -> Arrays.stream(element.getAnnotations()));
    }

    public boolean isType(Class<?> other) {
        return type == other;
    }

    /** Such as {@code UInt} and {@code Duration}, whose content is an encoding and not the value. */
    public boolean isOfKotlinItself() {
        return type.getName().startsWith("kotlin.");
    }

    public Type contentType() {
        return Arrays.stream(type.getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                .findFirst()
                .orElseThrow()
                .getGenericType();
    }

    private static @Nullable Object call(Method method, @Nullable Object target, @Nullable Object... arguments) {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw Failures.rethrow(e.getTargetException());
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
