package dev.typer.internal.codegen;

import dev.typer.internal.tree.Bits;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Converts the top of the stack between a declared type and its carrier: {@link Bits}, or an {@code Object}. */
final class Conversions {
    private Conversions() {}

    static void toCarrier(MethodVisitor code, Class<?> type) {
        if (type == float.class) {
            code.visitInsn(Opcodes.F2D);
        }
        if (type == float.class || type == double.class) {
            code.visitMethodInsn(Opcodes.INVOKESTATIC, "java/lang/Double", "doubleToLongBits", "(D)J", false);
        } else if (type.isPrimitive() && type != long.class) {
            code.visitInsn(Opcodes.I2L);
        }
    }

    static void fromCarrier(MethodVisitor code, Class<?> type) {
        if (!type.isPrimitive()) {
            code.visitTypeInsn(Opcodes.CHECKCAST, org.objectweb.asm.Type.getInternalName(type));
        } else if (type == float.class || type == double.class) {
            code.visitMethodInsn(Opcodes.INVOKESTATIC, "java/lang/Double", "longBitsToDouble", "(J)D", false);
        } else if (type != long.class) {
            code.visitInsn(Opcodes.L2I);
        }
        if (type == float.class) {
            code.visitInsn(Opcodes.D2F);
        }
    }
}
