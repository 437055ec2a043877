package dev.typer.endpoints.rest;

import static dev.typer.endpoints.rest.Answer.chunked;
import static dev.typer.endpoints.rest.Answer.drip;
import static dev.typer.endpoints.rest.Answer.end;
import static dev.typer.endpoints.rest.Answer.hangUp;
import static dev.typer.endpoints.rest.Answer.ok;
import static dev.typer.endpoints.rest.Answer.stall;
import static dev.typer.endpoints.rest.Answer.status;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.RestEndpoint;
import dev.typer.io.EndpointException;
import dev.typer.io.Query;
import dev.typer.io.UnavailableException;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class RestRetryTest extends RestFixture {
    private final CountDownLatch dropped = new CountDownLatch(1);
    private final RestEndpoint impatient = tasks.timeout(Duration.ofMillis(300)).retries(0);

    @ParameterizedTest
    @ValueSource(ints = {408, 429, 502, 503, 504})
    void aPassingFailureIsRetriedTwice(int code) {
        server.answers(status(code), status(code), ok("{'id':1}"));
        assertThat(tasks.read("1", PLAIN)).isEqualTo(json("{'id':1}"));

        server.alwaysAnswers(status(code));
        assertThatThrownBy(() -> tasks.update("1", json("{}"), PLAIN)).isInstanceOf(UnavailableException.class);
        assertThat(server.lines()).hasSize(6);
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 401, 404, 409, 500, 501})
    void anyOtherStatusIsFinal(int code) {
        server.alwaysAnswers(status(code));
        assertThatThrownBy(() -> tasks.read("1", PLAIN)).isInstanceOf(EndpointException.class);
        assertThat(server.lines()).hasSize(1);
    }

    @Test
    void postAndPatchAreNeverRepeatedOnceSent() {
        for (Answer failure : List.of(status(503), status(429), hangUp())) {
            server.answers(failure, failure);
            assertThatThrownBy(() -> tasks.create(json("{}"), PLAIN)).isInstanceOf(UnavailableException.class);
            assertThatThrownBy(() -> tasks.patch("1", json("{}"), PLAIN)).isInstanceOf(UnavailableException.class);
        }
        assertThat(server.lines()).hasSize(6);
    }

    @Test
    void aPostIsRepeatedIfNoConnectionWasMade() {
        server.stop();
        assertThatThrownBy(() -> tasks.create(json("{}"), PLAIN))
                .isInstanceOf(UnavailableException.class)
                .hasMessage("POST " + server.url("/tasks") + " failed: could not connect (3 attempts)");
    }

    @Test
    void aBodyThatIsCutOffIsFetchedAgain() {
        server.answers(chunked("application/json", "[{\"id\":1}", hangUp()), ok("[{'id':1},{'id':2}]"));
        assertThat(ids(tasks.list(Query.all(), PLAIN))).containsExactly(1, 2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRetryAfterATimeoutTakesNoOtherIdleConnection(boolean ownClient) throws Exception {
        CountDownLatch together = new CountDownLatch(4);
        server.alwaysAnswers(exchange -> {
            together.countDown();
            together.await();
            ok("{'id':1}").give(exchange);
        });
        ExecutorService callers = Executors.newCachedThreadPool();
        try (ForgetfulRelay relay =
                new ForgetfulRelay(URI.create(server.url("")).getPort())) {
            RestEndpoint shared = Endpoints.restful("http://localhost:" + relay.port() + "/tasks");
            RestEndpoint relayed = ownClient ? shared.client(HttpClient.newHttpClient()) : shared;
            callers.invokeAll(Collections.<Callable<JsonNode>>nCopies(4, () -> relayed.read("1", PLAIN)));
            relay.forget();
            assertThat(relayed.timeout(Duration.ofSeconds(1)).read("1", PLAIN)).isEqualTo(json("{'id':1}"));
        } finally {
            callers.shutdownNow();
        }
    }

    @Test
    void retryAfterIsWaitedFor() {
        server.answers(status(429).header("Retry-After", "1"), ok("{}"));
        long start = System.nanoTime();
        tasks.read("1", PLAIN);
        assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(Duration.ofSeconds(1));
    }

    @Test
    void aRetryAfterBeyondTheLongestPauseFailsAtOnce() {
        server.answers(status(503).header("Retry-After", "3600"));
        assertThatThrownBy(() -> tasks.read("1", PLAIN))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("a pause of 3600 s");
        assertThat(server.lines()).hasSize(1);
    }

    @Test
    void theTimeoutCoversHeadersAndAStalledBody() {
        for (Answer late : List.of(stall(), chunked("application/json", "{", stall()))) {
            server.answers(late);
            assertThatThrownBy(() -> impatient.read("1", PLAIN))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("no complete reply within 300 ms");
        }
    }

    @Test
    void theTimeoutCoversABodyThatTrickles() throws InterruptedException {
        server.answers(chunked("application/json", "{", drip(" ", dropped)));
        assertThatThrownBy(() -> tasks.timeout(Duration.ofSeconds(1)).retries(0).read("1", PLAIN))
                .isInstanceOf(UnavailableException.class);
        dropped.await();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anInterruptAbortsTheRequest(boolean afterHeaders) throws InterruptedException {
        Thread caller = Thread.currentThread();
        CountDownLatch returned = new CountDownLatch(1);
        Answer interrupt = exchange -> {
            caller.interrupt();
            returned.await();
        };
        server.answers(exchange -> {
            if (!afterHeaders) {
                interrupt.give(exchange);
            }
            try {
                chunked("application/json", "{", afterHeaders ? interrupt : end())
                        .give(exchange);
                drip(" ", dropped).give(exchange);
            } catch (IOException gone) {
                dropped.countDown();
            }
        });
        assertThatThrownBy(() -> tasks.read("1", PLAIN))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("interrupted");
        assertThat(Thread.interrupted()).isTrue();
        returned.countDown();
        dropped.await();
        assertThat(server.lines()).hasSize(1);
    }

    @Test
    void anInterruptedThreadSendsNothing() {
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> tasks.create(json("{}"), PLAIN)).isInstanceOf(UnavailableException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(server.lines()).isEmpty();
    }

    @Test
    void faultySettingsAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> tasks.retries(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> tasks.timeout(Duration.ZERO));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tasks.backoff(Duration.ofSeconds(2), Duration.ofSeconds(1)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tasks.recordsAt("data"))
                .withMessageContaining("start it with /");
    }
}
