package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PatchTest extends ShopFixture {

    private Http.Reply merge(String json) {
        return http.send("PATCH", "/orders/1", Http.MERGE_PATCH, json);
    }

    private Http.Reply operations(String json) {
        return http.send("PATCH", "/orders/1", Http.JSON_PATCH, "[" + json + "]");
    }

    @Test
    void aDeepUpdateMergesItemsByIdAndAMergePatchReplacesThem() {
        seed(orders, "{'id':1,'title':'t','size':{'w':1,'h':2},'lines':[{'id':'a','sku':'A'},{'id':'b','sku':'B'}]}");

        http.patch("/orders/1", "{'size':{'w':5},'lines':[{'id':'b','done':true},{'id':'a'}]}")
                .is(200);
        assertStored("{'/size/h':2,'/lines/0/sku':'B','/lines/0/done':true,'/lines/1/sku':'A'}");

        merge("{'size':{'h':null},'lines':[{'id':'b'}]}").is(200);
        assertStored("{'/size/w':5,'/size/h':0,'/lines/0/sku':''}");
    }

    @Test
    void aJsonPatchUnderAnotherTypeIsToldItsOwn() {
        seed(orders, "{'id':1,'title':'t'}");
        String operations = "[{'op':'replace','path':'/title','value':'u'}]";

        assertThat(http.patch("/orders/1", operations).is(422).text()).contains(Http.JSON_PATCH);
        assertThat(merge(operations).is(422).text()).contains(Http.JSON_PATCH);
        assertThat(http.patch("/orders/1", "1").is(422).text()).doesNotContain(Http.JSON_PATCH);
        assertThat(http.put("/orders/1", operations).is(422).text()).doesNotContain(Http.JSON_PATCH);
        assertStored("{'/title':'t'}");
    }

    @Test
    void aPatchThatChangesNothingIsStillAWrite() {
        seed(orders, "{'id':1,'version':3,'title':'t','total':9}");

        http.patch("/orders/1", "{'total':0}").is(200).has("{'version':4,'total':9}");
    }

    @Test
    void anAbsentKeyKeepsAValueAndNullClearsIt() {
        seed(orders, "{'id':1,'title':'t','note':'x'}");

        http.patch("/orders/1", "{}").is(200).has("{'note':'x'}");
        http.patch("/orders/1", "{'note':null}").is(200).has("{'note':null}");
    }

    @Test
    void aReadOnlyValueIsNeverStoredByAnyRoute() {
        seed(orders, "{'id':1,'title':'t','total':9,'size':{'area':9},'lines':[{'id':'a','tax':9}]}");
        String forged = "{'title':'t','total':0,'size':{'area':5},'lines':[{'id':'a','tax':5}]}";
        List<Supplier<Http.Reply>> routes = List.of(
                () -> http.put("/orders/1", forged),
                () -> http.patch("/orders/1", forged),
                () -> merge(forged),
                () -> merge("{'total':null,'size':null}"),
                () -> operations("{'op':'replace','path':'/total','value':0}"),
                () -> operations("{'op':'remove','path':'/total'}"),
                () -> operations("{'op':'copy','from':'/qty','path':'/total'}"),
                () -> operations("{'op':'replace','path':'/size','value':{'area':5}}"),
                () -> operations("{'op':'replace','path':'/lines/0','value':{'id':'a','tax':5}}"),
                () -> operations("{'op':'replace','path':'','value':" + forged + "}"));

        for (Supplier<Http.Reply> route : routes) {
            route.get().is(200);
            assertStored("{'total':9,'/size/area':9,'/lines/0/tax':9}");
        }
        http.post("/orders", forged).is(201).has("{'total':9,'/size/area':0,'/lines/0/tax':0}");
    }

    @Test
    void aJsonPatchIsAllOrNothing() {
        seed(orders, "{'id':1,'title':'t'}");
        String rename = "{'op':'replace','path':'/title','value':'u'},";

        assertThat(operations(rename + "{'op':'replace','path':'/size','value':'big'}")
                        .pointers())
                .containsExactly("/size");
        assertThat(operations(rename + "{'op':'remove','path':'/lines/3'}").pointers())
                .containsExactly("/lines/3");
        operations(rename + "{'op':'test','path':'/qty','value':1}").problem(409);
        operations(rename + "{'op':'shuffle'}").problem(422);

        assertStored("{'title':'t','version':1}");
    }

    @Test
    void anUnknownKeyGetsASuggestion() {
        seed(orders, "{'id':1,'title':'t'}");

        for (Http.Reply reply : List.of(
                http.patch("/orders/1", "{'titel':'x'}"),
                merge("{'titel':'x'}"),
                operations("{'op':'add','path':'/titel','value':'x'}"))) {
            assertThat(reply.pointers()).containsExactly("/titel");
            assertThat(reply.json().at("/errors/0/detail").asString()).contains("\"title\"");
        }
    }

    @Test
    void secretsAreStoredButNeverShown() {
        seed(orders, "{'id':1,'title':'t','pin':'hush-1','lines':[{'id':'a','supplier':'hush-2'}]}");

        List<Http.Reply> replies = List.of(
                http.get("/orders").is(200),
                http.get("/orders/1").is(200),
                http.get("/orders?pin=hush-1").is(400),
                http.get("/orders?sort=pin").is(400),
                http.get("/orders?pim=1").is(400),
                http.patch("/orders/1", "{'pin':['hush-3']}").is(422),
                operations("{'op':'test','path':'/pin','value':'hush-1'}").is(422),
                operations("{'op':'copy','from':'/pin','path':'/note'}").is(422),
                operations("{'op':'move','from':'/lines/0/supplier','path':'/note'}")
                        .is(422),
                operations("{'op':'copy','from':'/lines','path':'/extra'}").is(200),
                http.patch("/orders/1", "{'pin':'hush-4'}").is(200));

        assertThat(replies)
                .allSatisfy(reply -> assertThat(reply.text() + reply.headers()).doesNotContain("hush"));
        assertThat(replies.get(4).text()).doesNotContain("pin");
        assertStored("{'pin':'hush-4','/lines/0/supplier':'hush-2'}");
        assertThat(http.delete("/orders/1").is(200).text()).doesNotContain("hush");
    }

    @Test
    void whatTheModelCannotHoldSurvivesEveryWrite() {
        seed(
                orders,
                "{'id':1,'title':'t','future':{'a':[1]},'qty':'many','due':'soon','tags':['x',{}],'size':{'w':2.7,'depth':3},"
                        + "'lines':[{'id':'a','colour':'red','unit_price':[]},7,{'id':'b','colour':'blue'},{'sku':'N','colour':'none'}]}");
        String kept =
                "{'future':{'a':[1]},'qty':'many','due':'soon','tags':['x',{}],'/size/w':2.7,'/size/depth':3,'/lines/1':7}";

        assertThat(http.patch("/orders/1", "{'title':'u','size':{'h':1}}")
                        .is(200)
                        .text())
                .contains("\"qty\":\"many\"")
                .doesNotContain("future");
        assertStored(kept);
        merge("{'note':'n'}").is(200);
        operations("{'op':'move','from':'/lines/0','path':'/lines/-'}").is(200);

        assertStored(kept);
        assertStored(
                "{'title':'u','/size/h':1,'/lines/0/colour':'blue','/lines/2/colour':'none','/lines/3/colour':'red','/lines/3/unit_price':[]}");
        http.put("/orders/1", "{'title':'v','lines':[{'id':'b'}]}").is(200);
        assertStored("{'future':{'a':[1]},'/lines/0/colour':'blue'}");
    }

    @Test
    void anUnreadableValueCanBeMendedAndHidesNoNewFault() {
        String lines =
                IntStream.range(0, 150).mapToObj(i -> "{'unit_price':'x'}").collect(Collectors.joining(","));
        seed(orders, "{'id':1,'title':'t','qty':'many','lines':[" + lines + "],'size':'big'}");

        assertThat(http.patch("/orders/1", "{'qty':'lots'}").pointers()).containsExactly("/qty");
        assertThat(operations("{'op':'add','path':'/lines/-','value':{'unit_price':-1}}")
                        .pointers())
                .containsExactly("/lines/150/unit_price");
        http.patch("/orders/1", "{'qty':0}").is(200);

        assertStored("{'qty':0,'size':'big','/lines/149/unit_price':'x'}");
    }

    @Test
    void aReferenceThatAlreadyDanglesBlocksNoOtherChange() {
        seed(orders, "{'id':1,'title':'t','customer':77,'watchers':[78]}");

        http.patch("/orders/1", "{'customer':77,'watchers':[78,2]}").is(200).has("{'customer':77,'watchers':[78,2]}");
    }

    @Test
    void fiftyConcurrentPatchesAllSurvive() throws Exception {
        String lines =
                IntStream.range(0, 30).mapToObj(i -> "{'id':'l" + i + "'}").collect(Collectors.joining(","));
        seed(orders, "{'id':1,'title':'t','extra':{},'lines':[" + lines + "]}");
        List<Callable<Http.Reply>> patches = new ArrayList<>();
        IntStream.range(0, 30)
                .forEach(i ->
                        patches.add(() -> operations("{'op':'replace','path':'/lines/" + i + "/done','value':true}")));
        IntStream.range(0, 8)
                .forEach(i -> patches.add(() -> operations("{'op':'add','path':'/lines/-','value':{'done':true}}")));
        IntStream.range(0, 7).forEach(i -> patches.add(() -> merge("{'extra':{'k" + i + "':1}}")));
        Stream.of("{'title':'u'}", "{'qty':5}", "{'note':'n'}", "{'size':{'w':1}}", "{'size':{'h':2}}")
                .forEach(json -> patches.add(() -> http.patch("/orders/1", json)));

        ExecutorService clients = Executors.newFixedThreadPool(patches.size());
        try {
            for (Future<Http.Reply> reply : clients.invokeAll(patches)) {
                reply.get().is(200);
            }
        } finally {
            clients.shutdownNow();
        }

        assertStored("{'version':51,'title':'u','qty':5,'note':'n','/size/w':1,'/size/h':2}");
        assertThat(storedOrder().get("extra")).hasSize(7);
        assertThat(storedOrder().get("lines"))
                .hasSize(38)
                .allMatch(line -> line.get("done").asBoolean());
    }
}
