package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.typer.spring.internal.web.events.EventStreams;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;

class EventsTest extends ShopFixture {

    @Autowired
    EventStreams streams;

    @BeforeEach
    void awaitEarlierSubscribers() {
        await().until(() -> streams.size() == 0);
    }

    @Test
    void everyWriteIsAnEventWithNoSecrets() {
        try (Events events = new Events(http, "/orders/events")) {
            String path = http.post("/orders", "{'title':'a\\nb','pin':'hush'}").location();
            assertThat(events.next())
                    .startsWith("saved {")
                    .contains("'title':'a\\nb'")
                    .doesNotContain("hush");

            http.delete(path);
            assertThat(events.next()).isEqualTo("destroyed {'id':" + path.substring("/orders/".length()) + "}");
        }
    }

    @Test
    void aRecordThatLeavesTheFilterIsDestroyed() {
        seed(orders, "{'id':1,'title':'a','status':'OPEN'}");
        try (Events events = new Events(http, "/orders/events?status=done")) {
            http.patch("/orders/1", "{'status':'DONE'}");
            assertThat(events.next()).startsWith("saved");

            http.patch("/orders/1", "{'status':'OPEN'}");
            assertThat(events.next()).isEqualTo("destroyed {'id':1}");
        }
        http.with("Accept", "text/event-stream").get("/orders/events?statsu=1").problem(400);
    }

    @Test
    void aStreamBeatsOutlivesTheAsyncTimeoutAndEndsWithItsClient() {
        try (Events events = new Events(http, "/orders/events")) {
            await().until(() -> events.heartbeats() >= 7);
            http.post("/orders", "{'title':'a'}");
            assertThat(events.next()).startsWith("saved");
        }
        await().until(() -> streams.size() == 0);
    }

    @Test
    void aStalledSubscriberIsDroppedAndNobodyElseWaits() throws IOException {
        seed(orders, "{'id':1,'title':'a'}");
        String large = "{'note':'" + "x".repeat(1 << 20) + "'}";
        try (Socket stalled = Events.stalled(http.port(), "/orders/events");
                Events brisk = new Events(http, "/orders/events")) {
            int writes = 0;
            while (streams.size() == 2 && writes++ < 60) {
                http.patch("/orders/1", large).is(200);
                assertThat(brisk.next().length()).isGreaterThan(1 << 20);
            }

            assertThat(streams.size()).isOne();
            assertThat(writes).isGreaterThan(16);
            http.delete("/orders/1");
            assertThat(brisk.next()).startsWith("destroyed");
            BufferedReader rest =
                    new BufferedReader(new InputStreamReader(stalled.getInputStream(), StandardCharsets.US_ASCII));
            assertThat(rest.lines()
                            .takeWhile(line -> !line.equals("0"))
                            .mapToInt(String::length)
                            .sum())
                    .as("bytes before the last chunk")
                    .isLessThan(16 << 20);
        }
    }

    @Test
    void headAnswersWithoutAStreamAndAnIdMayBeEvents() {
        assertThat(http.send("HEAD", "/orders/events", null, "").is(200).header("Content-Type"))
                .startsWith("text/event-stream");
        assertThat(streams.size()).isZero();

        seed(records, "{'id':'events','owner':'ann'}");
        http.with("X-User", "ann")
                .with("Accept", Http.JSON)
                .get("/memos/events")
                .is(200)
                .has("{'id':'events'}");
    }

    @Test
    void shutdownEndsEveryStreamAndWaitsForNone() throws IOException {
        ConfigurableApplicationContext context = SpringApplication.run(
                ShopApplication.class,
                "--server.port=0",
                "--server.address=127.0.0.1",
                "--server.shutdown=graceful",
                "--spring.lifecycle.timeout-per-shutdown-phase=10m",
                "--server.tomcat.connection-timeout=10m");
        Http other = new Http(context.getEnvironment().getRequiredProperty("local.server.port", Integer.class));
        try (Socket stalled = Events.stalled(other.port(), "/orders/events");
                Events events = new Events(other, "/orders/events")) {
            other.post("/orders", "{'title':'" + "x".repeat(12 << 20) + "'}").is(201);
            assertThat(events.next().length()).isGreaterThan(12 << 20);

            assertThat(CompletableFuture.runAsync(context::close)).succeedsWithin(Duration.ofSeconds(30));

            assertThat(events.next()).isEqualTo(Events.END);
            assertThat(stalled.getInputStream().transferTo(OutputStream.nullOutputStream()))
                    .isLessThan(12 << 20);
        }
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void shutdownLeavesNoThreadForTomcatToWarnOf(CapturedOutput log) {
        try (ConfigurableApplicationContext context =
                SpringApplication.run(ShopApplication.class, "--server.port=0", "--server.address=127.0.0.1")) {
            Http other = new Http(context.getEnvironment().getRequiredProperty("local.server.port", Integer.class));
            // Enough subscribers that requests have to start threads, whatever earlier tests have left idle.
            List<Events> streams = Stream.generate(() -> new Events(other, "/orders/events"))
                    .limit(20)
                    .toList();
            other.post("/orders", "{'title':'a'}").is(201);
            assertThat(streams).allMatch(events -> events.next().startsWith("saved"));
        }

        assertThat(log).doesNotContain("appears to have started a thread");
    }
}
