package dev.typer.internal.cast;

import dev.typer.internal.config.Config;
import dev.typer.internal.tree.Values;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.stream.IntStream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.type.TypeFactory;

/**
 * A mutable type of the JDK that Jackson cannot write and read back: it writes a {@code BitSet} as {@code
 * {"empty":false}}. An array or a number stands in for it, unless the mapper has a serializer for the type.
 */
final class StandInCast extends BoundCast {
    private record Conversion<T, S>(Class<S> standIn, Function<T, S> to, Function<S, T> from, S blank) {}

    private static final Map<Class<?>, Conversion<?, ?>> CONVERSIONS = Map.of(
            BitSet.class,
            new Conversion<>(byte[].class, BitSet::toByteArray, BitSet::valueOf, new byte[0]),
            AtomicIntegerArray.class,
            new Conversion<AtomicIntegerArray, int[]>(
                    int[].class,
                    array -> IntStream.range(0, array.length()).map(array::get).toArray(),
                    AtomicIntegerArray::new,
                    new int[0]),
            AtomicLongArray.class,
            new Conversion<AtomicLongArray, long[]>(
                    long[].class,
                    array -> IntStream.range(0, array.length())
                            .mapToLong(array::get)
                            .toArray(),
                    AtomicLongArray::new,
                    new long[0]),
            AtomicReferenceArray.class,
            new Conversion<AtomicReferenceArray<?>, Object[]>(
                    Object[].class,
                    array -> IntStream.range(0, array.length())
                            .mapToObj(array::get)
                            .toArray(),
                    AtomicReferenceArray::new,
                    new Object[0]),
            LongAdder.class,
            new Conversion<>(Long.class, LongAdder::sum, StandInCast::longAdder, 0L),
            DoubleAdder.class,
            new Conversion<>(Double.class, DoubleAdder::sum, StandInCast::doubleAdder, 0.0));

    private final Conversion<Object, Object> conversion;
    private final Cast standIn;

    /** @param casts finds the cast of the type that stands in */
    StandInCast(JavaType type, Function<JavaType, Cast> casts) {
        super(type);
        conversion = conversionOf(type.getRawClass());
        TypeFactory types = TypeFactory.createDefaultInstance();
        standIn = casts.apply(
                conversion.standIn.equals(Object[].class)
                        ? types.constructArrayType(type.containedTypeOrUnknown(0))
                        : types.constructType(conversion.standIn));
    }

    static boolean needsOne(Class<?> type) {
        return CONVERSIONS.containsKey(type);
    }

    /** What stands in for a value whose class {@link #needsOne}. */
    static Object standInFor(Object value) {
        return conversionOf(value.getClass()).to.apply(value);
    }

    private static Conversion<Object, Object> conversionOf(Class<?> type) {
        return Values.unchecked(Objects.requireNonNull(CONVERSIONS.get(type)));
    }

    private static LongAdder longAdder(long sum) {
        LongAdder adder = new LongAdder();
        adder.add(sum);
        return adder;
    }

    private static DoubleAdder doubleAdder(double sum) {
        DoubleAdder adder = new DoubleAdder();
        adder.add(sum);
        return adder;
    }

    private boolean hasSerializer(Config config) {
        try {
            JsonNode json = Sink.tree(config, out -> super.write(initial(), out));
            return json.isObject() ? !Set.of("empty").containsAll(json.propertyNames()) : !json.isNumber();
        } catch (JacksonException emptyBean) {
            return false;
        }
    }

    @Override
    Object convert(Source in, JsonNode json) {
        if (json.isObject() || hasSerializer(in.config)) {
            return super.convert(in, json);
        }
        Object read = in.within(json, () -> standIn.read(in, null));
        return read == BLANK || read == REJECTED ? read : conversion.from.apply(read);
    }

    @Override
    public void write(Object value, Sink out) {
        if (hasSerializer(out.config)) {
            super.write(value, out);
        } else {
            standIn.write(standIn.adopt(conversion.to.apply(value)), out);
        }
    }

    @Override
    public Object initial() {
        return conversion.from.apply(conversion.blank);
    }

    @Override
    public Object adopt(Object value) {
        return conversion.from.apply(standIn.adopt(conversion.to.apply(value)));
    }

    @Override
    public boolean copiesOnRead() {
        return true;
    }

    @Override
    public Object copy(Object value, Config config) {
        return conversion.from.apply(standIn.copy(conversion.to.apply(value), config));
    }
}
