package dev.typer.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.sample.support.Api;
import dev.typer.sample.support.BoardServer;
import dev.typer.sample.support.Browser;
import dev.typer.sample.support.Tab;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import tools.jackson.databind.JsonNode;

/** The page in two tabs, against the real server. */
class BrowserTest {
    @TempDir
    static Path data;

    static Browser browser;
    static BoardServer server;
    static Api api;
    static Tab first;
    static Tab second;

    long id;
    String path;
    String card;

    @BeforeAll
    static void openTwoTabs() throws IOException {
        browser = new Browser();
        server = new BoardServer(data, 0);
        api = server.api();
        first = browser.open(api.url("/"));
        first.find("#workload li");
        first.resize(1200, 642);
        first.screenshot("desktop");
        first.resize(375, 760);
        first.screenshot("phone");
        first.resize(1200, 800);
        second = browser.open(api.url("/"));
    }

    @AfterAll
    static void closeAll() {
        if (browser != null) {
            browser.close();
        }
        if (server != null) {
            server.close();
        }
    }

    @BeforeEach
    void addTask() {
        JsonNode task = api.create("/api/tasks", """
                {"title": "Plan", "checklist": [{"id": "a", "text": "One"}, {"id": "b", "text": "Two"}]}""");
        id = task.get("id").asLong();
        path = "/api/tasks/" + id;
        card = "[data-task-id='" + id + "']";
    }

    @AfterEach
    void removeTask() {
        api.send("DELETE", path, "");
        first.evaluate("document.getElementById('filter-clear').click()");
        for (Tab tab : List.of(first, second)) {
            tab.evaluate("document.querySelectorAll('dialog').forEach(dialog => dialog.close())");
            tab.expectNone(card);
        }
    }

    private void edit(Tab tab) {
        tab.click(card + " [data-action=edit]");
    }

    private static void save(Tab tab) {
        tab.click("#editor-save");
        tab.expectNone("#editor[open]");
    }

    @Test
    void anEditShowsInTheOtherTab() {
        edit(first);
        first.fill("#task-title", "Plan the launch");
        first.fill("#task-estimate", "13");
        first.fill("#task-budget", "12345678901234567890.10");
        first.click("#task-assignee option[value='2']");
        first.click("#task-labels label:has([value='3'])");
        first.click("[data-pointer='/checklist/1'] [data-part=done]");
        save(first);

        second.expectText(card + " h3", "Plan the launch");
        second.expectText(card + " [data-field=budget]", "12345678901234567890.10");
        second.expectText(card + " [data-field=assignee]", "Grace Hopper");
        second.expectText(card + " [data-field=labels]", "docs");
        second.expectText(card + " [data-field=checklist]", "1/2");
        second.expectText("#workload [data-user-id='2'] [data-field=estimate]", "16");

        second.click(card + " [data-action=move-on]");
        first.find("[data-status=DOING] " + card);
    }

    @Test
    void eachErrorStandsBesideItsField() throws IOException {
        edit(first);
        first.fill("#task-title", "");
        first.fill("#task-estimate", "many");
        first.fill("[data-pointer='/checklist/1'] [data-part=text]", "");
        first.click("#editor-save");

        first.find("#task-title:focus ~ [data-error-for='/title']");
        first.find("#task-estimate[aria-invalid] ~ [data-error-for='/estimate']");
        first.find("[data-pointer='/checklist/1'] [data-error-for='/checklist/1/text']");
        first.expectNone("[data-pointer='/checklist/0'] [data-error-for]");
        first.screenshot("errors");
        assertThat(api.read(path).get("version").asInt()).isEqualTo(1);
    }

    @Test
    void aConflictKeepsTheTypingAndTheOtherEdit() throws IOException {
        edit(second);
        second.fill("#task-title", "Mine");
        edit(first);
        first.fill("#task-title", "Theirs");
        first.fill("#task-estimate", "8");
        save(first);

        second.click("#editor-save");
        second.expectText("#editor-notice[data-kind=conflict] h3", "Someone else changed this task");
        second.expectValue("#task-title", "Mine");
        second.screenshot("conflict");
        assertThat(api.read(path).get("title").asString()).isEqualTo("Theirs");

        save(second);
        first.expectText(card + " h3", "Mine");
        first.expectText(card + " [data-field=estimate]", "8");
    }

    @Test
    void typingOutlivesTheDeletionOfItsTask() {
        edit(first);
        first.fill("#task-title", "Rescued");
        api.delete(path);
        first.click("#editor-save");
        first.find("#editor-notice[data-kind=deleted]");
        save(first);

        JsonNode rescued = api.read("/api/tasks?title=Rescued").get(0);
        assertThat(Api.texts(rescued.get("checklist"), "text")).containsExactly("One", "Two");
        api.delete("/api/tasks/" + rescued.get("id"));
    }

    @Test
    void markupInATitleStaysText() {
        String markup = "<img src=x onerror=alert(1)>";
        edit(first);
        first.fill("#task-title", markup);
        save(first);

        for (Tab tab : List.of(first, second)) {
            tab.expectText(card + " h3", markup);
            tab.expectNone("main img");
        }
        edit(second);
        second.click("#editor-delete");
        second.expectText("#confirm-text", markup);
        second.expectNone("dialog img");
    }

    @Test
    void theKeyboardAloneCreatesMovesEditsAndDeletes() {
        try (Tab tab = browser.open(api.url("/"))) {
            tab.press(Keys.TAB, Keys.TAB);
            tab.find("#new-task:focus");
            tab.press(Keys.ENTER);
            tab.find("#task-title:focus");
            tab.press("Typed", Keys.ENTER);
            tab.expectNone("#editor[open]");
            String typed =
                    "[data-task-id='" + api.read("/api/tasks?title=Typed").at("/0/id") + "']";
            tab.find(typed + " :focus");

            tab.press(Keys.ARROW_UP);
            tab.find(card + " :focus");
            tab.press(Keys.ARROW_DOWN);
            tab.pressWithShift(Keys.ARROW_RIGHT);
            tab.find("[data-status=DOING] " + typed + " :focus");

            tab.press(Keys.ENTER);
            tab.find("#task-title:focus");
            tab.press(Keys.END, " twice", Keys.ENTER);
            tab.expectText(typed + " :focus", "Typed twice");

            tab.press(Keys.DELETE);
            tab.find("#confirm-no:focus");
            tab.press(Keys.TAB, Keys.ENTER);
            tab.expectNone(typed);
            assertThat(api.read("/api/tasks?status=DOING")).hasSize(2);
        }
    }

    @Test
    void theBoardAndTheEditorFitAPhone() throws IOException {
        api.patch(path, "{\"title\": \"" + "W".repeat(200) + "\"}");
        try (Tab phone = browser.open(api.url("/"))) {
            phone.resize(340, 700);
            phone.find(card);
            assertThat(phone.evaluate("document.documentElement.scrollWidth <= innerWidth"))
                    .isEqualTo(true);

            phone.click("[data-task-id='1'] [data-action=edit]");
            phone.find("#editor-save");
            assertThat(phone.evaluate("""
                    [...document.querySelectorAll('#editor :is(input, select, button)')]
                        .every(control => control.getBoundingClientRect().right <= innerWidth)""")).isEqualTo(true);
            phone.screenshot("phone-editor");
        }
    }

    @Test
    void filtersCombineAndOutliveAReload() throws IOException {
        try (Tab tab = browser.open(api.url("/?labels=bug&assignee=null&colour=red"))) {
            tab.expectTasks(2, id);
            tab.expectValue("#filter-assignee", "null");
            tab.click("#filter-assignee [value='1']");
            tab.click("#filter-label [value='2']");
            tab.expectTasks(1, 5);
            tab.fill("#filter-search", "SKETCH the");
            tab.expectTasks(1);

            tab.reload();
            tab.expectText("#filter-result", "1 task matches");
            tab.expectTasks(1);
            tab.expectValue("#filter-search", "SKETCH the");
            tab.expectValue("#filter-label", "2");
            tab.expectValue("#filter-assignee", "1");

            tab.click("#filter-label [value='1']");
            tab.expectText("#filter-result", "No tasks match these filters");
            tab.resize(340, 700);
            tab.preferDarkColors();
            tab.screenshot("phone-filtered");
            tab.expectTrue("document.documentElement.scrollWidth <= innerWidth");

            tab.click("#filter-clear");
            tab.expectTasks(1, 2, 3, 4, 5, 6, id);
            tab.expectValue("#filter-search:focus", "");
            assertThat(tab.evaluate("location.href")).isEqualTo(api.url("/"));
        }
    }

    @Test
    void aSearchIsPlainText() {
        api.patch(path, "{\"title\": \"<b>R&D</b> is 100% null+void #1\"}");
        for (String text : List.of("<b>R&D", "%", "null", "+void #")) {
            first.fill("#filter-search", text + Keys.ENTER);
            assertThat(first.evaluate("new URLSearchParams(location.search).get('q')"))
                    .isEqualTo(text);
            first.expectTasks(id);
        }
        // On a card, these keys would move the task and ask to delete it.
        first.pressWithShift(Keys.ARROW_LEFT);
        first.press(Keys.DELETE, Keys.BACK_SPACE);
        first.expectValue("#filter-search:focus", "+void");
        first.expectNone("dialog[open], #filters b, .card b");
    }

    @Test
    void aSearchWaitsForAPauseAndALateReplyIsIgnored() {
        first.evaluate("""
                (send => {
                    window.fetch = async (url, options) => {
                        const search = new URL(url, location.href).searchParams.get('q');
                        const reply = await send(url, options);
                        if (search !== 'invoice') return reply;
                        const text = await reply.text();
                        await new Promise(resolve => window.release = resolve);
                        window.fetch = send;
                        return {ok: true, headers: reply.headers, text: async () => text};
                    };
                })(window.fetch)""");
        // From a script, so that a busy machine cannot stretch the pauses between the letters.
        Object addressesWhileTyping = first.evaluate("""
                [...'invoice'].map(letter => {
                    const box = document.getElementById('filter-search');
                    box.value += letter;
                    box.dispatchEvent(new Event('input'));
                    return location.search;
                }).join('')""");
        assertThat(addressesWhileTyping).isEqualTo("");
        first.expectTrue("'release' in window");
        first.fill("#filter-search", "Plan" + Keys.ENTER);
        first.expectTasks(id);

        first.evaluate("release()");
        api.patch(path, "{\"estimate\": 4}");
        first.expectText(card + " [data-field=estimate]", "4");
        first.expectTasks(id);
    }

    @Test
    void aTaskThatStopsMatchingIsNotDeleted() {
        first.click("#filter-assignee [value='null']");
        first.expectTasks(2, id);
        edit(first);
        first.fill("#task-title", "Mine");
        api.patch(path, "{\"assignee\": 2}");
        first.expectTasks(2);

        first.click("#editor-save");
        first.find("#editor-notice[data-kind=conflict]");
        save(first);
        first.expectText("#toast p", "Saved “Mine”. It is hidden because it does not match the filters.");
        first.expectTasks(2);

        api.patch(path, "{\"assignee\": null}");
        first.expectText(card + " h3", "Mine");
        edit(first);
        first.click("#task-assignee option[value='3']");
        save(first);
        first.expectTasks(2);
    }

    @Test
    void aFilteredBoardShowsOnlyNewTasksThatMatchButCountsAll() throws IOException {
        first.fill("#filter-search", "plan" + Keys.ENTER);
        first.expectTasks(id);
        first.click("#new-task");
        first.fill("#task-title", "Other" + Keys.ENTER);
        first.find("#toast[data-kind=note] p");
        first.expectTasks(id);
        first.screenshot("filtered");

        String unseen = "/api/tasks/"
                + api.create("/api/tasks", "{\"title\": \"Unseen\", \"assignee\": 2, \"estimate\": 2}")
                        .get("id");
        first.expectText("#workload [data-user-id='2'] [data-field=estimate]", "5");
        api.delete(unseen);

        first.click("#new-task");
        first.fill("#task-title", "Plan B" + Keys.ENTER);
        first.expectText(".card :focus", "Plan B");
        first.expectNone("#toast p");
        for (String made : Api.texts(api.read("/api/tasks?title=Other&title=Plan+B"), "id")) {
            api.delete("/api/tasks/" + made);
        }
    }

    @Test
    void bothTabsCatchUpAfterARestart() {
        second.find(card);
        server.close();
        second.find("#connection[data-state=offline]");
        // On another port, so that no event can tell the tabs of this write.
        try (BoardServer elsewhere = new BoardServer(data, 0)) {
            elsewhere.api().patch(path, """
                    {"title": "Changed while down", "status": "DONE"}""");
        }
        server = new BoardServer(data, api.port());

        for (Tab tab : List.of(first, second)) {
            tab.expectText("[data-status=DONE] " + card + " h3", "Changed while down");
            tab.find("#connection[data-state=live]");
        }
    }

    @Test
    void aBrowserWithoutSharedWorkersStillFollowsTheServer() {
        try (Tab tab = browser.visit("about:blank")) {
            tab.driver()
                    .executeCdpCommand(
                            "Page.addScriptToEvaluateOnNewDocument", Map.of("source", "delete window.SharedWorker"));
            tab.driver().get(api.url("/"));
            tab.find(card);
            api.patch(path, "{\"title\": \"Heard\"}");

            tab.expectText(card + " h3", "Heard");
            assertThat(tab.evaluate("'SharedWorker' in window")).isEqualTo(false);
        }
    }

    @Test
    void swaggerUiIsOneLinkAway() {
        try (Tab tab = browser.open(api.url("/"))) {
            tab.click(".masthead a");
            tab.find(".opblock-patch [data-path='/api/tasks/{id}']");
        }
    }
}
