package dev.typer.spring.internal.web.reactive;

import dev.typer.MalformedJsonException;
import dev.typer.spring.ProblemException;
import dev.typer.spring.internal.web.body.Bodies;
import dev.typer.spring.internal.web.body.Upload;
import dev.typer.spring.internal.web.problem.Problems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpRequest;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Receives a request's JSON, whole or line by line. No thread waits for the client meanwhile. */
record BodyReceiver(RequestWork work, int limit) {

    /**
     * Hands the body to the reader as UTF-8. If there is no body the result is empty, whatever the headers say.
     *
     * @param type gives the content type, or refuses it
     */
    Mono<Object> whole(ServerHttpRequest request, Supplier<MediaType> type, Function<byte[], Object> reader) {
        return Mono.using(
                () -> new Upload(request.getHeaders().getContentLength(), limit),
                upload -> pieces(request)
                        .concatMap(piece -> {
                            MediaType checked = type.get();
                            return work.run(() -> {
                                upload.add(piece);
                                return checked;
                            });
                        })
                        .reduce((first, next) -> first)
                        .flatMap(checked -> work.run(() -> reader.apply(Bodies.toUtf8(upload.finish(), checked)))),
                upload -> work.cleanUp(upload::close));
    }

    /** Hands each line that is not blank to the reader, with its index among those. The limit is for one line. */
    Flux<Object> lines(ServerHttpRequest request, MediaType type, BiFunction<byte[], Long, Object> reader) {
        return Flux.using(
                () -> new LineCollector(type, reader),
                lines -> pieces(request)
                        .concatWithValues(new byte[] {'\n'})
                        .concatMapIterable(BodyReceiver::splitAfterLineEnds, 1)
                        .concatMap(piece -> work.runBriefly(() -> lines.add(piece))),
                lines -> work.cleanUp(lines::close));
    }

    private static Flux<byte[]> pieces(ServerHttpRequest request) {
        return request.getBody()
                .map(BodyReceiver::drain)
                .filter(piece -> piece.length > 0)
                .doOnNext(piece -> Bodies.requireUncompressed(request));
    }

    private static byte[] drain(DataBuffer buffer) {
        byte[] bytes = new byte[buffer.readableByteCount()];
        buffer.read(bytes);
        DataBufferUtils.release(buffer);
        return bytes;
    }

    private static List<byte[]> splitAfterLineEnds(byte[] bytes) {
        List<byte[]> pieces = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= bytes.length; end++) {
            if (bytes[end - 1] == '\n' || end == bytes.length) {
                pieces.add(Arrays.copyOfRange(bytes, start, end));
                start = end;
            }
        }
        return pieces;
    }

    /** The first byte that is neither white space nor a byte-order mark, or -1. */
    static int firstByte(byte[] utf8) {
        boolean isMarked =
                utf8.length >= 3 && utf8[0] == (byte) 0xEF && utf8[1] == (byte) 0xBB && utf8[2] == (byte) 0xBF;
        for (int i = isMarked ? 3 : 0; i < utf8.length; i++) {
            if (" \t\r\n".indexOf(utf8[i]) < 0) {
                return Byte.toUnsignedInt(utf8[i]);
            }
        }
        return -1;
    }

    private final class LineCollector {
        private final MediaType type;
        private final BiFunction<byte[], Long, Object> reader;
        private Upload upload = new Upload(-1, limit);
        private long lines;
        private long items;

        LineCollector(MediaType type, BiFunction<byte[], Long, Object> reader) {
            this.type = type;
            this.reader = reader;
        }

        /** The item that this piece completes, or null. */
        synchronized @Nullable Object add(byte[] piece) {
            if (piece[piece.length - 1] != '\n') {
                upload.add(piece);
                return null;
            }
            upload.add(Arrays.copyOf(piece, piece.length - 1));
            byte[] line = upload.finish();
            upload = new Upload(-1, limit);
            lines++;
            try {
                return firstByte(line) < 0 ? null : reader.apply(Bodies.toUtf8(line, type), items++);
            } catch (ProblemException refusal) {
                throw refusal.getCause() instanceof MalformedJsonException malformed
                        ? Problems.malformed(atThisLine(malformed))
                        : refusal;
            }
        }

        private MalformedJsonException atThisLine(MalformedJsonException inLine) {
            String reason = inLine.getMessage().substring(inLine.getMessage().indexOf(": ") + 2);
            return new MalformedJsonException(
                    reason, (int) Math.min(lines, Integer.MAX_VALUE), Math.max(1, inLine.column()), inLine);
        }

        synchronized void close() {
            upload.close();
        }
    }
}
