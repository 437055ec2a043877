package dev.typer.internal.tree;

/** Carries any primitive in a {@code long}. A float travels as a double. */
public final class Bits {
    private Bits() {}

    public static long of(Object boxed) {
        if (boxed instanceof Boolean flag) {
            return flag ? 1 : 0;
        } else if (boxed instanceof Character letter) {
            return letter;
        } else if (boxed instanceof Double || boxed instanceof Float) {
            return Double.doubleToLongBits(((Number) boxed).doubleValue());
        }
        return ((Number) boxed).longValue();
    }

    public static Object box(Class<?> primitive, long bits) {
        if (primitive == int.class) {
            return (int) bits;
        } else if (primitive == boolean.class) {
            return bits != 0;
        } else if (primitive == long.class) {
            return bits;
        } else if (primitive == double.class) {
            return Double.longBitsToDouble(bits);
        } else if (primitive == float.class) {
            return (float) Double.longBitsToDouble(bits);
        } else if (primitive == short.class) {
            return (short) bits;
        } else if (primitive == byte.class) {
            return (byte) bits;
        }
        return (char) bits;
    }
}
