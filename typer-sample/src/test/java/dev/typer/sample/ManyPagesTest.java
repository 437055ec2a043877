package dev.typer.sample;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.typer.sample.support.Api;
import dev.typer.sample.support.BoardServer;
import dev.typer.sample.support.Browser;
import dev.typer.sample.support.Tab;
import dev.typer.spring.ModelController;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** What a browser restricts: the connections of many tabs, and pages on another origin. */
class ManyPagesTest {
    @TempDir
    static Path data;

    static Browser browser;
    static HttpServer friend;
    static HttpServer stranger;
    static BoardServer server;
    static Api api;

    @RestController
    @RequestMapping("/shared/tasks")
    @CrossOrigin("${board.friend}")
    static class SharedTasks extends ModelController<Task> {}

    @BeforeAll
    static void start() throws IOException {
        browser = new Browser();
        friend = blankSite();
        stranger = blankSite();
        server = new BoardServer(
                data, 0, "--board.friend=" + originOf(friend), "--spring.main.sources=" + SharedTasks.class.getName());
        api = server.api();
    }

    @AfterAll
    static void closeAll() {
        if (browser != null) {
            browser.close();
            friend.stop(0);
            stranger.stop(0);
            server.close();
        }
    }

    private static HttpServer blankSite() throws IOException {
        HttpServer site = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        site.createContext("/", exchange -> {
            byte[] page = "<!doctype html><title>Elsewhere</title>".getBytes(StandardCharsets.UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, page.length);
            exchange.getResponseBody().write(page);
            exchange.close();
        });
        site.start();
        return site;
    }

    private static String originOf(HttpServer site) {
        return "http://127.0.0.1:" + site.getAddress().getPort();
    }

    @Test
    void nineTabsWithTheirOwnFiltersStayLiveWhileOthersCloseAndReload() {
        String title = "abcdefgh";
        long id = api.create("/api/tasks", "{\"title\": \"Plan\"}").get("id").asLong();
        String path = "/api/tasks/" + id;
        String card = "[data-task-id='" + id + "']";
        List<Tab> tabs = new ArrayList<>(List.of(browser.open(api.url("/")).keepVisible()));
        for (int length = 1; length <= title.length(); length++) {
            tabs.add(browser.open(api.url("/?q=~" + title.substring(0, length))).keepVisible());
        }

        api.patch(path, "{\"title\": \"~" + title + "\"}");
        tabs.forEach(tab -> tab.expectText(card + " h3", "~" + title));

        tabs.remove(0).close();
        tabs.get(0).reload();
        api.patch(path, "{\"title\": \"~abcd\"}");
        tabs.subList(0, 4).forEach(tab -> tab.expectText(card + " h3", "~abcd"));
        tabs.subList(4, 8).forEach(Tab::expectTasks);

        api.delete(path);
        tabs.forEach(Tab::expectTasks);
        tabs.forEach(Tab::close);
    }

    @Test
    void aPageOnAnAllowedOriginReadsTheHeadersWritesAndSubscribes() {
        try (Tab page = browser.visit(originOf(friend))) {
            Object seen = page.evaluate("""
                    (async tasks => {
                        const events = new EventSource(tasks + '/events');
                        const next = name => new Promise((resolve, reject) => {
                            events.addEventListener(name, resolve);
                            events.onerror = () => reject(new Error('The stream failed'));
                        });
                        const send = (method, url, headers, body) => fetch(url,
                            {method, headers: {'Content-Type': 'application/json', ...headers}, body: JSON.stringify(body)});
                        await next('ready');
                        const saved = next('saved');
                        const list = await fetch(tasks + '?limit=1&sort=id&id_lte=6');
                        const created = await send('POST', tasks, {}, {title: 'From afar'});
                        const url = new URL(created.headers.get('Location'), created.url);
                        const condition = {'If-Match': created.headers.get('ETag')};
                        const patched = await send('PATCH', url, condition, {estimate: 2});
                        const stale = await send('PUT', url, condition, {title: 'Stale'});
                        const refused = await send('PATCH', url, {'Content-Type': 'text/plain'}, {});
                        const deleted = await send('DELETE', url, {'If-Match': patched.headers.get('ETag')});
                        return {
                            total: list.headers.get('X-Total-Count'),
                            next: /rel="next"/.test(list.headers.get('Link')),
                            formats: /merge-patch/.test(refused.headers.get('Accept-Patch')),
                            statuses: [created, patched, stale, refused, deleted].map(reply => reply.status).join(),
                            heard: JSON.parse((await saved).data).title};
                    })('%s')""".formatted(api.url("/shared/tasks")));

            assertThat(seen)
                    .isEqualTo(Map.of(
                            "total", "6",
                            "next", true,
                            "formats", true,
                            "statuses", "201,200,412,415,200",
                            "heard", "From afar"));
        }
    }

    @Test
    void aPageOnAnyOtherOriginReadsNothing() {
        assertThat(api.read("/shared/tasks")).isNotEmpty();
        try (Tab page = browser.visit(originOf(stranger))) {
            assertThat(page.evaluate("fetch('" + api.url("/shared/tasks") + "').then(() => 'read', () => 'refused')"))
                    .isEqualTo("refused");
        }
    }
}
