package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.swagger.v3.core.converter.ModelConverter;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springdoc.core.converters.ModelConverterRegistrar;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.JsonNode;

class OpenApiTest extends ShopFixture {

    private JsonNode api;

    @BeforeEach
    void fetchDescription(@Autowired List<ModelConverter> converters, @Autowired SpringDocConfigProperties springdoc) {
        // Swagger keeps one set of converters for the JVM: that of the application which started last.
        var unused = new ModelConverterRegistrar(converters, springdoc);
        api = http.get("/v3/api-docs").is(200).json();
    }

    @Test
    void aSchemaIsTheModelsJson() {
        JsonNode order = api.at("/components/schemas/Order");
        JsonNode shown = http.post("/orders", "{'title':'a'}").json();

        assertThat(order.get("properties").propertyNames())
                .containsAll(shown.propertyNames())
                .hasSize(shown.size() + 1);
        Http.assertHolds(order, "{'required':['title']}");
        Http.assertHolds(order.get("properties"), """
                {'/title/minLength':1, '/qty/minimum':0, '/qty/type':'integer', '/total/readOnly':true, '/pin/writeOnly':true,
                 '/note/type':['string','null'], '/due/format':'date', '/status/enum':['OPEN','DONE'], '/status/default':'OPEN',
                 '/customer/type':['integer','null'], '/watchers/items/type':'integer', '/tags/items/type':'string',
                 '/size/$ref':'#/components/schemas/Size', '/lines/items/$ref':'#/components/schemas/Line', 'extra':{}}
                """);
        assertThat(api.at("/components/schemas/Line/properties").propertyNames())
                .contains("unit_price");
        assertThat(order.at("/properties/version").propertyNames()).doesNotContain("minimum", "readOnly");
    }

    @Test
    void subtypesHaveADiscriminator() {
        Http.assertHolds(api.at("/components/schemas"), """
                {'/Payment/oneOf':[{'$ref':'#/components/schemas/Card'},{'$ref':'#/components/schemas/Cash'}],
                 '/Payment/discriminator/propertyName':'kind', '/Payment/discriminator/mapping/card':'#/components/schemas/Card',
                 '/Card/properties/kind/enum':['card'], '/Card/properties/amount/type':'integer', '/Card/required':['kind']}
                """);
    }

    @Test
    void everyReferenceResolvesAndNothingInternalShows() {
        assertThat(api.findValues("$ref"))
                .isNotEmpty()
                .allMatch(ref -> api.at(ref.asString().substring(1)).isObject());
        assertThat(api.at("/components/schemas").propertyNames())
                .containsExactlyInAnyOrder(
                        "Order",
                        "OrderPatch",
                        "Size",
                        "SizePatch",
                        "Line",
                        "LinePatch",
                        "Memo",
                        "MemoPatch",
                        "Item",
                        "ItemPatch",
                        "Payment",
                        "PaymentPatch",
                        "Card",
                        "CardPatch",
                        "Cash",
                        "CashPatch",
                        "Batch",
                        "Plain",
                        "JsonPatchOperation",
                        "RequestProblem");
        assertThat(api.findValues("operationId")).doesNotHaveDuplicates();
    }

    @Test
    void eachRouteHasItsOwnControllersModel() {
        JsonNode list = api.at("/paths/~1orders/get");
        JsonNode patch = api.at("/paths/~1orders~1{id}/patch");

        assertThat(list.get("parameters"))
                .map(each -> each.get("name").asString())
                .contains("title", "customer", "sort", "limit")
                .contains("q", "after", "page", "size", "_start", "_end", "_sort", "_order")
                .contains("qty_gte", "due_lt", "status_ne", "title_like", "tags", "watchers", "lines.sku", "size.w")
                .doesNotContain("pin", "pin_like", "lines", "status_gt", "qty_like");
        assertThat(list.get("parameters"))
                .filteredOn(each -> each.get("name").asString().equals("watchers"))
                .singleElement()
                .satisfies(each -> Http.assertHolds(each, "{'/schema/type':'array','/schema/items/type':'integer'}"));
        assertThat(api.at("/paths/~1orders~1events/get/parameters").findValuesAsString("name"))
                .contains("q", "qty_gte")
                .doesNotContain("after");
        Http.assertHolds(
                list, "{'/responses/200/content/application~1json/schema/items/$ref':'#/components/schemas/Order'}");
        assertThat(patch.at("/requestBody/content").propertyNames())
                .containsExactly(Http.JSON, Http.MERGE_PATCH, Http.JSON_PATCH);
        assertThat(patch.get("responses").propertyNames()).contains("200", "404", "409", "412", "422");
        Http.assertHolds(patch, "{'/parameters/0/name':'id','/parameters/0/schema/type':'integer'}");
        assertThat(api.at("/components/schemas/OrderPatch").has("required")).isFalse();
        JsonNode create = api.at("/paths/~1items/post");
        Http.assertHolds(create, "{'/requestBody/content/application~1json/schema/$ref':'#/components/schemas/Item'}");
        assertThat(create.get("responses").propertyNames()).contains("201").doesNotContain("200");
        assertThat(api.at("/paths/~1orders~1events/get/responses/200/content").propertyNames())
                .containsExactly("text/event-stream");
    }

    @Test
    void aUsersOwnHandlersAreDescribedToo() {
        Http.assertHolds(api, """
                {'/components/schemas/Batch/properties/order_list/items/$ref':'#/components/schemas/Order',
                 '/paths/~1own~1collection/post/requestBody/content/application~1json/schema/items/$ref':'#/components/schemas/Order'}
                """);
        JsonNode patch = api.at("/paths/~1own~1kept/patch");
        assertThat(patch.has("parameters")).isFalse();
        assertThat(patch.at("/requestBody/content").propertyNames()).contains(Http.JSON_PATCH);
    }
}
