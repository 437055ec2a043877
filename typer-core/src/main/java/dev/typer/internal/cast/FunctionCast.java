package dev.typer.internal.cast;

import dev.typer.internal.schema.KotlinClass;
import dev.typer.internal.tree.Bits;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** A functional interface. It has no JSON, and starts as a function that does nothing. */
public final class FunctionCast implements Cast {
    private static final ClassValue<Boolean> IS_KOTLIN_FUNCTION = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return type.getPackageName().equals("kotlin.jvm.functions")
                    || KotlinClass.of(type).isFunInterface();
        }
    };

    private final Class<?> type;
    private final Object nothing;

    FunctionCast(Class<?> type) {
        this.type = type;
        this.nothing = Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, FunctionCast::doNothing);
    }

    /** Kotlin's function types and {@code fun} interfaces lack Java's annotation. */
    public static boolean isFunction(Class<?> type) {
        return type.isAnnotationPresent(FunctionalInterface.class)
                || (type.isInterface() && !JdkTypes.isOfJdk(type) && IS_KOTLIN_FUNCTION.get(type));
    }

    private static @Nullable Object doNothing(Object self, Method method, Object[] arguments) throws Throwable {
        Class<?> result = method.getReturnType();
        if (method.isDefault()) {
            return java.lang.reflect.InvocationHandler.invokeDefault(self, method, arguments);
        } else if (method.getDeclaringClass() == Object.class && result != int.class) {
            return result == String.class ? "an empty function" : self == arguments[0];
        }
        return result.isPrimitive() && result != void.class ? Bits.box(result, 0) : null;
    }

    @Override
    public Object read(Source in, @Nullable Object current) {
        return in.expected("a function");
    }

    @Override
    public void write(Object value, Sink out) {
        out.json.writeNull();
    }

    @Override
    public Object initial() {
        return nothing;
    }

    @Override
    public boolean fits(Object value) {
        return type.isInstance(value);
    }
}
