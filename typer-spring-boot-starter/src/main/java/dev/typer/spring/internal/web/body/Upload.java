package dev.typer.spring.internal.web.body;

import dev.typer.internal.text.Allowance;
import dev.typer.internal.text.Weight;
import dev.typer.io.UnavailableException;
import dev.typer.spring.ProblemException;
import dev.typer.spring.internal.web.problem.Problems;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpInputMessage;

/**
 * Receives a request's body. All but a small one goes to a temporary file first. So a slow client holds no memory, the
 * request asks once for all that it will need, and a client that is refused has finished sending and sees the answer.
 */
public final class Upload implements AutoCloseable {
    private static final int SMALL_BYTES = 1 << 16;

    private final long declared;
    private final int limit;
    private final Weight weight = new Weight();
    private final ByteArrayOutputStream start = new ByteArrayOutputStream();
    private @Nullable Spool spool;
    private long size;
    private boolean closed;

    /** {@code declared} is the body's Content-Length, or -1. */
    public Upload(long declared, int limit) {
        this.declared = declared;
        this.limit = limit;
    }

    /** The whole body, once the request has room to work on it. */
    static byte[] receive(HttpInputMessage message, int limit) throws IOException {
        long declared = message.getHeaders().getContentLength();
        if (declared > 2L * limit) {
            throw Problems.tooLarge(limit);
        }
        InputStream in = message.getBody();
        try (Upload upload = new Upload(declared, limit)) {
            try {
                byte[] piece;
                do {
                    piece = in.readNBytes(SMALL_BYTES);
                    upload.add(piece);
                } while (piece.length == SMALL_BYTES);
            } catch (ProblemException refusal) {
                throw afterDropping(in, limit, refusal);
            }
            return upload.finish();
        }
    }

    /** Takes the next piece of the body. It may write to the disk. */
    public synchronized void add(byte[] piece) {
        if (closed) {
            throw new IllegalStateException("The request has ended");
        }
        size += piece.length;
        if (Math.max(size, declared) > limit) {
            throw Problems.tooLarge(limit);
        }
        weight.add(piece, piece.length);
        if (size < SMALL_BYTES) {
            start.writeBytes(piece);
            return;
        }
        try {
            if (spool == null) {
                spool = new Spool();
                spool.write(start.toByteArray());
            }
            spool.write(piece);
        } catch (IOException disk) {
            throw noRoom(disk);
        }
    }

    /** All the pieces, once the request has room to work on them. It may wait for that. */
    public synchronized byte[] finish() {
        try {
            requireRoom(weight.total());
            return spool == null ? start.toByteArray() : spool.read((int) size);
        } catch (IOException disk) {
            throw noRoom(disk);
        } finally {
            close();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        try {
            if (spool != null) {
                spool.close();
            }
        } catch (IOException disk) {
            throw noRoom(disk);
        }
    }

    private static ProblemException noRoom(IOException disk) {
        return Problems.unavailable("The server has no room for the body just now", disk);
    }

    static void requireRoom(long weight) {
        try {
            Allowance.current().requireRecord(weight);
        } catch (UnavailableException busy) {
            throw Problems.of(busy);
        }
    }

    /** A client that is still sending may miss the answer, so a body that is not far too large is read and dropped. */
    private static RuntimeException afterDropping(InputStream in, int limit, RuntimeException refusal)
            throws IOException {
        byte[] scratch = new byte[8192];
        long dropped = 0;
        for (int count = 0; count >= 0 && dropped <= 2L * limit; count = in.read(scratch)) {
            dropped += count;
        }
        return refusal;
    }

    /** A file that only this user can read. On POSIX systems it loses its name at once, so a crash leaves nothing. */
    private static final class Spool implements AutoCloseable {
        private final FileChannel file;

        Spool() throws IOException {
            file = FileChannel.open(
                    Files.createTempFile("typer-body", null),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }

        void write(byte[] bytes) throws IOException {
            Channels.newOutputStream(file).write(bytes);
        }

        /** In pieces, since a channel keeps a buffer outside the heap that is as large as its largest read. */
        byte[] read(int size) throws IOException {
            byte[] bytes = new byte[size];
            DataInputStream in = new DataInputStream(Channels.newInputStream(file.position(0)));
            for (long at = 0; at < size; at += SMALL_BYTES) {
                in.readFully(bytes, (int) at, (int) Math.min(SMALL_BYTES, size - at));
            }
            return bytes;
        }

        @Override
        public void close() throws IOException {
            file.close();
        }
    }
}
