package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Limits;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.Texts;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A client for a server on this machine. JSON is written with single quotes. */
record Http(int port, List<String> headers) {

    static final String JSON = "application/json";
    static final String MERGE_PATCH = "application/merge-patch+json";
    static final String JSON_PATCH = "application/json-patch+json";
    static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    Http(int port) {
        this(port, List.of());
    }

    record Reply(URI url, int status, java.net.http.HttpHeaders headers, String text) {

        JsonNode json() {
            return JsonText.parse(text, Limits.defaults());
        }

        String header(String name) {
            return headers.firstValue(name).orElse(null);
        }

        /** The path that the {@code Location} leads to. */
        String location() {
            return url.resolve(header("Location")).getRawPath();
        }

        /** The reference in the {@code Link} of that relation, or null. */
        String link(String relation) {
            Matcher link =
                    Pattern.compile("<([^>]*)>; rel=\"" + relation + "\"").matcher(String.valueOf(header("Link")));
            return link.find() ? link.group(1) : null;
        }

        /** The path and query of the next page, or null. */
        String nextPage() {
            URI next = link("next") == null ? null : url.resolve(link("next"));
            return next == null ? null : next.getRawPath() + "?" + next.getRawQuery();
        }

        Reply is(int expected) {
            assertThat(status).as(() -> Texts.printable(text)).isEqualTo(expected);
            return this;
        }

        /** Checks that it is a problem with that status, and returns it. */
        JsonNode problem(int expected) {
            is(expected);
            assertThat(header("Content-Type")).isEqualTo("application/problem+json");
            assertThat(json().path("status").asInt()).isEqualTo(expected);
            assertThat(text).doesNotContain("dev.typer", "java.", "Exception", "tools.jackson");
            return json();
        }

        List<String> pointers() {
            return problem(422)
                    .path("errors")
                    .valueStream()
                    .map(error -> error.path("pointer").asString())
                    .toList();
        }

        Reply has(String expected) {
            assertHolds(json(), expected);
            return this;
        }

        List<String> each(String key) {
            return is(200).json()
                    .valueStream()
                    .map(record -> record.path(key).asString())
                    .toList();
        }
    }

    /** Compares the values at the keys or pointers that {@code expected} has. */
    static void assertHolds(JsonNode actual, String expected) {
        json(expected)
                .forEachEntry((key, value) -> assertThat(key.startsWith("/") ? actual.at(key) : actual.path(key))
                        .as("%s in %s", key, actual)
                        .isEqualTo(value));
    }

    static JsonNode json(String text) {
        return JsonText.parse(quoted(text), Limits.defaults());
    }

    static String quoted(String text) {
        return text.replace('\'', '"');
    }

    Http with(String name, String value) {
        return new Http(
                port, Stream.concat(headers.stream(), Stream.of(name, value)).toList());
    }

    Reply get(String path) {
        return send("GET", path, null, HttpRequest.BodyPublishers.noBody());
    }

    Reply delete(String path) {
        return send("DELETE", path, null, HttpRequest.BodyPublishers.noBody());
    }

    Reply post(String path, String json) {
        return send("POST", path, JSON, json);
    }

    Reply put(String path, String json) {
        return send("PUT", path, JSON, json);
    }

    Reply patch(String path, String json) {
        return send("PATCH", path, JSON, json);
    }

    Reply form(String path, String fields) {
        return send("POST", path, "application/x-www-form-urlencoded", fields);
    }

    Reply send(String method, String path, String type, String json) {
        return send(method, path, type, quoted(json).getBytes(StandardCharsets.UTF_8));
    }

    Reply send(String method, String path, String type, byte[] body) {
        return send(method, path, type, HttpRequest.BodyPublishers.ofByteArray(body));
    }

    Reply sendChunked(String method, String path, String type, byte[] body) {
        return send(method, path, type, HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)));
    }

    private Reply send(String method, String path, String type, HttpRequest.BodyPublisher body) {
        HttpRequest.Builder request =
                (type == null ? this : with("Content-Type", type)).request(path).method(method, body);
        HttpResponse<String> response = CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        return new Reply(response.uri(), response.statusCode(), response.headers(), response.body());
    }

    HttpRequest.Builder request(String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(url(path))).timeout(Duration.ofSeconds(60));
        return headers.isEmpty() ? request : request.headers(headers.toArray(String[]::new));
    }

    String url(String path) {
        return "http://127.0.0.1:" + port + path;
    }
}
