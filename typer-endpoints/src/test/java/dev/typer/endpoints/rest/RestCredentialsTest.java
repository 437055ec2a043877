package dev.typer.endpoints.rest;

import static dev.typer.endpoints.rest.Answer.hangUp;
import static dev.typer.endpoints.rest.Answer.ok;
import static dev.typer.endpoints.rest.Answer.redirect;
import static dev.typer.endpoints.rest.Answer.status;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.RestEndpoint;
import dev.typer.io.Query;
import dev.typer.io.RefusedException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.Authenticator;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RestCredentialsTest extends RestFixture {
    @RegisterExtension
    final ScriptedServer elsewhere = new ScriptedServer();

    private final RestEndpoint secured = tasks.bearerAuth(() -> "SECRET-token")
            .header("X-Api-Key", "SECRET-header")
            .secretParameter("key", () -> "SECRET-parameter");

    private static void assertCarriesNoSecret(ScriptedServer.Seen request) {
        assertThat(request.line() + request.headers().entrySet())
                .doesNotContain("SECRET")
                .doesNotContainIgnoringCase("Authorization");
    }

    private static String trace(Throwable failure) {
        StringWriter text = new StringWriter();
        failure.printStackTrace(new PrintWriter(text));
        return text.toString();
    }

    @Test
    void configuringLeavesTheOriginalAsItWas() {
        server.alwaysAnswers(ok("{}"));
        tasks.read("1", PLAIN);
        assertCarriesNoSecret(server.request(0));
    }

    @Test
    void hooksRunBeforeEveryAttemptAndTheLaterHeaderWins() {
        server.answers(status(503), ok("{}"));
        AtomicInteger calls = new AtomicInteger();
        tasks.header("x-sign", "early")
                .headers((method, url) -> Map.of("X-Sign", method + url.getPath() + calls.incrementAndGet()))
                .read("1", PLAIN);
        assertThat(server.request(1).headers().get("X-Sign")).containsExactly("GET/tasks/12");
    }

    @Test
    void basicAuthenticationComesFromTheSettingOrTheUrl() {
        server.alwaysAnswers(ok("{}"));
        tasks.basicAuth("zoë", "a:b@c").read("1", PLAIN);
        Endpoints.restful(server.url("/tasks").replace("//", "//zoë:a:b%40c@")).read("1", PLAIN);
        assertThat(server.request(0).header("Authorization"))
                .isEqualTo("Basic em/DqzphOmJAYw==")
                .isEqualTo(server.request(1).header("Authorization"));
    }

    @Test
    void credentialsAreRenewedOnce() {
        server.answers(status(401), status(201, "{'id':1}"), status(401), status(401));
        AtomicInteger token = new AtomicInteger();
        RestEndpoint renewing = tasks.bearerAuth(() -> "t" + token.get()).onUnauthorized(token::incrementAndGet);
        renewing.create(json("{}"), PLAIN);
        assertThat(server.request(1).header("Authorization")).isEqualTo("Bearer t1");
        assertThat(catchThrowableOfType(RefusedException.class, () -> renewing.read("1", PLAIN))
                        .status())
                .isEqualTo(401);
        assertThat(token).hasValue(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {301, 307, 308})
    void aRedirectWithinTheOriginKeepsMethodBodyAndCredentials(int code) {
        server.answers(redirect(code, "/v2/tasks"), ok("{'id':1}"));
        secured.create(json("{'a':1}"), PLAIN);
        assertThat(server.request(1).line()).isEqualTo("POST /v2/tasks?key=SECRET-parameter");
        assertThat(server.request(1).body()).isEqualTo("{'a':1}");
        assertThat(server.request(1).header("Authorization")).isEqualTo("Bearer SECRET-token");
    }

    @Test
    void seeOtherIsFollowedByGetAndFoundNeverRepeatsAPost() {
        server.answers(redirect(303, "/tasks/5"), ok("{'id':5}"), redirect(302, "/login"));
        assertThat(tasks.create(json("{}"), PLAIN)).isEqualTo(json("{'id':5}"));
        assertThatThrownBy(() -> tasks.create(json("{}"), PLAIN)).hasMessageContaining("is not sent on");
        assertThat(server.lines()).containsExactly("POST /tasks", "GET /tasks/5", "POST /tasks");
    }

    @ParameterizedTest
    @ValueSource(ints = {301, 302, 303, 307, 308})
    void noCredentialFollowsARedirectToAnotherOriginOrBack(int code) {
        server.answers(redirect(code, elsewhere.url("/a?key=SECRET-parameter&b=1")), ok("{}"));
        elsewhere.answers(redirect(code, server.url("/admin")));
        secured.read("1", PLAIN);
        assertThat(elsewhere.lines()).containsExactly("GET /a?b=1");
        assertCarriesNoSecret(elsewhere.request(0));
        assertCarriesNoSecret(server.request(1));
    }

    @Test
    void noCredentialFollowsANextLinkToAnotherOrigin() {
        server.answers(
                ok("[{'id':1}]").header("Link", "<" + elsewhere.url("/p2?key=SECRET-parameter") + ">; rel=next"));
        elsewhere.answers(ok("[{'id':2}]"));
        assertThat(ids(secured.list(Query.all(), PLAIN))).containsExactly(1, 2);
        assertCarriesNoSecret(elsewhere.request(0));
    }

    @Test
    void aClientThatWouldHandOutCredentialsIsKeptFromIt() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tasks.client(HttpClient.newBuilder()
                        .followRedirects(HttpClient.Redirect.NORMAL)
                        .build()));

        server.answers(redirect(307, elsewhere.url("/a")));
        HttpClient authenticating =
                HttpClient.newBuilder().authenticator(new Authenticator() {}).build();
        assertThatThrownBy(() -> tasks.client(authenticating).read("1", PLAIN)).hasMessageContaining("authenticator");
        assertThat(elsewhere.lines()).isEmpty();
    }

    @Test
    void redirectsAreBoundedAndStayWithHttp() {
        server.answers(redirect(302, "mailto:nobody"));
        server.alwaysAnswers(redirect(302, "/again"));
        assertThatThrownBy(() -> tasks.read("1", PLAIN)).hasMessageContaining("not an HTTP URL");
        assertThatThrownBy(() -> tasks.read("1", PLAIN)).hasMessageContaining("redirected more than 5 times");
    }

    @Test
    void noCredentialReachesAMessageOrTheLog() {
        RestEndpoint leaky = Endpoints.restful(
                        server.url("/tasks?sig=SECRET-query").replace("//", "//ann:SECRET-password@"))
                .header("Cookie", "a=SECRET-cookie; b=1")
                .secretParameter("key", () -> "SECRET parameter")
                .backoff(Duration.ofMillis(1), Duration.ofMillis(1));
        String echo = "SECRET-query SECRET-password SECRET-cookie SECRET parameter SECRET%20parameter";
        try (CapturedLog log = new CapturedLog()) {
            for (Answer answer : List.of(
                    status(503, "{'detail':'" + echo + "'}"),
                    status(422, "{'errors':[{'pointer':'/SECRET-query','detail':'" + echo + "'}]}"),
                    ok("SECRET-password"),
                    ok("{'a':'SECRET-password',}"),
                    redirect(307, "/again?sig=SECRET-query"),
                    hangUp())) {
                server.alwaysAnswers(answer);
                assertThat(trace(catchThrowable(() -> leaky.read("1", PLAIN))))
                        .doesNotContain("SECRET-", "SECRET ", "SECRET%");
            }
            assertThat(log.lines).isNotEmpty().noneMatch(line -> line.contains("SECRET"));
        }
        assertThat(leaky).hasToString("REST endpoint " + server.url("/tasks"));
        assertThat(leaky.locate("1", PLAIN)).contains(URI.create(server.url("/tasks/1")));
    }

    @Test
    void aFaultyHeaderOrUrlIsRefusedWithoutBeingQuoted() {
        List<Runnable> faults = List.of(
                () -> tasks.header("X-Key", "SECRET\r\nOther: 1"),
                () -> tasks.header("Authorization: SECRET", ""),
                () -> tasks.header("Host", "SECRET"),
                () -> tasks.bearerAuth(() -> "SECRET\nx").read("1", PLAIN),
                () -> Endpoints.restful("http://ann:SECRET/x@example.test/"),
                () -> Endpoints.restful("http://ann:SECRET@example.test/{?key=SECRET"));
        assertThat(faults)
                .allSatisfy(fault -> assertThat(trace(catchThrowableOfType(IllegalArgumentException.class, fault::run)))
                        .doesNotContain("SECRET"));
        assertThat(server.lines()).isEmpty();
    }
}
