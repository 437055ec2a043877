package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HooksTest extends ShopFixture {

    private Http ann;

    @BeforeEach
    void seedMemos() {
        ann = http.with("X-User", "ann");
        seed(
                records,
                "{'id':'a','owner':'ann'},{'id':'b','owner':'bob'},{'id':'t','owner':'ann','folder':'trash'},"
                        + "{'id':'l','owner':'ann','locked':true}");
    }

    @Test
    void authorizeGuardsEveryRouteBeforeAnyRecordIsRead() {
        assertThat(List.of(
                        http.get("/memos"),
                        http.get("/memos/a"),
                        http.get("/memos/events"),
                        http.post("/memos", "{"),
                        http.put("/memos/a", "{}"),
                        http.patch("/memos/a", "{}"),
                        http.delete("/memos/a")))
                .map(reply -> reply.problem(403).get("detail").asString().replace("Sign in to ", ""))
                .containsExactly("LIST", "READ", "SUBSCRIBE", "CREATE", "UPDATE", "UPDATE", "DELETE");
        assertThat(records.calls()).isEmpty();
    }

    @Test
    void listsAndTotalsHoldOnlyWhatTheCallerSees() {
        assertThat(ann.get("/memos").each("id")).containsExactly("a", "l");
        assertThat(ann.get("/memos?trash").each("id")).containsExactly("a", "t", "l");
        Http.Reply second = ann.get("/memos?offset=1&limit=1");
        assertThat(second.each("id")).containsExactly("l");
        assertThat(second.header("X-Total-Count")).isEqualTo("2");
        Http.Reply others = ann.get("/memos?owner=bob");
        assertThat(others.text() + others.header("X-Total-Count")).isEqualTo("[]0");
    }

    @Test
    void aHiddenRecordIsAnsweredLikeAMissingOne() {
        String missing = ann.get("/memos/z").problem(404).toString();

        for (String id : List.of("b", "t")) {
            String path = "/memos/" + id;
            Http stale = ann.with("If-Match", "\"0\"");
            assertThat(List.of(ann.get(path), stale.put(path, "{}"), ann.patch(path, "{'x':1}"), stale.delete(path)))
                    .map(reply -> reply.problem(404).toString())
                    .containsOnly(missing.replace("\\\"z", "\\\"" + id).replace("/z", "/" + id));
        }
    }

    @Test
    void aWriteCannotLeaveTheView() {
        ann.patch("/memos/a", "{'folder':'trash'}").problem(403);
        ann.post("/memos", "{'folder':'trash'}").problem(403);

        assertThat(ann.get("/memos?trash&folder=trash").each("id")).containsExactly("t");
    }

    @Test
    void aHookFillsARequiredReadOnlyAttributeAndMayVeto() {
        ann.post("/memos", "{'owner':'bob'}").is(201).has("{'owner':'ann'}");

        assertThat(ann.patch("/memos/l", "{'locked':false}").pointers()).containsExactly("/locked");
        ann.delete("/memos/l").problem(409);
        ann.get("/memos/l").is(200).has("{'locked':true}");
    }

    @Test
    void aClientMayChooseAnIdWhereThatIsAllowedButOverwritesNothing() {
        String path = ann.post("/memos", "{'id':'x y;?#\u00e9.json'}").is(201).location();

        ann.get(path).is(200).has("{'id':'x y;?#\u00e9.json'}");
        ann.post("/memos", "{'id':'b'}").problem(409);
        http.with("X-User", "bob").get("/memos/b").is(200);
    }

    @Test
    void eventsTellNothingOfHiddenRecordsNotEvenTheirIds() {
        Http bob = http.with("X-User", "bob");
        try (Events events = new Events(ann, "/memos/events")) {
            bob.patch("/memos/b", "{'text':'private'}").is(200);
            bob.delete("/memos/b").is(200);
            ann.patch("/memos/t?trash", "{'text':'old'}").is(200);
            ann.patch("/memos/a?trash", "{'folder':'trash'}").is(200);
            ann.patch("/memos/t?trash", "{'folder':''}").is(200);

            assertThat(events.next()).isEqualTo("destroyed {'id':'a'}");
            assertThat(events.next()).startsWith("saved {'id':'t'");
        }
    }
}
