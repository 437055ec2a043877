package conduit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.endpoints.MemoryEndpoint.Operation;
import dev.typer.io.NotFoundException;
import dev.typer.io.RefusedException;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefusalsTest extends ApiTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            GET,    /user
            PUT,    /user
            POST,   /profiles/none/follow
            DELETE, /profiles/none/follow
            GET,    /articles/feed
            POST,   /articles
            PUT,    /articles/none
            DELETE, /articles/none
            POST,   /articles/none/favorite
            DELETE, /articles/none/favorite
            POST,   /articles/none/comments
            DELETE, /articles/none/comments/1
            """)
    void needsAToken(String method, String path) {
        send(method, path, null, "{}").expectError(401, "token", "is missing");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            GET,    /profiles/none,            profile
            POST,   /profiles/none/follow,     profile
            DELETE, /profiles/none/follow,     profile
            GET,    /articles/none,            article
            PUT,    /articles/none,            article
            DELETE, /articles/none,            article
            POST,   /articles/none/favorite,   article
            DELETE, /articles/none/favorite,   article
            GET,    /articles/none/comments,   article
            POST,   /articles/none/comments,   article
            DELETE, /articles/none/comments/1, article
            """)
    void namesWhatIsMissing(String method, String path, String subject) {
        send(method, path, signUp("ann"), "{}").expectError(404, subject, "not found");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "[]", "null", "7", "{\"user\": null}", "{\"user\": []}", "{\"user\": \"{}\"}"})
    void refusesABodyOfTheWrongShape(String body) {
        send("POST", "/users", null, body).expectError(422, "request");
        send("POST", "/users/login", null, body).expectError(422, "request");
        send("PUT", "/user", signUp("ann"), body).expectError(422, "request");
    }

    @Test
    void givesSpringsRefusalsTheSameShape() {
        send("POST", "/users", null, "").expectError(400, "Bad Request");
        send("POST", "/users", null, "{\"user\":").expectError(400, "Bad Request");
        signUp("x".repeat(1_100_000), "ann@example.com", PASSWORD).expectError(400, "Bad Request");
        for (String query : List.of("limit=-1", "offset=-1", "limit=many", "offset=99999999999")) {
            send("GET", "/articles?" + query, null).expectError(400, "Bad Request");
        }
        send("GET", "/articles?tag=%ff", null).expectError(422, "request");
        send("DELETE", "/articles/none/comments/one", null).expectError(400, "Bad Request");
        send("GET", "/nothing", null).expectError(404, "Not Found");
        send("PATCH", "/user", null).expectError(405, "Method Not Allowed");
        send(request("/users").header("Content-Type", "text/plain").POST(BodyPublishers.ofString("{}")))
                .expectError(415, "Unsupported Media Type");
    }

    @Test
    void givesAnEndpointsRefusalsTheSameShape() {
        String ann = signUp("ann");
        String article = publish(ann, "Title");

        articles.failNext(Operation.MODIFY, new NotFoundException("just deleted"));
        send("POST", article + "/favorite", ann).expectError(404, "request");

        articles.failNext(Operation.MODIFY, new RefusedException("cannot hold it", List.of()));
        send("PUT", article, ann, Map.of("article", Map.of("body", "Text"))).expectError(422, "request");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/user", "/articles/none"})
    void letsAFrontEndOfAnyOriginCallAndReadRefusals(String path) {
        Reply preflight = send(request(path)
                .header("Origin", "https://front.example")
                .header("Access-Control-Request-Method", "PUT")
                .header("Access-Control-Request-Headers", "authorization")
                .method("OPTIONS", BodyPublishers.noBody()));
        Reply refusal = send(request(path).header("Origin", "https://front.example"));

        assertThat(preflight.headers().firstValue("Access-Control-Allow-Headers"))
                .hasValue("authorization");
        assertThat(refusal.headers().firstValue("Access-Control-Allow-Origin")).hasValue("*");
    }
}
