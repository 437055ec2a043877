package dev.typer.endpoints.internal.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.typer.MalformedJsonException;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.Texts;
import dev.typer.io.IOContext;
import dev.typer.io.RecordListener;
import dev.typer.io.UnavailableException;
import java.io.IOException;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;

/** One open connection of server-sent events, which it hands to a listener as changes of records. */
final class EventStream implements AutoCloseable {
    private final Reply reply;
    private final Body body;
    private final RecordListener sink;
    private final IOContext context;
    private final EventStreamParser parser;
    private boolean ready;

    EventStream(Reply reply, Body body, RecordListener sink, IOContext context, Consumer<Duration> onRetry) {
        this.reply = reply;
        this.body = body;
        this.sink = sink;
        this.context = context;
        this.parser = new EventStreamParser(context.limits().maxReplyBytes(), this::deliver, onRetry);
    }

    /** Reads until the server confirms the subscription, and closes the stream if it does not. */
    void awaitReady(Duration timeout) throws InterruptedException {
        long deadline = System.nanoTime() + timeout.toNanos();
        boolean confirmed = false;
        try {
            while (!ready) {
                read(deadline, "sent no ready event within", timeout);
            }
            confirmed = true;
        } finally {
            if (!confirmed) {
                close();
            }
        }
    }

    /** Delivers the events of the next bytes that arrive, or throws if the stream is lost. */
    void readMore(Duration longestSilence) throws InterruptedException {
        read(System.nanoTime() + longestSilence.toNanos(), "was silent for", longestSilence);
    }

    @Override
    public void close() {
        body.close();
    }

    private void read(long deadline, String lateness, Duration allowed) throws InterruptedException {
        byte[] chunk;
        try {
            chunk = body.next(deadline);
        } catch (IOException failure) {
            throw lost(
                    failure instanceof HttpTimeoutException
                            ? lateness + " " + allowed.toMillis() + " ms"
                            : "was cut off");
        }
        if (chunk == null) {
            throw lost("ended");
        }
        parser.feed(chunk);
    }

    private UnavailableException lost(String how) {
        return new UnavailableException(reply.request + ": the event stream " + how);
    }

    private void deliver(String type, byte[] data) {
        switch (type) {
            case "ready" -> ready = true;
            case "resync" -> sink.resync();
            case "saved", "destroyed" -> deliverChange(type, data);
            default -> {}
        }
    }

    private void deliverChange(String type, byte[] data) {
        JsonNode record;
        try {
            record = JsonText.parse(data, UTF_8, context.limits());
        } catch (MalformedJsonException failure) {
            skip(type, reply.safe(failure.getMessage()));
            return;
        }
        String id = context.idOf(record);
        if (id == null) {
            skip(type, "it has no " + Texts.quote(context.idKey()));
        } else if (type.equals("saved")) {
            sink.saved(record);
        } else {
            sink.destroyed(id);
        }
    }

    private void skip(String type, String why) {
        Call.LOG.log(
                System.Logger.Level.WARNING,
                () -> reply.request + ": listing again after an unreadable " + type + " event: " + why);
        sink.resync();
    }
}
