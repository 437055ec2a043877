package dev.typer.spring.internal.web.events;

import dev.typer.endpoints.internal.storage.Backlog;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** One event as it goes over the wire. Any number of streams may queue the same one. */
public final class Frame extends Backlog.Item {
    final byte[] bytes;

    /** An event whose data is JSON on one line. */
    public Frame(String name, byte[] json) {
        this(join(ascii("event: " + name + "\ndata: "), json, ascii("\n\n")));
    }

    private Frame(byte[] bytes) {
        super(bytes.length);
        this.bytes = bytes;
    }

    /** Browsers drop an event that has no data, so this one has an empty object. */
    static Frame signal(String name) {
        return new Frame(name, ascii("{}"));
    }

    static Frame heartbeat() {
        return new Frame(ascii(":\n\n"));
    }

    private static byte[] join(byte[] head, byte[] data, byte[] end) {
        return ByteBuffer.allocate(head.length + data.length + end.length)
                .put(head)
                .put(data)
                .put(end)
                .array();
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
