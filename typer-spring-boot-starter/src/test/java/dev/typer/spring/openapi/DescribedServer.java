package dev.typer.spring.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.dialect.Dialects;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** A client that holds each request and reply to the server's own OpenAPI document, formats included. */
final class DescribedServer {
    static final String JSON = "application/json";

    private static final String DOCUMENT = "urn:typer:openapi";
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    final JsonNode document;

    private final int port;
    private final Schema root;

    DescribedServer(int port) {
        this.port = port;
        String text = exchange("GET", "/v3/api-docs", JSON, "").body();
        document = MAPPER.readTree(text);
        boolean is31 = document.get("openapi").asString().startsWith("3.1");
        root = SchemaRegistry.withDialect(
                        is31 ? Dialects.getOpenApi31() : Dialects.getOpenApi30(),
                        registry -> registry.schemas(Map.of(DOCUMENT, text)))
                .getSchema(SchemaLocation.of(DOCUMENT));
    }

    static JsonNode json(String singleQuoted) {
        return MAPPER.readTree(singleQuoted.replace('\'', '"'));
    }

    JsonNode get(String path) {
        return send("GET", path, JSON, null, 200);
    }

    /** Returns the reply, which must have that status. The body of a request that succeeds must fit its schema too. */
    JsonNode send(String method, String path, String type, @Nullable JsonNode body, int status) {
        HttpResponse<String> reply = exchange(method, path, type, body == null ? "" : body.toString());
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(status);
        JsonPointer operation = operation(method, path);
        if (body != null && status < 300) {
            assertThat(requestErrors(method, path, type, body))
                    .as("the body of %s %s", method, path)
                    .isEmpty();
        }
        JsonPointer responses = operation.appendProperty("responses");
        String described = document.at(responses).has("" + status) ? "" + status : "default";
        JsonNode json = MAPPER.readTree(reply.body());
        String replyType = reply.headers().firstValue("Content-Type").orElseThrow();
        assertThat(errors(responses.appendProperty(described), replyType, json))
                .as("the reply to %s %s", method, path)
                .isEmpty();
        return json;
    }

    List<String> requestErrors(String method, String path, String type, JsonNode body) {
        return errors(operation(method, path).appendProperty("requestBody"), type, body);
    }

    private static JsonPointer operation(String method, String path) {
        return JsonPointer.compile("/paths")
                .appendProperty(path.replaceFirst("\\?.*", "").replaceFirst("/\\d+$", "/{id}"))
                .appendProperty(method.toLowerCase(Locale.ROOT));
    }

    private List<String> errors(JsonPointer message, String type, JsonNode json) {
        JsonPointer schema =
                message.appendProperty("content").appendProperty(type).appendProperty("schema");
        assertThat(document.at(schema).isObject())
                .as("there is a schema at %s", schema)
                .isTrue();
        return root
                .getRefSchema(SchemaLocation.Fragment.of(schema.toString().replace("+", "%2B")))
                .validate(json, context -> context.executionConfig(config -> config.formatAssertionsEnabled(true)))
                .stream()
                .map(Object::toString)
                .toList();
    }

    private HttpResponse<String> exchange(String method, String path, String type, String body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .version(HttpClient.Version.HTTP_1_1)
                .header("Content-Type", type)
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build();
        return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
    }
}
