package dev.typer.sample.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodySubscribers;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** A client of one running board, over real HTTP. */
public record Api(int port, Map<String, String> headers) {
    static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    public Api(int port) {
        this(port, Map.of());
    }

    /** A client that sends that header too. */
    public Api with(String name, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(name, value);
        return new Api(port, more);
    }

    public record Reply(HttpResponse<String> response) {
        /** The body of a reply that must have this status. */
        public JsonNode expect(int status) {
            assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
            return JSON.readTree(response.body());
        }

        public String header(String name) {
            return response.headers().firstValue(name).orElseThrow();
        }

        /** The path and query that a reference in this reply leads to. */
        public String resolve(String reference) {
            return response.uri().resolve(reference).toString().replaceFirst("^http://[^/]+", "");
        }

        /** The path and query of the {@code Link} of that relation, or null. */
        public String link(String relation) {
            Matcher link =
                    Pattern.compile("<([^>]*)>; rel=\"" + relation + "\"").matcher(header("Link"));
            return link.find() ? resolve(link.group(1)) : null;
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
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url(path)))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .header("Content-Type", contentType)
                .timeout(Duration.ofSeconds(60));
        headers.forEach(request::header);
        try {
            return new Reply(HTTP.send(request.build(), Api::text));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interrupted);
        }
    }

    private static HttpResponse.BodySubscriber<String> text(HttpResponse.ResponseInfo head) {
        return head.headers().allValues("Content-Encoding").contains("gzip")
                ? BodySubscribers.mapping(BodySubscribers.ofByteArray(), Api::unzipped)
                : BodySubscribers.ofString(UTF_8);
    }

    private static String unzipped(byte[] body) {
        try (InputStream text = new GZIPInputStream(new ByteArrayInputStream(body))) {
            return new String(text.readAllBytes(), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
