package dev.typer.sample.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A subscriber of server-sent events. It is ready once it is made. */
public final class Events implements AutoCloseable {
    private final BlockingQueue<Event> received = new LinkedBlockingQueue<>();
    private final Stream<String> lines;
    private String name;

    private record Event(String name, JsonNode data) {}

    public Events(Api api, String path) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(api.url(path)))
                .header("Accept", "text/event-stream")
                .build();
        lines = Api.HTTP.send(request, HttpResponse.BodyHandlers.ofLines()).body();
        Thread reader = new Thread(this::readAll);
        reader.setDaemon(true);
        reader.start();
        next("ready");
    }

    private void readAll() {
        try {
            lines.forEach(this::read);
        } catch (UncheckedIOException ended) {
            received.add(new Event("ended", Api.JSON.valueToTree(ended.toString())));
        }
    }

    private void read(String line) {
        String value = line.substring(line.indexOf(':') + 1).strip();
        if (line.startsWith("event:")) {
            name = value;
        } else if (line.startsWith("data:")) {
            received.add(new Event(name, Api.JSON.readTree(value)));
        }
    }

    /** The data of the next event, which must have this name. */
    public JsonNode next(String expected) throws InterruptedException {
        Event event = received.poll(30, TimeUnit.SECONDS);
        assertThat(event).as("the event %s", expected).isNotNull();
        assertThat(event.name).as(event.data.toString()).isEqualTo(expected);
        return event.data;
    }

    @Override
    public void close() {
        lines.close();
    }
}
