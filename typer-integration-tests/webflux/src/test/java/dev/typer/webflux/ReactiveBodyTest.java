package dev.typer.webflux;

import static dev.typer.webflux.DeskClient.FORM;
import static dev.typer.webflux.DeskClient.JSON;
import static dev.typer.webflux.DeskClient.NDJSON;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.webflux.DeskClient.Answer;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class ReactiveBodyTest extends OnNetty {
    /** Each way in which a handler takes a model: the body around the model's JSON, and the model's pointer. */
    enum Route {
        MODEL("/one", JSON, "%s", ""),
        GENERIC("/generic", JSON, "%s", ""),
        MONO("/mono", JSON, "%s", ""),
        OPTIONAL("/optional", JSON, "%s", ""),
        ENTITY("/entity", JSON, "%s", ""),
        ENTITY_OF_MONO("/entity-mono", JSON, "%s", ""),
        LIST("/list", JSON, "[%s]", "/0"),
        COLLECTION("/collection", JSON, "[%s]", "/0"),
        RECORD("/batch", JSON, "{'source':'s','tickets':[%s]}", "/tickets/0"),
        FLUX_OF_ARRAY("/flux", JSON, " [%s]", "/0"),
        FLUX_OF_OBJECT("/flux", JSON, "%s", ""),
        FLUX_OF_LINES("/flux", NDJSON, "%s\n", "/0"),
        PART("/part", JSON, "%s", ""),
        PARTS("/parts", JSON, "%s", ""),
        FUNCTIONAL_MONO("/fn/one", JSON, "%s", ""),
        FUNCTIONAL_ARRAY("/fn/many", JSON, "[%s]", "/0"),
        FUNCTIONAL_LINES("/fn/many", "application/jsonl", "%s", "/0");

        final String path;
        final String type;
        final String frame;
        final String pointer;

        Route(String path, String type, String frame, String pointer) {
            this.path = path;
            this.type = type;
            this.frame = frame;
            this.pointer = pointer;
        }
    }

    private Answer send(Route route, String json) {
        return send(route, route.type, json);
    }

    private Answer send(Route route, String type, String json) {
        String body = route.frame.formatted(json);
        return route.path.startsWith("/part")
                ? client.postPart(route.path, "ticket", type, body)
                : client.send("POST", route.path, type, body);
    }

    @ParameterizedTest
    @EnumSource
    void aReadOnlyValueIsNotTaken(Route route) {
        JsonNode ticket =
                send(route, "{'title':'a','priority':'2','owner':'eve'}").ok().get(0);

        assertThat(ticket.path("priority").asInt()).isEqualTo(2);
        assertThat(ticket.path("owner").asString()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void oneReportHasUnknownKeysChecksConstraintsAndReferences(Route route) {
        assertThat(send(route, "{'titel':'a','priority':-1,'agent':9}").pointers())
                .containsExactlyInAnyOrderElementsOf(List.of("/titel", "/title", "/priority", "/agent").stream()
                        .map(route.pointer::concat)
                        .toList());
    }

    @ParameterizedTest
    @EnumSource
    void validatorBeansRun(Route route) {
        assertThat(send(route, "{'title':'spam'}").pointers()).containsExactly(route.pointer + "/title");
    }

    @ParameterizedTest
    @EnumSource
    void malformedOrTooDeepJsonIsRefusedWithItsPlace(Route route) {
        JsonNode malformed = send(route, "{'title':}").problem(400);
        JsonNode deep =
                send(route, "{'x':" + "[".repeat(30) + "]".repeat(30) + "}").problem(400);

        assertThat(malformed.path("line").asInt()).isEqualTo(1);
        assertThat(malformed.path("instance").asString()).isEqualTo(route.path);
        assertThat(deep.path("detail").asString()).contains("limit of 20");
    }

    @ParameterizedTest
    @EnumSource
    void anotherContentTypeIsRefused(Route route) {
        for (String type : List.of("application/xml", "application/merge-patch+json")) {
            Answer answer = send(route, type, "{'title':'a'}");

            answer.problem(415);
            assertThat(answer.headers().firstValue("Accept")).contains(JSON);
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "PARTS?")
    void typersSizeLimitHoldsInPlaceOfTheCodecs(Route route) {
        String fits = route.frame.formatted("{'title':'" + "é".repeat(400_000) + "'}");
        String tooLarge = route.frame.formatted("{'title':'" + "x".repeat(1_100_000) + "'}");

        assertThat(client.postChunked(route.path, route.type, fits)
                        .ok()
                        .at("/0/title")
                        .asString())
                .isEqualTo("é".repeat(400_000));
        client.postChunked(route.path, route.type, tooLarge).problem(413);
        client.send("POST", route.path, route.type, tooLarge).problem(413);
    }

    @Test
    void aProblemHasTheMembersThatItHasInMvc() {
        assertThat(client.post("/one", "{'title':'a','titel':'b'}").text()).isEqualTo("""
                {"title":"Unprocessable Content","status":422,"detail":"The request has 1 error","instance":"/one",\
                "errors":[{"pointer":"/titel","detail":"unknown key; did you mean \\"title\\"?","code":"unknown"}]}""");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/one", "/mono", "/flux", "/list"})
    void aRequiredBodyMustBeThere(String path) {
        assertThat(client.post(path, "").problem(400).path("detail").asString()).contains("the input is empty");
        client.post(path, "null").problem(422);
        client.send("POST", path, FORM, "title=a").problem(415);
        client.send("POST", path, JSON + ";charset=none", "{}").problem(415);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/optional", "/nullable"})
    void anOptionalBodyMayBeAbsent(String path) {
        assertThat(client.send(client.request(path).POST(HttpRequest.BodyPublishers.noBody()))
                        .ok())
                .isEmpty();
    }

    @Test
    void encodingsAreThoseOfMvc() {
        byte[] utf16 = "[{\"title\":\"é\"}]".getBytes(StandardCharsets.UTF_16);
        byte[] marked = "\uFEFF[{\"title\":\"é\"}]".getBytes(StandardCharsets.UTF_8);
        HttpRequest.Builder request = client.request("/flux").header("Content-Type", JSON);

        for (byte[] body : List.of(utf16, marked)) {
            assertThat(client.send(request.POST(HttpRequest.BodyPublishers.ofByteArray(body)))
                            .text())
                    .contains("\"title\":\"é\"");
        }
        client.send(request.header("Content-Encoding", "gzip")).problem(415);
    }

    @Test
    void lenientBodiesPassUnknownKeysButNoReadOnlyValue() {
        assertThat(client.post("/lenient", "{'titel':'a','owner':'eve'}")
                        .ok()
                        .at("/0/owner")
                        .asString())
                .isEmpty();
        client.post("/lenient-valid", "{'title':'a','titel':'a'}").ok();
        assertThat(client.post("/lenient-valid", "{'titel':'a'}").pointers()).containsExactly("/title");
    }

    @Test
    void validAddsGroupsBinderValidatorsAndTheSurroundingClass() {
        assertThat(client.post("/urgent", "[{'title':'a','priority':1},{'title':'draft','priority':5}]")
                        .pointers())
                .containsExactly("/0/priority", "/1/title");
        assertThat(client.post("/batch", "{'source':' ','tickets':[{}]}").pointers())
                .containsExactlyInAnyOrder("/source", "/tickets/0/title");
    }

    @Test
    void aBodyIsReadInItsView() {
        assertThat(client.post("/brief", "{'title':'a','note':'n','owner':'eve'}")
                        .text())
                .contains("\"title\":\"a\"", "\"note\":\"\"", "\"owner\":\"\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/result", "/recovered"})
    void aHandlerCanTakeTheReport(String path) {
        assertThat(client.post(path, "{'title':'a','priority':-1}").text()).isEqualTo("[\"priority\"]");
        assertThat(client.post(path, "{'title':'a'}").text()).isEqualTo("[]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/one", "/fn/one"})
    void messagesFollowTheRequestsLanguage(String path) {
        Answer answer = client.send(client.request(path)
                .headers("Content-Type", JSON, "Accept-Language", "de")
                .POST(DeskClient.text("{'title':'a','priority':-1}")));

        assertThat(answer.problem(422).at("/errors/0/detail").asString()).startsWith("muss");
    }

    @Test
    void aBodyWithoutModelsIsLeftToSpring() {
        client.post("/plain", "{'count':1,'other':2}").ok();
        assertThat(client.post("/plain", "{").json(400).has("timestamp")).isTrue();
    }
}
