package dev.typer.endpoints.rest;

import static dev.typer.endpoints.rest.Answer.chunked;
import static dev.typer.endpoints.rest.Answer.drip;
import static dev.typer.endpoints.rest.Answer.end;
import static dev.typer.endpoints.rest.Answer.ok;
import static dev.typer.endpoints.rest.Answer.stall;
import static dev.typer.endpoints.rest.Answer.status;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Limits;
import dev.typer.Subscription;
import dev.typer.endpoints.RestEndpoint;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import dev.typer.io.RefusedException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class RestEventsTest extends RestFixture {
    private static final String READY = "event: ready\ndata: {}\n\n";

    private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();
    private final CountDownLatch dropped = new CountDownLatch(1);
    private final CapturedLog log = new CapturedLog();
    private final List<Subscription> open = new ArrayList<>();

    private class Listener implements RecordListener {
        @Override
        public void saved(JsonNode record) {
            heard.add("saved " + record.get("id"));
        }

        @Override
        public void destroyed(String id) {
            heard.add("destroyed " + id);
        }

        @Override
        public void resync() {
            heard.add("resync");
        }
    }

    @AfterEach
    void unsubscribe() {
        open.forEach(Subscription::close);
        log.close();
    }

    private static Answer events(String text, Answer rest) {
        return chunked("text/event-stream;charset=UTF-8", text, rest);
    }

    private static String saved(int id) {
        return "event: saved\ndata: {\"id\":" + id + "}\n\n";
    }

    private Subscription subscribe(RestEndpoint endpoint) {
        Subscription subscription =
                endpoint.subscribe(Query.all().where("done", false).limit(5), new Listener(), PLAIN);
        open.add(subscription);
        return subscription;
    }

    private void expect(String... events) throws InterruptedException {
        for (String event : events) {
            assertThat(heard.poll(20, TimeUnit.SECONDS)).isEqualTo(event);
        }
    }

    @Test
    void eventsReachTheListenerInOrder() throws InterruptedException {
        server.answers(events(
                READY + saved(1) + ": beat\n\nevent: other\ndata: x\n\nevent:destroyed\ndata:{\"id\":\"a\"}\n\n",
                stall()));
        subscribe(tasks.bearerAuth(() -> "t"));
        expect("saved 1", "destroyed a");
        assertThat(server.lines()).containsExactly("GET /tasks/events?done=false");
        assertThat(server.request(0).header("Accept")).isEqualTo("text/event-stream");
        assertThat(server.request(0).header("Authorization")).isEqualTo("Bearer t");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "event: resync\ndata: {}\n\n",
                "event: resync\n\n",
                "event: saved\ndata: {oops\n\n",
                "event: destroyed\ndata: {}\n\n"
            })
    void whatCannotBeAppliedLeadsToAResync(String event) throws InterruptedException {
        server.answers(events(READY + event, stall()));
        subscribe(tasks);
        expect("resync");
    }

    @Test
    void subscribingFailsUnlessTheServerConfirmsIt() {
        server.answers(events(saved(1), stall()), status(403), status(404), ok("{}"));
        assertThatThrownBy(() -> subscribe(tasks.timeout(Duration.ofSeconds(1))))
                .hasMessageContaining("no ready event within 1000 ms");
        assertThatThrownBy(() -> subscribe(tasks)).isInstanceOf(RefusedException.class);
        assertThatThrownBy(() -> subscribe(tasks)).isInstanceOf(UnsupportedOperationException.class);
        assertThatThrownBy(() -> subscribe(tasks)).isInstanceOf(UnsupportedOperationException.class);
    }

    @Test
    void aLostStreamIsConnectedAgainBeforeTheResync() throws InterruptedException {
        server.answers(
                events(READY + "event: saved\ndata: {\"id\":1}\n", end()),
                status(503),
                status(404),
                events(READY, stall()));
        subscribe(tasks);
        expect("resync");
        assertThat(server.lines()).hasSize(4);
        assertThat(log.lines).filteredOn(line -> line.startsWith("WARNING")).hasSize(1);
    }

    @Test
    void silenceCountsAsALossAndHeartbeatsDoNot() throws InterruptedException {
        server.answers(events(READY, stall()), events(READY, drip(":\n", dropped)));
        subscribe(tasks.heartbeatTimeout(Duration.ofMillis(700)));
        expect("resync");
        assertThat(heard.poll(1, TimeUnit.SECONDS)).isNull();
        assertThat(server.lines()).hasSize(2);
    }

    @Test
    void theServersReconnectionTimeOutlivesAConnection() throws InterruptedException {
        server.answers(events("retry: 200\n" + READY, end()), events(READY, end()), events(READY, stall()));
        long start = System.nanoTime();
        subscribe(tasks);
        while (server.lines().size() < 3) {
            expect("resync");
        }
        assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(Duration.ofMillis(400));
    }

    @Test
    void noContentEndsTheSubscription() throws InterruptedException {
        server.answers(events(READY, end()), status(204));
        subscribe(tasks);
        expect("resync");
        assertThat(heard.poll(200, TimeUnit.MILLISECONDS)).isNull();
        assertThat(server.lines()).hasSize(2);
    }

    @Test
    void anOversizedEventLeadsToAResync() throws InterruptedException {
        CountDownLatch subscribed = new CountDownLatch(1);
        Answer endlessLine = exchange -> {
            subscribed.await();
            drip("x".repeat(50), dropped).give(exchange);
        };
        server.answers(events(READY, endlessLine), events(READY, stall()));
        open.add(tasks.subscribe(
                Query.all(), new Listener(), PLAIN.withLimits(Limits.defaults().withMaxReplyBytes(100))));
        subscribed.countDown();
        expect("resync");
        dropped.await();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void closingDropsTheConnection(boolean wholeEndpoint) throws Exception {
        server.answers(events(READY, drip(":\n", dropped)));
        Subscription subscription = subscribe(tasks);
        (wholeEndpoint ? tasks : subscription).close();
        dropped.await();
        assertThat(heard.poll(100, TimeUnit.MILLISECONDS)).isNull();
        assertThat(server.lines()).hasSize(1);
    }

    @Test
    void aFailingHookPausesTheStreamWithoutBeingLogged() throws InterruptedException {
        server.answers(events(READY, end()), events(READY, stall()));
        AtomicInteger calls = new AtomicInteger();
        subscribe(tasks.bearerAuth(() -> {
            if (calls.incrementAndGet() == 2) {
                throw new IllegalStateException("SECRET");
            }
            return "t";
        }));
        expect("resync");
        assertThat(log.lines)
                .anyMatch(line -> line.contains("IllegalStateException"))
                .noneMatch(line -> line.contains("SECRET"));
    }
}
