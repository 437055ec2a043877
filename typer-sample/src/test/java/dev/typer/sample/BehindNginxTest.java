package dev.typer.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.endpoints.Endpoints;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Query;
import dev.typer.sample.support.Api;
import dev.typer.sample.support.Api.Reply;
import dev.typer.sample.support.BoardServer;
import dev.typer.sample.support.Browser;
import dev.typer.sample.support.Events;
import dev.typer.sample.support.Nginx;
import dev.typer.sample.support.Tab;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The board behind real nginx, which compresses replies and strips the prefix {@code /board}. The board is not told. */
@Timeout(120)
class BehindNginxTest {
    private static final String TASKS = "/board/api/tasks";

    static BoardServer server;
    static Nginx nginx;
    static Api api;

    @BeforeAll
    static void start(@TempDir Path data, @TempDir Path proxy) throws IOException {
        Nginx.pathOrSkip();
        // The six seeded tasks then take three pages. Forwarded headers count only where a test has nginx send them.
        server = new BoardServer(
                data,
                0,
                "--typer.limits.max-page-size=2",
                "--server.request.header.forwarded.strategy=framework",
                "--server.request.header.forwarded.use-prefix=true");
        nginx = new Nginx(proxy, server.api(), UnaryOperator.identity());
        api = nginx.api().with("Accept-Encoding", "gzip");
    }

    @AfterAll
    static void stop() {
        if (nginx != null) {
            nginx.close();
        }
        if (server != null) {
            server.close();
        }
    }

    @Test
    void everyUrlInAReplyLeadsThroughTheProxy() {
        expectWorkingUrls(api);
    }

    private static void expectWorkingUrls(Api client) {
        Reply second = client.send("GET", TASKS + "?offset=2", "");
        assertThat(Api.texts(client.read(second.link("next")), "id")).containsExactly("5", "6");
        assertThat(Api.texts(client.read(second.link("prev")), "id")).containsExactly("1", "2");

        Reply created = client.send("POST", TASKS, "{\"title\": \"New\"}");
        String path = created.resolve(created.header("Location"));
        assertThat(client.read(path)).isEqualTo(created.expect(201));
        client.delete(path);

        Reply missing = client.send("GET", path, "");
        assertThat(missing.resolve(missing.expect(404).get("instance").asString()))
                .isEqualTo(path);

        Reply description = client.send("GET", "/board/v3/api-docs", "");
        assertThat(description.resolve(
                        description.expect(200).at("/servers/0/url").asString()))
                .isEqualTo("/board/");
        Reply explorer = client.send("GET", "/board/swagger-ui/index.html", "");
        JsonNode explorersSettings = client.read("/board/v3/api-docs/swagger-config");
        assertThat(explorer.resolve(explorersSettings.get("url").asString())).isEqualTo("/board/v3/api-docs");
    }

    @Test
    void forwardedHeadersKeepThemRightAndMendSpringsRedirects(@TempDir Path proxy) throws IOException {
        String headers = """
                proxy_set_header X-Forwarded-Prefix /board;
                proxy_set_header X-Forwarded-Host $http_host;
                proxy_set_header X-Forwarded-Proto $scheme;
                proxy_pass""";
        try (Nginx telling = new Nginx(proxy, server.api(), location -> location.replace("proxy_pass", headers))) {
            expectWorkingUrls(telling.api());

            Reply redirect = telling.api().send("GET", "/board/swagger-ui.html", "");
            assertThat(redirect.resolve(redirect.header("Location"))).isEqualTo("/board/swagger-ui/index.html");
        }
    }

    @Test
    void typersClientReadsEveryPage() {
        try (IOEndpoint tasks = Endpoints.restful(api.url(TASKS))) {
            assertThat(tasks.list(Query.all(), IOContext.defaults()).records())
                    .map(task -> task.get("id").asInt())
                    .containsExactly(1, 2, 3, 4, 5, 6);
        }
    }

    @Test
    void aTagThatCompressionHasWeakenedIsRefusedWithARemedyThatWorks() {
        Reply read = api.send("GET", TASKS + "/1", "");
        assertThat(read.header("Content-Encoding")).isEqualTo("gzip");
        assertThat(read.header("ETag")).isEqualTo("W/\"1\"");

        String detail = api.with("If-Match", read.header("ETag"))
                .send("PATCH", TASKS + "/1", "{}")
                .expect(412)
                .get("detail")
                .asString();
        assertThat(detail).contains("weak tag W/\"1\"");

        Api remedied = api.with("If-Match", detail.substring(detail.lastIndexOf(' ') + 1));
        remedied.patch(TASKS + "/1", "{}");
        assertThat(remedied.send("PATCH", TASKS + "/1", "{}").expect(412).toString())
                .contains("read it again");
    }

    @Test
    void eventsAreNotHeldBack() throws Exception {
        try (Events events = new Events(nginx.api(), TASKS + "/events")) {
            JsonNode task = api.patch(TASKS + "/2", "{\"estimate\": 21}");

            assertThat(events.next("saved")).isEqualTo(task);
        }
    }

    @Test
    void thePageListsWritesAndFollowsEvents() {
        try (Browser browser = new Browser()) {
            Tab tab = browser.open(api.url("/board/"));
            tab.expectTasks(1, 2, 3, 4, 5, 6);
            tab.find("#workload li");
            tab.expectTrue("[...document.images].every(image => image.naturalWidth > 0)");

            String id =
                    api.create(TASKS, "{\"title\": \"From afar\"}").get("id").asString();
            String card = "[data-task-id='" + id + "']";
            tab.click(card + " [data-action=edit]");
            tab.fill("#task-title", "From here");
            tab.click("#editor-save");
            tab.expectText(card + " h3", "From here");

            // A delete carries If-Match.
            tab.click(card + " [data-action=edit]");
            tab.click("#editor-delete");
            tab.click("#confirm-yes");
            tab.expectNone(card);
            api.send("GET", TASKS + "/" + id, "").expect(404);
            assertThat(tab.evaluate("performance.getEntriesByType('resource')"
                            + ".filter(each => !each.name.includes('/board/')).map(each => each.name)"))
                    .isEqualTo(List.of());

            tab.click(".masthead a");
            tab.click("#operations-label-controller-listLabel .opblock-summary-control");
            tab.click(".try-out__btn");
            tab.click(".execute");
            tab.expectText(".live-responses-table tbody .response-col_status", "200");
        }
    }
}
