package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.idOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.io.RecordListener;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import tools.jackson.databind.JsonNode;

/** A listener that writes down what it hears, as "saved 7", "destroyed 7" and "resync". */
class Heard implements RecordListener {
    private final BlockingQueue<String> events = new LinkedBlockingQueue<>();

    @Override
    public void saved(JsonNode record) {
        events.add("saved " + idOf(record));
    }

    @Override
    public void destroyed(String id) {
        events.add("destroyed " + id);
    }

    @Override
    public void resync() {
        events.add("resync");
    }

    String next() throws InterruptedException {
        return events.poll(30, TimeUnit.SECONDS);
    }

    /** Waits for the next events, which must be exactly these. */
    void expect(String... expected) throws InterruptedException {
        for (String event : expected) {
            assertThat(next()).isEqualTo(event);
        }
    }
}
