package dev.typer.webflux;

import static dev.typer.webflux.DeskClient.FORM;
import static dev.typer.webflux.DeskClient.JSON;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.webflux.DeskClient.Answer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"/patch", "/patch-mono", "/fn/patch"})
class ReactivePatchTest extends OnNetty {
    private static final String MERGE_PATCH = "application/merge-patch+json";
    private static final String JSON_PATCH = "application/json-patch+json";

    @Parameter
    String path;

    private Answer patch(String type, String body) {
        return client.send("PATCH", path, type, body);
    }

    @Test
    void eachFormatAppliesAndKeepsWhatIsTheServers() {
        String[] kept = {"\"id\":7", "\"title\":\"b\"", "\"owner\":\"ann\""};

        assertThat(patch(JSON, "{'id':1,'title':'b','owner':'eve'}").text()).contains(kept);
        assertThat(patch(MERGE_PATCH, "{'title':'b','owner':null}").text()).contains(kept);
        assertThat(patch(JSON_PATCH, "[{'op':'replace','path':'/title','value':'b'}]")
                        .text())
                .contains(kept);
    }

    @Test
    void removeFalseKeepsTheOtherItems() {
        String body = "{'steps':[{'id':'b'}]}";

        assertThat(patch(JSON, body).ok().path("steps")).hasSize(1);
        assertThat(client.send("PATCH", path + "?remove=false", JSON, body).ok().path("steps"))
                .hasSize(2);
        client.send("PATCH", path + "?remove=false", MERGE_PATCH, body).problem(400);
    }

    @Test
    void refusalsHaveTheStatusesOfMvc() {
        assertThat(patch(JSON, "{'priority':-1}").pointers()).containsExactly("/priority");
        patch(JSON, "{'version':2}").problem(409);
        patch(JSON_PATCH, "[{'op':'test','path':'/title','value':'b'}]").problem(409);
        patch(JSON, "{").problem(400);
        patch(JSON, "").problem(400);
        for (String type : new String[] {"text/plain", FORM}) {
            Answer answer = patch(type, "{}");
            answer.problem(415);
            assertThat(answer.headers().firstValue("Accept-Patch").orElseThrow())
                    .contains(JSON_PATCH);
        }
    }

    @Test
    void messagesFollowTheRequestsLanguage() {
        Answer answer = client.send(client.request(path)
                .headers("Content-Type", JSON, "Accept-Language", "de")
                .method("PATCH", DeskClient.text("{'priority':-1}")));

        assertThat(answer.problem(422).at("/errors/0/detail").asString()).startsWith("muss");
    }
}
