package dev.typer.endpoints.rest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.RestEndpoint;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The client through HTTPS, on a real nginx that offers HTTP/2. */
@EnabledIfSystemProperty(
        named = "typer.nginx",
        matches = ".+",
        disabledReason = "needs -Dtyper.nginx=PATH, the nginx program, and openssl")
@Timeout(120)
class RestOverNginxTest {
    private static final IOContext CONTEXT = IOContext.defaults();

    private final IOEndpoint stored = Endpoints.memory();
    private final LoopbackServer upstream = new LoopbackServer(new ProtocolServer(stored));
    private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();
    private Nginx nginx;
    private ForgetfulRelay relay;
    private RestEndpoint tasks;

    private final RecordListener listener = new RecordListener() {
        @Override
        public void saved(JsonNode record) {
            heard.add("saved");
        }

        @Override
        public void destroyed(String id) {
            heard.add("destroyed");
        }

        @Override
        public void resync() {
            heard.add("resync");
        }
    };

    @BeforeEach
    void start(@TempDir Path directory) throws Exception {
        stored.create(RestFixture.json("{'id':1}"), CONTEXT);
        nginx = new Nginx(directory, upstream.url(""));
        relay = new ForgetfulRelay(nginx.port);
        tasks = Endpoints.restful("https://127.0.0.1:" + relay.port() + "/tasks")
                .client(nginx.client())
                .backoff(Duration.ofMillis(1), Duration.ofMillis(50));
    }

    @AfterEach
    void stop() throws IOException {
        tasks.close();
        relay.close();
        nginx.close();
        upstream.close();
    }

    @Test
    void theServerOffersHttp2() throws Exception {
        HttpRequest request =
                HttpRequest.newBuilder(tasks.locate("1", CONTEXT).orElseThrow()).build();
        assertThat(nginx.client()
                        .send(request, HttpResponse.BodyHandlers.discarding())
                        .version())
                .isEqualTo(HttpClient.Version.HTTP_2);
    }

    @Test
    void aRetryLeavesASilentConnectionBehind() {
        JsonNode record = tasks.read("1", CONTEXT);
        relay.forget();
        assertThat(tasks.timeout(Duration.ofSeconds(2)).read("1", CONTEXT)).isEqualTo(record);
    }

    @Test
    void aSubscriptionLeavesASilentConnectionBehind() throws InterruptedException {
        tasks = tasks.heartbeatTimeout(Duration.ofSeconds(1));
        tasks.subscribe(Query.all(), listener, CONTEXT);
        relay.forget();
        assertThat(heard.poll(20, TimeUnit.SECONDS)).isEqualTo("resync");
    }

    @Test
    void moreSubscriptionsThanOneConnectionHasStreamsLeaveRoomForCalls() throws InterruptedException {
        int count = 130;
        for (int i = 0; i < count; i++) {
            tasks.subscribe(Query.all(), listener, CONTEXT);
        }
        assertThat(tasks.read("1", CONTEXT)).isEqualTo(stored.read("1", CONTEXT));
        tasks.create(RestFixture.json("{}"), CONTEXT);
        for (int i = 0; i < count; i++) {
            assertThat(heard.poll(20, TimeUnit.SECONDS)).isEqualTo("saved");
        }
    }
}
