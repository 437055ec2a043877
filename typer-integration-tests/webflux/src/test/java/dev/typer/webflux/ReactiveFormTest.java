package dev.typer.webflux;

import static dev.typer.webflux.DeskClient.FORM;
import static dev.typer.webflux.DeskClient.JSON;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.webflux.DeskClient.Answer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReactiveFormTest extends OnNetty {
    private Answer submit(String path, String fields) {
        return client.send("POST", path, FORM, fields);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/form", "/form-marked", "/form-mono"})
    void aFormIsBoundAndCheckedWithoutItsReadOnlyFields(String path) {
        assertThat(submit(path + "?priority=2", "title=a&owner=eve&steps[0].id=s")
                        .text())
                .contains("\"title\":\"a\"", "\"priority\":2", "\"owner\":\"\"", "[{\"id\":\"s\"}]");
        assertThat(submit(path, "priority=many&agent=9").pointers())
                .containsExactlyInAnyOrder("/priority", "/agent", "/title");
    }

    @Test
    void pathVariablesAndMultipartFieldsAreBoundToo() {
        assertThat(client.get("/form/path?title=query", JSON)
                        .ok()
                        .at("/0/title")
                        .asString())
                .isEqualTo("path");
        assertThat(client.postPart("/form", "title", "text/plain", "part")
                        .ok()
                        .at("/0/title")
                        .asString())
                .isEqualTo("part");
    }

    @Test
    void aHandlerCanTakeTheReport() {
        assertThat(submit("/form-result", "title=a&priority=-1").text()).isEqualTo("[\"priority\"]");
        assertThat(submit("/form-result", "title=a").text()).isEqualTo("[]");
    }

    @Test
    void anExistingModelKeepsWhatIsTheServers() {
        assertThat(submit("/form-stored", "id=1&title=b&owner=eve").text())
                .contains("\"id\":7", "\"title\":\"b\"", "\"owner\":\"ann\"");
        assertThat(submit("/form-unbound", "title=b").text()).contains("\"title\":\"Stored\"");
        submit("/form-stored", "version=2").problem(409);
    }

    @Test
    void aFormThatCannotBeReadIsTheClientsFault() {
        submit("/form", "title=%zz").problem(400);
        submit("/form", "title=" + "x".repeat(300_000)).problem(413);
    }

    @Test
    void aFunctionalEndpointCannotBindAModel() {
        assertThat(submit("/fn/form", "title=a&owner=eve").status()).isEqualTo(500);
    }
}
