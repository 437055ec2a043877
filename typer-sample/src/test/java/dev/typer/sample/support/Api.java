package dev.typer.sample.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** A client of one running board, over real HTTP. */
public record Api(int port) {
    static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    public record Reply(HttpResponse<String> response) {
        /** The body of a reply that must have this status. */
        public JsonNode expect(int status) {
            assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
            return JSON.readTree(response.body());
        }

        public String header(String name) {
            return response.headers().firstValue(name).orElseThrow();
        }

        /** The places of the errors in a reply that must be a 422. */
        public List<String> pointers() {
            return texts(expect(422).get("errors"), "pointer");
        }
    }

    /** One attribute of each record of an array. */
    public static List<String> texts(JsonNode records, String attribute) {
        return records.valueStream().map(each -> each.get(attribute).asString()).toList();
    }

    public String url(String path) {
        return "http://127.0.0.1:" + port + path;
    }

    public JsonNode read(String path) {
        return send("GET", path, "").expect(200);
    }

    public JsonNode create(String path, String json) {
        return send("POST", path, json).expect(201);
    }

    public JsonNode patch(String path, String json) {
        return send("PATCH", path, json).expect(200);
    }

    public void delete(String path) {
        send("DELETE", path, "").expect(200);
    }

    public Reply send(String method, String path, String json) {
        return send(method, path, "application/json", json);
    }

    /** Throws an {@link UncheckedIOException} if no answer comes. */
    public Reply send(String method, String path, String contentType, String body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url(path)))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .header("Content-Type", contentType)
                .timeout(Duration.ofSeconds(60))
                .build();
        try {
            return new Reply(HTTP.send(request, HttpResponse.BodyHandlers.ofString()));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interrupted);
        }
    }
}
