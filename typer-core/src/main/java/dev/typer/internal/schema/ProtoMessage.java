package dev.typer.internal.schema;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The fields of a Protocol Buffers message, by number. It has only what {@link KotlinClass} needs. */
final class ProtoMessage {
    private static final int VARINT = 0;
    private static final int FIXED_64 = 1;
    private static final int DELIMITED = 2;
    private static final int FIXED_32 = 5;

    private final Map<Integer, Integer> numbers = new HashMap<>();
    private final Map<Integer, List<ByteBuffer>> nested = new HashMap<>();

    /** Reads the rest of the buffer. */
    ProtoMessage(ByteBuffer in) {
        while (in.hasRemaining()) {
            int tag = readVarint(in);
            int field = tag >>> 3;
            switch (tag & 7) {
                case VARINT -> numbers.put(field, readVarint(in));
                case DELIMITED ->
                    nested.computeIfAbsent(field, key -> new ArrayList<>()).add(readDelimited(in));
                case FIXED_64 -> in.getLong();
                case FIXED_32 -> in.getInt();
                default -> throw new IllegalArgumentException("field " + field + " has an unknown wire type");
            }
        }
    }

    /** Reads a length, and returns that many bytes. */
    static ByteBuffer readDelimited(ByteBuffer in) {
        int length = readVarint(in);
        ByteBuffer part = in.slice(in.position(), length);
        in.position(in.position() + length);
        return part;
    }

    private static int readVarint(ByteBuffer in) {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            value |= (long) (next & 0x7f) << shift;
            if (next >= 0) {
                return (int) value;
            }
        }
    }

    boolean has(int field) {
        return numbers.containsKey(field) || nested.containsKey(field);
    }

    /** Zero if the field is absent. */
    int number(int field) {
        return numbers.getOrDefault(field, 0);
    }

    List<ProtoMessage> messages(int field) {
        return nested.getOrDefault(field, List.of()).stream()
                .map(bytes -> new ProtoMessage(bytes.duplicate()))
                .toList();
    }

    /** An empty message if the field is absent. */
    ProtoMessage message(int field) {
        List<ProtoMessage> all = messages(field);
        return all.isEmpty() ? new ProtoMessage(ByteBuffer.allocate(0)) : all.get(0);
    }
}
