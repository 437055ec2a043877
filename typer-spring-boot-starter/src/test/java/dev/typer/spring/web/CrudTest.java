package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.io.EndpointException;
import dev.typer.io.UnavailableException;
import java.util.List;
import org.junit.jupiter.api.Test;

class CrudTest extends ShopFixture {

    @Test
    void createsReadsReplacesAndDeletes() {
        Http.Reply created =
                http.post("/orders", "{'title':'a','qty':'3','customer':1}").is(201);
        String path = created.location();

        created.has("{'version':1,'title':'a','qty':3,'status':'OPEN','customer':1}");
        assertThat(path).isEqualTo("/orders/" + created.json().get("id"));
        assertThat(created.header("ETag")).isEqualTo("\"1\"");
        assertThat(http.get(path).is(200).text()).isEqualTo(created.text());
        http.put(path, created.text().replace("\"a\"", "\"b\"")).is(200).has("{'version':2,'title':'b','qty':3}");
        http.delete(path).is(200).has("{'title':'b'}");
        http.get(path).problem(404);
    }

    @Test
    void aMissingRecordIsNotFoundOnEveryRoute() {
        for (String path : List.of("/orders/7", "/orders/seven", "/orders/1e999999999")) {
            http.get(path).problem(404);
            http.put(path, "{'title':'a'}").problem(404);
            http.patch(path, "{}").problem(404);
            http.delete(path).problem(404);
        }
        assertThat(orders.records()).isEmpty();
    }

    @Test
    void putResetsWhatIsAbsentButKeepsReadOnlyAndSecretValues() {
        seed(orders, "{'id':1,'title':'a','qty':4,'total':7,'pin':'s3','size':{'w':2,'area':6},'lines':[{'id':'x'}]}");

        http.put("/orders/1", "{'title':'b'}").is(200);

        assertStored("{'title':'b','qty':0,'total':7,'pin':'s3','/size/w':0,'/size/area':6,'lines':[]}");
    }

    @Test
    void anIdInTheBodyNeitherRedirectsNorOverwrites() {
        seed(orders, "{'id':1,'title':'a'},{'id':2,'title':'other'}");

        assertThat(http.post("/orders", "{'id':2,'version':8,'title':'new'}")
                        .is(201)
                        .has("{'version':1}")
                        .json()
                        .get("id")
                        .asInt())
                .isGreaterThan(2);
        http.put("/orders/1", "{'id':2,'title':'b'}").is(200).has("{'id':1}");
        http.patch("/orders/1", "{'id':2}").is(200).has("{'id':1}");
        http.send("PATCH", "/orders/1", Http.MERGE_PATCH, "{'id':null,'version':null}")
                .is(200)
                .has("{'id':1}");
        http.send("PATCH", "/orders/1", Http.JSON_PATCH, "[{'op':'replace','path':'/id','value':2}]")
                .is(200)
                .has("{'id':1,'version':5}");

        http.get("/orders/2").has("{'title':'other','version':1}");
    }

    @Test
    void aStaleVersionInTheBodyIsAConflictEvenIfTheRestIsInvalid() {
        seed(orders, "{'id':1,'version':3,'title':'a'}");

        http.put("/orders/1", "{'version':2,'title':'b'}").problem(409);
        http.patch("/orders/1", "{'version':4,'title':''}").problem(409);
        http.send("PATCH", "/orders/1", Http.MERGE_PATCH, "{'version':'2'}").problem(409);
        http.send("PATCH", "/orders/1", Http.JSON_PATCH, "[{'op':'replace','path':'/version','value':9}]")
                .problem(409);
        http.send("PATCH", "/orders/1", Http.JSON_PATCH, "[{'op':'test','path':'/version','value':2}]")
                .problem(409);
        assertThat(http.patch("/orders/1", "{'version':'new'}").pointers()).containsExactly("/version");

        assertStored("{'version':3,'title':'a'}");
        http.patch("/orders/1", "{'version':3}").is(200).has("{'version':4}");
    }

    @Test
    void anUnquotedTagIsToldFromAStaleOne() {
        seed(orders, "{'id':1,'version':3,'title':'a'}");

        Http.Reply unquoted = http.with("If-Match", "3").patch("/orders/1", "{}");
        Http.Reply stale = http.with("If-Match", "\"2\"").patch("/orders/1", "{}");

        assertThat(unquoted.problem(412).get("detail").asString()).contains("a tag is in quotes");
        assertThat(stale.problem(412).get("detail").asString()).contains("read it again");
    }

    @Test
    void preconditionsFollowTheETag() {
        seed(orders, "{'id':1,'version':3,'title':'a'}");

        for (String stale : List.of("\"2\"", "W/\"3\"", "3")) {
            Http conditional = http.with("If-Match", stale);
            conditional.put("/orders/1", "{'title':'b'}").problem(412);
            conditional.patch("/orders/1", "{'version':2}").problem(412);
            conditional.delete("/orders/1").problem(412);
            conditional.get("/orders/1").problem(412);
        }
        http.with("If-None-Match", "*").put("/orders/1", "{'title':'b'}").problem(412);
        for (String current : List.of("\"3\"", "W/\"3\"", "\"1\", \"3\"", "*")) {
            Http.Reply unchanged =
                    http.with("If-None-Match", current).get("/orders/1").is(304);
            assertThat(unchanged.text()).isEmpty();
            assertThat(unchanged.header("ETag")).isEqualTo("\"3\"");
        }
        http.with("If-None-Match", "\"2\"").get("/orders/1").is(200);
        http.with("If-Match", "\"2\", \"3\"").patch("/orders/1", "{}").is(200);
        http.with("If-Match", "*").delete("/orders/1").is(200);
    }

    @Test
    void aRecordWithNoVersionHasAStableETagThatIgnoresSecrets() {
        seed(records, "{'id':'a','owner':'ann','text':'x','key':'one'}");
        Http ann = http.with("X-User", "ann");
        String tag = ann.get("/memos/a").header("ETag");

        seed(records, "{'id':'a','owner':'ann','text':'x','key':'two'}");
        ann.with("If-None-Match", tag).get("/memos/a").is(304);
        String next = ann.with("If-Match", tag)
                .patch("/memos/a", "{'text':'y'}")
                .is(200)
                .header("ETag");

        assertThat(next).isNotEqualTo(tag).isEqualTo(ann.get("/memos/a").header("ETag"));
        ann.with("If-Match", tag).delete("/memos/a").problem(412);
    }

    @Test
    void oneReportListsEveryFaultAndNothingIsStored() {
        Http.Reply reply = http.post(
                "/orders",
                "{'title':'','qty':'many','due':'soon','customer':999,'watchers':[1,998],"
                        + "'lines':[{'sku':'banned'},{'unit_price':-1}]}");

        assertThat(reply.pointers())
                .containsExactlyInAnyOrder(
                        "/title", "/qty", "/due", "/customer", "/watchers/1", "/lines/0/sku", "/lines/1/unit_price");
        assertThat(reply.json().get("errors"))
                .allMatch(error -> error.hasNonNull("detail") && error.hasNonNull("code"));
        assertThat(orders.records()).isEmpty();
    }

    @Test
    void aFractionForAnIntAndABodyOfTheWrongShapeAreRefused() {
        assertThat(http.post("/orders", "{'title':'a','qty':2.7}").pointers()).containsExactly("/qty");
        assertThat(http.post("/orders", "[]").pointers()).containsExactly("");
        assertThat(http.post("/orders", "null").pointers()).containsExactly("");
    }

    @Test
    void aLenientControllerPassesWarningsButStoresNothingInvalid() {
        http.post("/lenient-orders", "{'title':'a','qty':2.7,'titel':1,'total':0}")
                .is(201)
                .has("{'qty':3,'total':9}");

        assertThat(http.post("/lenient-orders", "{'qty':'many','customer':999}").pointers())
                .containsExactlyInAnyOrder("/title", "/qty", "/customer");
    }

    @Test
    void anEndpointsFailureSaysNothingAboutIt() {
        orders.failNext(new UnavailableException("db.internal:5432 is down"));
        assertThat(http.get("/orders").problem(503).toString()).doesNotContain("db.internal");

        orders.failNext(new EndpointException("/var/data/1.json is damaged"));
        assertThat(http.get("/orders/1").problem(500).toString()).doesNotContain("/var/data");
    }

    @Test
    void otherContentTypesAreRefusedWithTheOnesThatWork() {
        seed(orders, "{'id':1,'title':'a'}");

        for (String type : new String[] {"text/plain", "application/json;charset=klingon", "nonsense", null}) {
            Http.Reply reply = http.send("PATCH", "/orders/1", type, "{}");
            reply.problem(415);
            assertThat(reply.header("Accept-Patch")).contains(Http.JSON, Http.MERGE_PATCH, Http.JSON_PATCH);
            http.send("POST", "/orders", type, "{}").problem(415);
            http.send("POST", "/own/order", type, "{}").problem(415);
        }
        http.send("PUT", "/orders/1", Http.MERGE_PATCH, "{'title':'b'}").problem(415);
        http.with("Content-Encoding", "gzip").post("/orders", "{}").problem(415);
    }

    @Test
    void subtypesAreServedAndAnUnreadableRecordSpoilsNoList() {
        seed(records, "{'id':1,'kind':'cash'},{'id':2,'kind':'barter'}");

        http.post("/payments", "{'issuer':'x','kind':'card'}").is(201).has("{'kind':'card','issuer':'x'}");

        assertThat(http.get("/payments").each("kind")).containsExactly("cash", "card");
        assertThat(http.get("/payments?kind=card&issuer=x").each("kind")).containsExactly("card");
        assertThat(http.patch("/payments/1", "{'kind':'card'}").pointers()).containsExactly("/kind");
        http.get("/payments/2").problem(500);
    }
}
