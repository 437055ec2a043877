package dev.typer.internal.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.Queue;

/** Bytes in small pieces, so that a long text is never copied to grow, and is dropped as it is read. */
public final class Chunks extends OutputStream {
    private final Queue<byte[]> pieces = new ArrayDeque<>();
    private long size;

    @Override
    public void write(int single) {
        write(new byte[] {(byte) single}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        pieces.add(Arrays.copyOfRange(bytes, offset, offset + length));
        size += length;
    }

    /** How many bytes were written. */
    public long size() {
        return size;
    }

    /** The weight of the bytes, as JSON text. */
    public Weight weight() {
        Weight weight = new Weight();
        pieces.forEach(piece -> weight.add(piece, piece.length));
        return weight;
    }

    /** Moves the bytes to a stream. */
    public void drainTo(OutputStream out) throws IOException {
        for (byte[] piece = pieces.poll(); piece != null; piece = pieces.poll()) {
            out.write(piece);
        }
    }

    /** Moves the bytes to an array. */
    public byte[] drainToArray() {
        ByteBuffer all = ByteBuffer.allocate(Math.toIntExact(size));
        pieces.forEach(all::put);
        pieces.clear();
        return all.array();
    }

    /** A stream that takes the bytes away as it is read. */
    @SuppressWarnings("JdkObsolete")
    public InputStream drain() {
        return new SequenceInputStream(new Enumeration<InputStream>() {
            @Override
            public boolean hasMoreElements() {
                return !pieces.isEmpty();
            }

            @Override
            public InputStream nextElement() {
                return new ByteArrayInputStream(pieces.remove());
            }
        });
    }
}
