package dev.typer.internal.schema;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** What a class file says and reflection does not: the order of methods, and annotations not kept at run time. */
final class ClassFile extends ClassVisitor {
    private static final int VERSION_OFFSET = 6;

    private final Map<String, Integer> order = new HashMap<>();
    private final Set<String> nullable = new HashSet<>();

    private ClassFile() {
        super(Opcodes.ASM9);
    }

    /** Knows nothing if the class has no file, as when another library generated it. */
    static ClassFile of(Class<?> type) {
        ClassFile file = new ClassFile();
        try (InputStream in = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            if (in != null) {
                byte[] bytes = in.readAllBytes();
                // ASM refuses a version that it does not know, though the table of methods has never changed.
                bytes[VERSION_OFFSET] = 0;
                bytes[VERSION_OFFSET + 1] = Opcodes.V17;
                new ClassReader(bytes).accept(file, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Could not read the class file of " + type.getName(), e);
        }
        return file;
    }

    static String key(Method method) {
        return method.getName() + org.objectweb.asm.Type.getMethodDescriptor(method);
    }

    List<Method> methodsOf(Class<?> type) {
        return Arrays.stream(type.getDeclaredMethods())
                .sorted(Comparator.<Method>comparingInt(method -> order.getOrDefault(key(method), Integer.MAX_VALUE))
                        .thenComparing(ClassFile::key))
                .toList();
    }

    boolean isNullable(Method method) {
        return nullable.contains(key(method));
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        order.put(name + descriptor, order.size());
        return new MethodVisitor(Opcodes.ASM9) {
            @Override
            public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
                if (annotation.endsWith("/Nullable;")) {
                    nullable.add(name + descriptor);
                }
                return null;
            }
        };
    }
}
