package dev.typer.webflux;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Calls the test's own server. JSON is written with single quotes. */
record DeskClient(int port) {
    static final String JSON = "application/json";
    static final String NDJSON = "application/x-ndjson";
    static final String FORM = "application/x-www-form-urlencoded";

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    record Answer(int status, HttpHeaders headers, String text) {
        JsonNode ok() {
            return json(200);
        }

        JsonNode json(int expected) {
            assertThat(status).as(text).isEqualTo(expected);
            return JsonMapper.shared().readTree(text);
        }

        JsonNode problem(int expected) {
            JsonNode problem = json(expected);
            assertThat(headers.firstValue("Content-Type")).contains("application/problem+json");
            assertThat(problem.path("status").asInt()).isEqualTo(expected);
            assertThat(text).doesNotContain("dev.typer", "java.", "Exception");
            return problem;
        }

        List<String> pointers() {
            return problem(422).path("errors").findValuesAsString("pointer");
        }
    }

    Answer get(String path, String accept) {
        return send(request(path).header("Accept", accept));
    }

    Answer post(String path, String json) {
        return send("POST", path, JSON, json);
    }

    Answer send(String method, String path, String type, String body) {
        return send(request(path).header("Content-Type", type).method(method, text(body)));
    }

    Answer postChunked(String path, String type, String body) {
        byte[] bytes = body.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
        return send(request(path)
                .header("Content-Type", type)
                .POST(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(bytes))));
    }

    Answer postPart(String path, String name, String type, String content) {
        String body = "--b\r\nContent-Disposition: form-data; name=\"%s\"\r\nContent-Type: %s\r\n\r\n%s\r\n--b--\r\n";
        return send("POST", path, "multipart/form-data; boundary=b", body.formatted(name, type, content));
    }

    Answer send(HttpRequest.Builder request) {
        HttpResponse<String> response = HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        return new Answer(response.statusCode(), response.headers(), response.body());
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(url(path))).timeout(Duration.ofSeconds(60));
    }

    String url(String path) {
        return "http://127.0.0.1:" + port + path;
    }

    static HttpRequest.BodyPublisher text(String body) {
        return HttpRequest.BodyPublishers.ofString(body.replace('\'', '"'));
    }
}
