package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.typer.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Models as the bodies of a user's own handlers. */
class BodyTest extends ShopFixture {

    private static final String FAULTY =
            "{'title':'','qty':'many','customer':9,'lines':[{'sku':'banned'},{'unit_price':-1}]}";
    private static final List<String> FAULTS =
            List.of("/title", "/qty", "/customer", "/lines/0/sku", "/lines/1/unit_price");

    private static List<String> below(String prefix) {
        return FAULTS.stream().map(pointer -> prefix + pointer).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"order", "valid", "lenient-valid", "entity", "optional"})
    void everyKindOfFaultIsReportedOnce(String route) {
        assertThat(http.post("/own/" + route, FAULTY).pointers()).containsExactlyInAnyOrderElementsOf(FAULTS);
    }

    @Test
    void aBindingResultGetsTheSameFaultsUnderJavaNames() {
        assertThat(http.post("/own/result", FAULTY).is(200).json())
                .map(JsonNode::asString)
                .containsExactlyInAnyOrder(
                        "title typer.required",
                        "qty typer.type",
                        "customer typer.dangling",
                        "lines[0].sku banned",
                        "lines[1].unitPrice PositiveOrZero");
        assertThat(http.post("/own/batch-result", "{'priority':1,'order_list':[{'qty':-1}]}")
                        .is(200)
                        .json())
                .map(JsonNode::asString)
                .containsExactlyInAnyOrder("name NotBlank", "orders[0].title typer.required", "orders[0].qty Min");
    }

    @Test
    void aBodyThatContainsModelsGetsOneReport() {
        List<String> expected = new ArrayList<>(List.of("/name", "/priority", "/order_list/0/titel"));
        expected.addAll(below("/order_list/1"));

        assertThat(http.post("/own/batch", "{'priority':'high','order_list':[{'title':'a','titel':1}," + FAULTY + "]}")
                        .pointers())
                .containsExactlyInAnyOrderElementsOf(expected);
        for (String route : List.of("/own/list", "/own/collection")) {
            assertThat(http.post(route, "[{'title':'a'}," + FAULTY + "]").pointers())
                    .containsExactlyInAnyOrderElementsOf(below("/1"));
            assertThat(http.post(route, "[{'title':'a'},5]").pointers()).containsExactly("/1");
            assertThat(http.post(route, "{}").pointers()).containsExactly("");
        }
        assertThat(http.post("/own/batch", "{'priority':[]}").pointers()).containsExactly("/priority");
    }

    @Test
    void readOnlyValuesAreIgnoredAndSecretsHiddenInEveryShape() {
        String order = "{'title':'a','total':0,'pin':'hush'}";

        assertThat(http.post("/own/order", order).is(200).has("{'total':9}").text())
                .doesNotContain("hush");
        assertThat(OwnController.KEPT.get().getPin()).isEqualTo("hush");
        http.post("/own/lenient", order).is(200).has("{'/order/total':9}");
        http.post("/own/batch", "{'name':'n','priority':1,'order_list':[" + order + "]}")
                .is(200)
                .has("{'/order_list/0/total':9}");
        assertThat(http.post("/own/entity", order).text()).isEqualTo("a9");
        assertThat(part(order).text()).isEqualTo("a9");
        assertThat(part(FAULTY).pointers()).containsExactlyInAnyOrderElementsOf(FAULTS);
    }

    private Http.Reply part(String json) {
        return http.send(
                "POST",
                "/own/part",
                "multipart/form-data; boundary=b",
                "--b\r\nContent-Disposition: form-data; name='order'\r\nContent-Type: application/json\r\n\r\n" + json
                        + "\r\n--b--\r\n");
    }

    @Test
    void aLenientParameterTakesWhatItCan() {
        http.post("/own/lenient", "{'titel':'a','qty':2.7}").is(200).has("{'/order/qty':3,'valid':false}");
        http.post("/own/lenient-valid", "{'title':'a','titel':'a','qty':2.7}").is(200);
    }

    @Test
    void messagesComeFromTheMessageSource() {
        JsonNode errors = http.with("Accept-Language", "de")
                .post("/own/valid", "{'qty':'{0}','lines':[{'sku':'banned'}]}")
                .problem(422)
                .get("errors");

        assertThat(errors)
                .map(error -> error.get("detail").asString())
                .hasSize(3)
                .contains("Der Titel fehlt", "Nicht im Angebot")
                .anyMatch(detail -> detail.contains("\"{0}\""));
    }

    @Test
    void referencesResolveThroughTheRequestsStoreUntilItsScopeEnds() {
        assertThat(http.post("/own/customer-name", "{'title':'a','customer':2}").text())
                .isEqualTo("Bob");

        http.post("/own/order", "{'title':'a','customer':2}").is(200);
        await().untilAsserted(() ->
                assertThatThrownBy(OwnController.KEPT.get()::getCustomer).hasMessageContaining("scope has ended"));
    }

    @Test
    void aMissingBodyIsMalformedUnlessItIsOptional() {
        assertThat(http.post("/own/order", "").problem(400).get("detail").asString())
                .contains("empty");
        assertThat(http.post("/own/optional", "").is(200).text()).isEqualTo("none");
    }

    @Test
    void aValidationExceptionFromAHandlerIsAProblem() {
        assertThat(http.post("/own/save", "").pointers()).containsExactly("/title");
    }

    @Test
    void otherBodiesAndErrorsAreLeftAlone() {
        http.post("/own/plain", "{'name':'a','count':2.7,'other':1}").is(200).has("{'count':2}");

        for (Http.Reply reply : List.of(
                http.post("/own/plain", "{").is(400),
                http.post("/own/plain", "{'count':1}").is(400),
                http.get("/nowhere").is(404))) {
            assertThat(reply.header("Content-Type")).isEqualTo(Http.JSON);
            assertThat(reply.json().propertyNames()).contains("timestamp", "error");
        }
    }

    @Test
    void aPatchParameterTakesEachFormatWithTheSameProtections() {
        Shop.Order order = Model.from(Shop.Order.class, Http.json("{'id':1,'version':2,'title':'a','pin':'hush'}"));
        OwnController.KEPT.set(order);

        http.patch("/own/kept", "{'qty':1,'total':0,'id':5,'customer':2}").is(200);
        http.send("PATCH", "/own/kept", Http.MERGE_PATCH, "{'note':'n','version':null}")
                .is(200);
        http.send("PATCH", "/own/kept", Http.JSON_PATCH, "[{'op':'add','path':'/tags/-','value':'t'}]")
                .is(200);

        Http.assertHolds(
                order.toJsonNode(),
                "{'id':1,'version':2,'customer':2,'qty':1,'total':9,'note':'n','tags':['t'],'pin':'hush'}");
    }

    @Test
    void aRefusedPatchLeavesTheModelAsItWasAndFiresNothing() {
        Shop.Order order = Model.from(Shop.Order.class, Http.json("{'id':1,'version':2,'title':'a','pin':'hush'}"));
        OwnController.KEPT.set(order);
        String before = order.toJson();
        AtomicInteger heard = new AtomicInteger();
        order.onChanges(heard::incrementAndGet);
        order.onChange("title", (now, former) -> heard.incrementAndGet());

        assertThat(http.patch("/own/kept", FAULTY).pointers()).containsExactlyInAnyOrderElementsOf(FAULTS);
        http.patch("/own/kept", "{'version':1,'title':'b'}").problem(409);
        http.send("PATCH", "/own/kept", Http.JSON_PATCH, "[{'op':'copy','from':'/pin','path':'/title'}]")
                .problem(422);
        http.send("PATCH", "/own/kept", "text/plain", "{}").problem(415);

        assertThat(order.toJson()).isEqualTo(before);
        assertThat(heard).hasValue(0);
    }
}
