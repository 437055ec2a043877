package dev.typer.endpoints.internal.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.typer.io.EndpointException;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Splits a {@code text/event-stream} into events, however its bytes are cut into chunks.
 *
 * <p>It follows the HTML standard but for two points. Data stays bytes, so that invalid UTF-8 is refused later instead
 * of being replaced. And a named event counts even with no data.
 */
final class EventStreamParser {
    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};
    private static final Pattern MILLISECONDS = Pattern.compile("[0-9]{1,18}");

    private final int maxEventBytes;
    private final BiConsumer<String, byte[]> onEvent;
    private final Consumer<Duration> onRetry;
    private ByteArrayOutputStream line = new ByteArrayOutputStream();
    private @Nullable ByteArrayOutputStream data;
    private String type = "";
    private boolean firstLine = true;
    private boolean afterCarriageReturn;

    EventStreamParser(int maxEventBytes, BiConsumer<String, byte[]> onEvent, Consumer<Duration> onRetry) {
        this.maxEventBytes = maxEventBytes;
        this.onEvent = onEvent;
        this.onRetry = onRetry;
    }

    /** Takes the next bytes, and reports the events that they complete. */
    void feed(byte[] chunk) {
        int start = 0;
        for (int i = 0; i < chunk.length; i++) {
            if (chunk[i] == '\n' && afterCarriageReturn) {
                start = i + 1;
            } else if (chunk[i] == '\n' || chunk[i] == '\r') {
                append(chunk, start, i);
                start = i + 1;
                endLine();
            }
            afterCarriageReturn = chunk[i] == '\r';
        }
        append(chunk, start, chunk.length);
    }

    private void append(byte[] chunk, int from, int to) {
        if ((long) line.size() + (to - from) + (data == null ? 0 : data.size()) > maxEventBytes) {
            throw new EndpointException("An event is larger than the limit of " + maxEventBytes + " bytes");
        }
        line.write(chunk, from, to - from);
    }

    private void endLine() {
        byte[] bytes = line.toByteArray();
        line = new ByteArrayOutputStream();
        int mark = BYTE_ORDER_MARK.length;
        int start =
                firstLine && Arrays.equals(bytes, 0, Math.min(mark, bytes.length), BYTE_ORDER_MARK, 0, mark) ? mark : 0;
        firstLine = false;
        if (start == bytes.length) {
            dispatch();
            return;
        }
        int colon = start;
        while (colon < bytes.length && bytes[colon] != ':') {
            colon++;
        }
        int value = Math.min(colon + 1, bytes.length);
        if (value < bytes.length && bytes[value] == ' ') {
            value++;
        }
        field(new String(bytes, start, colon - start, UTF_8), Arrays.copyOfRange(bytes, value, bytes.length));
    }

    private void field(String name, byte[] value) {
        if (name.equals("event")) {
            type = new String(value, UTF_8);
        } else if (name.equals("data")) {
            if (data == null) {
                data = new ByteArrayOutputStream();
            } else {
                data.write('\n');
            }
            data.writeBytes(value);
        } else if (name.equals("retry")) {
            String text = new String(value, UTF_8);
            if (MILLISECONDS.matcher(text).matches()) {
                onRetry.accept(Duration.ofMillis(Long.parseLong(text)));
            }
        }
    }

    private void dispatch() {
        String name = type;
        ByteArrayOutputStream payload = data;
        type = "";
        data = null;
        if (payload != null || !name.isEmpty()) {
            onEvent.accept(name.isEmpty() ? "message" : name, payload == null ? new byte[0] : payload.toByteArray());
        }
    }
}
