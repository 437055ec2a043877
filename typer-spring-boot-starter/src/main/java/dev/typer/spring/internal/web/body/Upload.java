package dev.typer.spring.internal.web.body;

import dev.typer.internal.text.Allowance;
import dev.typer.internal.text.Weight;
import dev.typer.io.UnavailableException;
import dev.typer.spring.internal.web.problem.Problems;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.springframework.http.HttpInputMessage;

/**
 * Receives a request's body. All but a small one goes to a temporary file first. So a slow client holds no memory, the
 * request asks once for all that it will need, and a client that is refused has finished sending and sees the answer.
 */
final class Upload {
    private static final int SMALL_BYTES = 1 << 16;

    private Upload() {}

    /** The whole body, once the request has room to work on it. */
    static byte[] receive(HttpInputMessage message, int limit) throws IOException {
        long declared = message.getHeaders().getContentLength();
        if (declared > 2L * limit) {
            throw Problems.tooLarge(limit);
        }
        InputStream in = message.getBody();
        byte[] start = in.readNBytes(SMALL_BYTES);
        if (declared > limit || start.length > limit) {
            throw afterDropping(in, limit, Problems.tooLarge(limit));
        } else if (start.length < SMALL_BYTES) {
            requireRoom(Weight.ofText(start).total());
            return start;
        }
        try (Spool spool = new Spool()) {
            Weight weight = new Weight();
            long size = 0;
            for (int count = start.length; count > 0; count = in.readNBytes(start, 0, start.length)) {
                size += count;
                if (size > limit) {
                    throw afterDropping(in, limit, Problems.tooLarge(limit));
                }
                weight.add(start, count);
                spool.write(start, count);
            }
            requireRoom(weight.total());
            return spool.read((int) size);
        } catch (UncheckedIOException disk) {
            throw afterDropping(in, limit, Problems.unavailable("The server has no room for the body just now", disk));
        }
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

        Spool() {
            try {
                file = FileChannel.open(
                        Files.createTempFile("typer-body", null),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }

        void write(byte[] bytes, int count) {
            try {
                Channels.newOutputStream(file).write(bytes, 0, count);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }

        /** In pieces, since a channel keeps a buffer outside the heap that is as large as its largest read. */
        byte[] read(int size) {
            byte[] bytes = new byte[size];
            try {
                DataInputStream in = new DataInputStream(Channels.newInputStream(file.position(0)));
                for (long at = 0; at < size; at += SMALL_BYTES) {
                    in.readFully(bytes, (int) at, (int) Math.min(SMALL_BYTES, size - at));
                }
                return bytes;
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }

        @Override
        public void close() throws IOException {
            file.close();
        }
    }
}
