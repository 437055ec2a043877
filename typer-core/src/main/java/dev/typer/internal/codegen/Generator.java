package dev.typer.internal.codegen;

import dev.typer.Model;
import dev.typer.internal.event.Failures;
import dev.typer.internal.tree.ModelNode;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the subclass that gives a model class its fields. Its contract is {@link ModelNode}. */
public final class Generator {
    private static final String MARK = "$$Typer";
    private static final String OBJECT = "Ljava/lang/Object;";

    /** Threads may race to describe a class, but its subclass can be defined only once. */
    private static final ClassValue<AtomicReference<@Nullable Class<?>>> GENERATED = new ClassValue<>() {
        @Override
        protected AtomicReference<@Nullable Class<?>> computeValue(Class<?> type) {
            return new AtomicReference<>();
        }
    };

    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    private final Class<?> type;
    private final String base;
    private final String self;
    private final List<String> names;
    private final List<Class<?>> fields;

    private Generator(Class<?> type, List<String> names, List<Class<?>> fields) {
        this.type = type;
        this.base = Type.getInternalName(type);
        // The name is the same in each JVM, since message converters put it in a header.
        this.self = base + MARK;
        this.names = names;
        this.fields = fields;
    }

    /** The user's class, given either it or its generated subclass. */
    public static Class<?> declaredClass(Class<?> type) {
        return type.isSynthetic() && type.getName().endsWith(MARK) ? type.getSuperclass() : type;
    }

    /**
     * Defines the subclass beside {@code type}, and returns a blank instance.
     *
     * @param accessors the index of the attribute that each abstract method reads or writes
     */
    public static Model prototype(
            Class<?> type, List<String> names, List<Class<?>> fields, Map<Method, Integer> accessors)
            throws IllegalAccessException {
        AtomicReference<@Nullable Class<?>> known = GENERATED.get(type);
        Class<?> generated;
        synchronized (known) {
            generated = known.get();
            if (generated == null) {
                generated = lookupIn(type).defineClass(new Generator(type, names, fields).write(accessors));
                known.set(generated);
            }
        }
        try {
            Constructor<?> constructor = generated.getConstructor();
            constructor.setAccessible(true);
            return (Model) constructor.newInstance();
        } catch (InvocationTargetException e) {
            throw Failures.rethrow(e.getTargetException());
        } catch (NoSuchMethodException | InstantiationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    static MethodHandles.Lookup lookupIn(Class<?> type) throws IllegalAccessException {
        Generator.class.getModule().addReads(type.getModule());
        return MethodHandles.privateLookupIn(type, MethodHandles.lookup());
    }

    private byte[] write(Map<Method, Integer> accessors) {
        int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC;
        writer.visit(Opcodes.V17, access, self, null, base, new String[] {Type.getInternalName(Serializable.class)});
        for (int i = 0; i < fields.size(); i++) {
            writer.visitField(Opcodes.ACC_PRIVATE, names.get(i), Type.getDescriptor(fields.get(i)), null, null);
        }
        method(Opcodes.ACC_PUBLIC, "<init>", "()V", code -> {
            code.visitVarInsn(Opcodes.ALOAD, 0);
            code.visitMethodInsn(Opcodes.INVOKESPECIAL, base, "<init>", "()V", false);
            code.visitInsn(Opcodes.RETURN);
        });
        method(Opcodes.ACC_PROTECTED, "$new", "()" + Type.getDescriptor(ModelNode.class), code -> {
            code.visitTypeInsn(Opcodes.NEW, self);
            code.visitInsn(Opcodes.DUP);
            code.visitMethodInsn(Opcodes.INVOKESPECIAL, self, "<init>", "()V", false);
            code.visitInsn(Opcodes.ARETURN);
        });
        accessors.forEach((method, index) -> method(
                method.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED),
                method.getName(),
                Type.getMethodDescriptor(method),
                method.getParameterCount() == 0
                        ? code -> getter(code, method, index)
                        : code -> setter(code, method, index)));
        if (!declaresWriteReplace()) {
            method(Opcodes.ACC_PRIVATE, "writeReplace", "()" + OBJECT, code -> {
                code.visitVarInsn(Opcodes.ALOAD, 0);
                call(code, "$serialForm", "()" + OBJECT);
                code.visitInsn(Opcodes.ARETURN);
            });
        }
        byIndex("$get", "(I)" + OBJECT, false);
        byIndex("$set", "(I" + OBJECT + ")V", false);
        byIndex("$getBits", "(I)J", true);
        byIndex("$setBits", "(IJ)V", true);
        writer.visitEnd();
        return writer.toByteArray();
    }

    private boolean declaresWriteReplace() {
        return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(at -> Arrays.stream(at.getDeclaredMethods()))
                .anyMatch(method -> method.getName().equals("writeReplace")
                        && method.getParameterCount() == 0
                        && !Modifier.isPrivate(method.getModifiers()));
    }

    private void method(int access, String name, String descriptor, Consumer<MethodVisitor> body) {
        MethodVisitor code = writer.visitMethod(access, name, descriptor, null, null);
        code.visitCode();
        body.accept(code);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }

    /** {@code return $direct(index) ? field : $read(index);} */
    private void getter(MethodVisitor code, Method method, int index) {
        Class<?> result = method.getReturnType();
        int exit = Type.getType(result).getOpcode(Opcodes.IRETURN);
        if (result.isPrimitive() == fields.get(index).isPrimitive()) {
            Label indirect = new Label();
            loadIndex(code, index);
            call(code, "$direct", "(I)Z");
            code.visitJumpInsn(Opcodes.IFEQ, indirect);
            code.visitVarInsn(Opcodes.ALOAD, 0);
            field(code, Opcodes.GETFIELD, index);
            if (!result.isAssignableFrom(fields.get(index))) {
                Conversions.fromCarrier(code, result);
            }
            code.visitInsn(exit);
            mark(code, indirect);
        }
        loadIndex(code, index);
        if (result.isPrimitive()) {
            call(code, fields.get(index).isPrimitive() ? "$readField" : "$readBits", "(I)J");
        } else {
            call(code, "$read", "(I)" + OBJECT);
        }
        Conversions.fromCarrier(code, result);
        code.visitInsn(exit);
    }

    /** {@code $write(index, value);} */
    private void setter(MethodVisitor code, Method method, int index) {
        Class<?> taken = method.getParameterTypes()[0];
        loadIndex(code, index);
        code.visitVarInsn(Type.getType(taken).getOpcode(Opcodes.ILOAD), 1);
        Conversions.toCarrier(code, taken);
        call(code, taken.isPrimitive() ? "$writeBits" : "$write", taken.isPrimitive() ? "(IJ)V" : "(I" + OBJECT + ")V");
        if (method.getReturnType() != void.class) {
            code.visitVarInsn(Opcodes.ALOAD, 0);
        }
        code.visitInsn(Type.getReturnType(method).getOpcode(Opcodes.IRETURN));
    }

    /** A switch over the primitive or the other fields, which leaves any other index to the superclass. */
    private void byIndex(String name, String descriptor, boolean primitive) {
        if (fields.stream().noneMatch(field -> field.isPrimitive() == primitive)) {
            return;
        }
        boolean writes = descriptor.endsWith("V");
        int exit = Type.getReturnType(descriptor).getOpcode(Opcodes.IRETURN);
        int loadValue = primitive ? Opcodes.LLOAD : Opcodes.ALOAD;
        method(Opcodes.ACC_PROTECTED, name, descriptor, code -> {
            Label other = new Label();
            Label[] cases = fields.stream()
                    .map(field -> field.isPrimitive() == primitive ? new Label() : other)
                    .toArray(Label[]::new);
            code.visitVarInsn(Opcodes.ILOAD, 1);
            code.visitTableSwitchInsn(0, cases.length - 1, other, cases);
            for (int i = 0; i < cases.length; i++) {
                if (fields.get(i).isPrimitive() != primitive) {
                    continue;
                }
                mark(code, cases[i]);
                code.visitVarInsn(Opcodes.ALOAD, 0);
                if (writes) {
                    code.visitVarInsn(loadValue, 2);
                    Conversions.fromCarrier(code, fields.get(i));
                    field(code, Opcodes.PUTFIELD, i);
                } else {
                    field(code, Opcodes.GETFIELD, i);
                    Conversions.toCarrier(code, fields.get(i));
                }
                code.visitInsn(exit);
            }
            mark(code, other);
            code.visitVarInsn(Opcodes.ALOAD, 0);
            code.visitVarInsn(Opcodes.ILOAD, 1);
            if (writes) {
                code.visitVarInsn(loadValue, 2);
            }
            code.visitMethodInsn(Opcodes.INVOKESPECIAL, base, name, descriptor, false);
            code.visitInsn(exit);
        });
    }

    private static void mark(MethodVisitor code, Label label) {
        code.visitLabel(label);
        code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    }

    private static void loadIndex(MethodVisitor code, int index) {
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitIntInsn(Opcodes.SIPUSH, index);
    }

    private void call(MethodVisitor code, String name, String descriptor) {
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, self, name, descriptor, false);
    }

    private void field(MethodVisitor code, int opcode, int index) {
        code.visitFieldInsn(opcode, self, names.get(index), Type.getDescriptor(fields.get(index)));
    }
}
