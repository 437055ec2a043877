package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Encodings and limits, on every route that takes a body. */
class InputTest extends ShopFixture {

    private static final int BODY_LIMIT = 16 << 20;

    /** {@code shape} puts an order where the route expects one, {@code depth} levels down. */
    record Route(String method, String path, String type, String shape, int depth) {

        String body(String order) {
            return Http.quoted(shape).replace("%s", Http.quoted(order));
        }

        @Override
        public String toString() {
            return method + " " + path + " " + type;
        }
    }

    static List<Route> routes() {
        return List.of(
                new Route("POST", "/orders", Http.JSON, "%s", 0),
                new Route("PUT", "/orders/1", Http.JSON, "%s", 0),
                new Route("PATCH", "/orders/1", Http.JSON, "%s", 0),
                new Route("PATCH", "/orders/1", Http.MERGE_PATCH, "%s", 0),
                new Route("PATCH", "/orders/1", Http.JSON_PATCH, "[{'op':'replace','path':'','value':%s}]", 2),
                new Route("POST", "/own/order", Http.JSON, "%s", 0),
                new Route("POST", "/own/batch", Http.JSON, "{'name':'n','priority':1,'order_list':[%s]}", 2),
                new Route("PATCH", "/own/kept", Http.JSON, "%s", 0));
    }

    @BeforeEach
    void seedTargets() {
        seed(orders, "{'id':1,'title':'a'}");
        OwnController.KEPT.set(Model.from(Shop.Order.class, Map.of("title", "a")));
    }

    private Http.Reply send(Route route, String order) {
        return http.send(
                route.method(), route.path(), route.type(), route.body(order).getBytes(StandardCharsets.UTF_8));
    }

    private static Http.Reply accepted(Http.Reply reply) {
        return reply.is(reply.status() == 201 ? 201 : 200);
    }

    @ParameterizedTest
    @MethodSource("routes")
    void everyEncodingReadsTheSame(Route route) {
        String text = route.body("{\r\n'title':'Zo\u00eb \u20ac'\r\n}");
        List<Map.Entry<String, byte[]>> bodies = List.of(
                Map.entry("", ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8)),
                Map.entry("", text.getBytes(StandardCharsets.UTF_16)),
                Map.entry("", text.getBytes(StandardCharsets.UTF_16LE)),
                Map.entry(";charset=utf-8", ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE)),
                Map.entry("; charset=\"windows-1252\"", text.getBytes(Charset.forName("windows-1252"))));

        for (Map.Entry<String, byte[]> body : bodies) {
            assertThat(accepted(http.send(route.method(), route.path(), route.type() + body.getKey(), body.getValue()))
                            .text())
                    .contains("\"Zo\u00eb \u20ac\"");
        }
        Http.Reply undeclared = http.send(
                route.method(), route.path(), route.type(), bodies.get(4).getValue());
        assertThat(undeclared.problem(400).get("detail").asString()).contains("not valid UTF-8");
    }

    @ParameterizedTest
    @MethodSource("routes")
    void malformedJsonIsPlacedByLineAndColumn(Route route) {
        JsonNode problem = send(route, "{\n  'title':'b',\n}").problem(400);

        Http.assertHolds(problem, "{'line':2,'column':14}");
        assertThat(problem.get("detail").asString()).contains("trailing comma");
        http.send(route.method(), route.path(), route.type(), route.body("{'title':'b'}") + " x")
                .problem(400);
        http.send(route.method(), route.path(), route.type(), "").problem(400);
        assertThat(send(route, "{'title':'b','title':'c'}").pointers())
                .singleElement()
                .asString()
                .endsWith("/title");
    }

    @ParameterizedTest
    @MethodSource("routes")
    void aBodyMayBeSixteenMegabytesWithOrWithoutALength(Route route) {
        byte[] json = route.body("{'title':'b'}").getBytes(StandardCharsets.UTF_8);
        byte[] above = Arrays.copyOf(json, BODY_LIMIT + 1);
        Arrays.fill(above, json.length, above.length, (byte) ' ');
        byte[] atLimit = Arrays.copyOf(above, BODY_LIMIT);

        http.send(route.method(), route.path(), route.type(), above).problem(413);
        http.sendChunked(route.method(), route.path(), route.type(), above).problem(413);
        assertThat(orders.calls()).isEmpty();
        accepted(http.send(route.method(), route.path(), route.type(), atLimit));
        accepted(http.sendChunked(route.method(), route.path(), route.type(), atLimit));
    }

    @ParameterizedTest
    @MethodSource("routes")
    void jsonMayNestFiveHundredDeep(Route route) {
        IntFunction<String> nested = depth -> "{'title':'b','extra':" + "[".repeat(depth) + "]".repeat(depth) + "}";

        accepted(send(route, nested.apply(499 - route.depth())));
        http.get("/orders").is(200);
        assertThat(send(route, nested.apply(500 - route.depth())).problem(400).toString())
                .contains("500");
    }

    @ParameterizedTest
    @MethodSource("routes")
    void aNumberMayHaveAThousandDigitsAndThatExponent(Route route) {
        accepted(send(route, "{'title':'b','budget':" + "9".repeat(1000) + "}"));
        accepted(send(route, "{'title':'b','budget':1e1000}"));

        for (String number : List.of("9".repeat(1001), "1e1001", "1e999999999")) {
            send(route, "{'title':'b','budget':" + number + "}").problem(400);
        }
    }

    @ParameterizedTest
    @MethodSource("routes")
    void aReportHoldsAHundredErrors(Route route) {
        for (int faults : new int[] {99, 100, 101}) {
            String lines = String.join(",", Collections.nCopies(faults, "{'unit_price':'x'}"));
            assertThat(send(route, "{'title':'b','lines':[" + lines + "]}").pointers())
                    .hasSize(Math.min(faults, 100));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/orders/1", "/own/kept"})
    void aPatchMayHaveTenThousandOperationsAndCopyNoMoreThanABody(String path) {
        IntFunction<String> tests = count ->
                "[" + String.join(",", Collections.nCopies(count, "{'op':'test','path':'/qty','value':0}")) + "]";
        String doubling = "[{'op':'add','path':'/extra','value':['" + "x".repeat(1 << 20) + "']}"
                + ",{'op':'copy','from':'/extra','path':'/extra/-'}".repeat(40) + "]";

        http.send("PATCH", path, Http.JSON_PATCH, tests.apply(10_000)).is(200);
        assertThat(http.send("PATCH", path, Http.JSON_PATCH, tests.apply(10_001))
                        .problem(422)
                        .toString())
                .contains("10000");
        assertThat(http.send("PATCH", path, Http.JSON_PATCH, doubling)
                        .problem(422)
                        .toString())
                .contains("copies more");
    }
}
