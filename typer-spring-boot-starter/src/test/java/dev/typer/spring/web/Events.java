package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** An event stream as a browser reads it. */
final class Events implements AutoCloseable {

    static final String END = "end";

    private final BlockingQueue<String> events = new LinkedBlockingQueue<>();
    private final AtomicInteger heartbeats = new AtomicInteger();
    private final Stream<String> lines;

    /** Connects, and waits for {@code ready}. */
    Events(Http http, String path) {
        HttpResponse<Stream<String>> response = Http.CLIENT
                .sendAsync(
                        http.with("Accept", "text/event-stream").request(path).build(),
                        HttpResponse.BodyHandlers.ofLines())
                .join();
        assertThat(response.statusCode()).isEqualTo(200);
        lines = response.body();
        Thread reader = new Thread(this::read);
        reader.setDaemon(true);
        reader.start();
        assertThat(next()).isEqualTo("ready {}");
    }

    private void read() {
        String name = "";
        try {
            for (Iterator<String> each = lines.iterator(); each.hasNext(); ) {
                String line = each.next();
                if (line.startsWith(":")) {
                    heartbeats.incrementAndGet();
                } else if (line.startsWith("event: ")) {
                    name = line.substring("event: ".length());
                } else if (line.startsWith("data: ")) {
                    events.add(name + " " + line.substring("data: ".length()));
                }
            }
            events.add(END);
        } catch (UncheckedIOException broken) {
            events.add("broken");
        }
    }

    /** The next event's name and data, with single quotes. */
    String next() {
        try {
            return Objects.requireNonNull(events.poll(20, TimeUnit.SECONDS), "no event came")
                    .replace('"', '\'');
        } catch (InterruptedException interrupted) {
            throw new AssertionError(interrupted);
        }
    }

    int heartbeats() {
        return heartbeats.get();
    }

    /** A subscriber that reads as far as {@code ready}, and no further. */
    static Socket stalled(int port, String path) throws IOException {
        Socket socket = new Socket();
        socket.setReceiveBufferSize(4096);
        socket.setSoTimeout(20_000);
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        socket.getOutputStream()
                .write(("GET " + path + " HTTP/1.1\r\nHost: localhost\r\n\r\n").getBytes(StandardCharsets.US_ASCII));
        BufferedReader in =
                new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.US_ASCII));
        assertThat(in.lines().anyMatch("event: ready"::equals)).isTrue();
        return socket;
    }

    @Override
    public void close() {
        lines.close();
    }
}
