package conduit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.spring.test.MockEndpoints;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.SpringBootTest.WebEnvironment;
import org.springframework.boot.test.web.server.LocalServerPort;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Calls a running Conduit over HTTP. Its endpoints are in memory, and each test finds them empty. */
@SpringBootTest(webEnvironment = WebEnvironment.RANDOM_PORT)
@MockEndpoints
abstract class ApiTest {
    static final String PASSWORD = "open sesame";

    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final JsonMapper JSON = JsonMapper.shared();

    @Autowired
    MemoryEndpoint users;

    @Autowired
    MemoryEndpoint articles;

    @Autowired
    MemoryEndpoint comments;

    @LocalServerPort
    private int port;

    record Reply(int status, HttpHeaders headers, JsonNode body) {
        JsonNode expect(int expected) {
            assertThat(status).as("The status of %s", body).isEqualTo(expected);
            return body;
        }

        void expectError(int expected, String field, String message) {
            assertThat(expect(expected)).isEqualTo(tree(Map.of("errors", Map.of(field, List.of(message)))));
        }

        /** For a message that is Typer's or Spring's, and so not part of the API. */
        void expectError(int expected, String field) {
            assertThat(expect(expected).propertyNames()).containsExactly("errors");
            assertThat(body.get("errors").propertyNames()).containsExactly(field);
            assertThat(body.get("errors").get(field).get(0).stringValue()).isNotBlank();
        }
    }

    static JsonNode tree(Object value) {
        return value instanceof String text ? JSON.readTree(text) : JSON.valueToTree(value);
    }

    static List<String> texts(JsonNode array, String pointer) {
        return array.valueStream().map(item -> item.at(pointer).stringValue()).toList();
    }

    /** The token may be null. A body that is a string is sent as it is. */
    Reply send(String method, String path, String token, Object body) {
        String text = body instanceof String raw ? raw : JSON.writeValueAsString(body);
        HttpRequest.Builder request =
                request(path).header("Content-Type", "application/json").method(method, BodyPublishers.ofString(text));
        return send(token == null ? request : request.header("Authorization", "Token " + token));
    }

    Reply send(String method, String path, String token) {
        return send(method, path, token, "");
    }

    Reply send(HttpRequest.Builder request) {
        try {
            HttpResponse<String> response = CLIENT.send(request.build(), BodyHandlers.ofString());
            return new Reply(response.statusCode(), response.headers(), tree(response.body()));
        } catch (IOException | InterruptedException failure) {
            throw new AssertionError(failure);
        }
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api" + path));
    }

    JsonNode get(String path, String token) {
        return send("GET", path, token).expect(200);
    }

    Reply signUp(String username, String email, String password) {
        Object user = Map.of("username", username, "email", email, "password", password);
        return send("POST", "/users", null, Map.of("user", user));
    }

    /** Returns the new user's token. */
    String signUp(String username) {
        Reply reply = signUp(username, username + "@example.com", PASSWORD);
        return reply.expect(201).at("/user/token").stringValue();
    }

    Reply signIn(String email, String password) {
        return send("POST", "/users/login", null, Map.of("user", Map.of("email", email, "password", password)));
    }

    /** Returns the new article's path. */
    String publish(String token, String title, String... tags) {
        Object article = Map.of("title", title, "description", "In short", "body", "At length", "tagList", tags);
        Reply reply = send("POST", "/articles", token, Map.of("article", article));
        return "/articles/" + reply.expect(201).at("/article/slug").stringValue();
    }

    JsonNode comment(String token, String article, String text) {
        Reply reply = send("POST", article + "/comments", token, Map.of("comment", Map.of("body", text)));
        return reply.expect(201).get("comment");
    }

    /** Starts the requests at one moment, each on its own thread, and returns their statuses. */
    static List<Integer> inParallel(int count, IntFunction<Reply> request) {
        ExecutorService threads = Executors.newFixedThreadPool(count);
        Phaser start = new Phaser(count);
        try {
            List<CompletableFuture<Reply>> replies = IntStream.range(0, count)
                    .mapToObj(i -> CompletableFuture.supplyAsync(
                            () -> {
                                start.arriveAndAwaitAdvance();
                                return request.apply(i);
                            },
                            threads))
                    .toList();
            return replies.stream().map(reply -> reply.join().status()).toList();
        } finally {
            threads.shutdown();
        }
    }
}
