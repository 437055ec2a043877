package dev.typer.internal.codegen;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonView;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes {@code public final class Holder<T> { public T value; }}, with given annotations on the field. */
public final class HolderGenerator {
    public static final String FIELD = "value";

    private static final String OBJECT = "java/lang/Object";
    private static final AtomicInteger CLASSES = new AtomicInteger();

    /** Keeps a mapper's naming strategy, inclusion and view from renaming or hiding the field. */
    private interface Fixed {
        @JsonProperty(FIELD)
        @JsonInclude(JsonInclude.Include.ALWAYS)
        @JsonView(Object.class)
        Object field();
    }

    private HolderGenerator() {}

    /** Defines the class beside a model's, whose loader knows the classes that the annotations name. Null if that is closed. */
    public static @Nullable Class<?> define(Class<?> model, Collection<Annotation> marks) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(
                Opcodes.V17,
                Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SUPER,
                Type.getInternalName(model) + "$$Value" + CLASSES.incrementAndGet(),
                "<T:L" + OBJECT + ";>L" + OBJECT + ";",
                OBJECT,
                null);
        FieldVisitor field = writer.visitField(Opcodes.ACC_PUBLIC, FIELD, "L" + OBJECT + ";", "TT;", null);
        Stream.concat(marks.stream(), Arrays.stream(Fixed.class.getMethods()[0].getAnnotations()))
                .forEach(mark -> copy(mark, field.visitAnnotation(Type.getDescriptor(mark.annotationType()), true)));
        MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        try {
            return Generator.lookupIn(model).defineClass(writer.toByteArray());
        } catch (IllegalAccessException closed) {
            return null;
        }
    }

    private static void copy(Annotation mark, AnnotationVisitor copy) {
        for (Method option : mark.annotationType().getDeclaredMethods()) {
            // The name in a @JsonSetter is the attribute's, and not the field's.
            if (Modifier.isAbstract(option.getModifiers())
                    && !(mark instanceof JsonSetter && option.getName().equals("value"))) {
                try {
                    copy(option.getName(), option.invoke(mark), copy);
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException(e);
                }
            }
        }
        copy.visitEnd();
    }

    private static void copy(@Nullable String name, Object value, AnnotationVisitor copy) {
        if (value instanceof Enum<?> constant) {
            copy.visitEnum(name, Type.getDescriptor(constant.getDeclaringClass()), constant.name());
        } else if (value instanceof Object[] items) {
            AnnotationVisitor array = copy.visitArray(name);
            Arrays.stream(items).forEach(item -> copy(null, item, array));
            array.visitEnd();
        } else {
            copy.visit(name, value instanceof Class<?> type ? Type.getType(type) : value);
        }
    }
}
