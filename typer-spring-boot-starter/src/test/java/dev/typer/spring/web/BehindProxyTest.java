package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.annotation.Version;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.spring.ModelController;
import java.net.URI;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.filter.UrlHandlerFilter;

/** The URLs and tags in replies, for a client that knows the server by another address. The sample tries real nginx. */
@SpringBootTest(
        classes = BehindProxyTest.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "server.address=127.0.0.1",
            "typer.verify=false",
            "server.servlet.context-path=/app",
            "server.request.header.forwarded.strategy=framework",
            "server.request.header.forwarded.naming=x-forwarded",
            "server.request.header.forwarded.use-prefix=true"
        })
class BehindProxyTest {
    private static final String ORIGIN = "https://shop.example";

    public abstract static class Slip extends Model {
        public abstract @Nullable String getId();

        @Version
        public abstract long getVersion();
    }

    @RestController
    @RequestMapping({"/api/slips", "/api/slashed/", "/api/trimmed", "/api/v1:slips", "/"})
    static class Slips extends ModelController<Slip> {
        Slips(MemoryEndpoint endpoint) {
            super(endpoint);
        }

        @Override
        protected boolean acceptsClientIds() {
            return true;
        }
    }

    @EnableAutoConfiguration
    @Import(Slips.class)
    static class Application {
        @Bean
        MemoryEndpoint slips() {
            return Endpoints.memory();
        }

        @Bean
        UrlHandlerFilter trailingSlashes() {
            return UrlHandlerFilter.trailingSlashHandler("/app/api/trimmed", "/shop/eu/api/trimmed")
                    .wrapRequest()
                    .build();
        }
    }

    /** A list's path as clients know it, and the prefix that a proxy takes off it before it adds the context path. */
    record Route(String list, String prefix, boolean tellsPrefix) {
        URI url(String query) {
            return URI.create(ORIGIN + list + query);
        }

        String inner(URI url) {
            assertThat(url.toString()).startsWith(ORIGIN + prefix);
            String rest = url.toString().substring(ORIGIN.length() + prefix.length());
            return "/app" + (rest.startsWith("/") ? "" : "/") + rest;
        }
    }

    @Autowired
    MemoryEndpoint slips;

    private Http direct;

    @BeforeEach
    void seed(@LocalServerPort int port) {
        direct = new Http(port);
        ShopFixture.seed(slips, "{'id':'a'},{'id':'b'},{'id':'c'}");
    }

    private Http through(Route route) {
        return route.tellsPrefix()
                ? direct.with("X-Forwarded-Prefix", route.prefix())
                        .with("X-Forwarded-Host", "shop.example")
                        .with("X-Forwarded-Proto", "https")
                : direct.with("Via", "1.1 proxy");
    }

    static Stream<Route> routes() {
        Stream<Route> usual = Stream.of("/api/slips", "/api/slashed/", "/api/trimmed/", "/api/v1:slips", "/")
                .flatMap(path -> Stream.of(
                        new Route("/app" + path, "/app", false),
                        new Route(path, "", false),
                        new Route("/shop/eu" + path, "/shop/eu", false),
                        new Route("/shop/eu" + path, "/shop/eu", true)));
        return Stream.concat(usual, Stream.of(new Route("/slips", "/slips", true)));
    }

    @ParameterizedTest
    @MethodSource("routes")
    void linksLeadToTheNeighbouringPages(Route route) {
        URI second = route.url("?offset=1&limit=1");
        URI first = route.url("?after=&limit=2");

        assertThat(follow(route, second, "next").each("id")).containsExactly("c");
        assertThat(follow(route, second, "prev").each("id")).containsExactly("a");
        assertThat(follow(route, first, "next").each("id")).containsExactly("c");
    }

    private Http.Reply follow(Route route, URI page, String relation) {
        String link = through(route).get(route.inner(page)).is(200).link(relation);
        return through(route).get(route.inner(page.resolve(link)));
    }

    @ParameterizedTest
    @MethodSource("routes")
    void theLocationIsTheNewRecords(Route route) {
        URI list = route.url("");

        String location =
                through(route).post(route.inner(list), "{'id':'x:y'}").is(201).header("Location");

        through(route).get(route.inner(list.resolve(location))).is(200).has("{'id':'x:y'}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api/slips/missing", "/api/slips/a:b", "/api/slips?limit=x", "/api/trimmed/?limit=x"})
    void aProblemsInstanceIsTheRequestsPath(String path) {
        Route route = new Route("/shop" + path, "/shop", false);

        String instance = through(route)
                .get(route.inner(route.url("")))
                .json()
                .get("instance")
                .asString();

        assertThat(route.url("").resolve(instance)).hasPath(route.url("").getPath());
    }

    @Test
    void aDirectClientGetsWholePathsAsItAlwaysHas() {
        assertThat(direct.post("/app/api/slips", "{'id':'d'}").is(201).header("Location"))
                .isEqualTo("/app/api/slips/d");
        assertThat(direct.get("/app/api/slips/x").problem(404).get("instance").asString())
                .isEqualTo("/app/api/slips/x");
    }

    @Test
    void aWeakTagIsRefusedWithTheTagToSendInstead() {
        Http weak = direct.with("If-Match", "W/\"1\"");
        String path = "/app/api/slips/a";

        assertThat(Stream.of(weak.put(path, "{}"), weak.patch(path, "{}"), weak.delete(path), weak.get(path)))
                .allSatisfy(reply -> assertThat(reply.problem(412).get("detail").asString())
                        .contains("weak tag W/\"1\"", "If-Match: \"1\"")
                        .doesNotContain("read it again"));
        direct.with("If-None-Match", "W/\"1\"").get(path).is(304);
        direct.with("If-Match", "\"1\"").patch(path, "{}").is(200).has("{'version':2}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "1-gzip"     | If-Match: "1"
            "1--gzip"    | If-Match: "1"
            W/"7-br"     | If-Match: "7"
            "7", W/"1"   | If-Match: "1"
            W/"7"        | If-Match: "7"
            "7"          | read it again
            W/1          | a tag is in quotes
            """)
    void eachTagThatAProxyHasChangedGetsItsRemedy(String ifMatch, String remedy) {
        Http.Reply reply = direct.with("If-Match", ifMatch).patch("/app/api/slips/a", "{}");

        assertThat(reply.problem(412).get("detail").asString()).contains(remedy);
    }
}
