package dev.typer.conformance;

import static dev.typer.model.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Where Type-R breaks its own rules of events, and Typer keeps them. */
class DeparturesTest {
    private final Replay replay =
            new Replay(tree("{'roles':[{'id':1},{'id':2}],'users':[{'id':1,'age':1,'roles':[1,2]},{'id':2}]}"));

    private static JsonNode tree(String singleQuoted) {
        return JsonMapper.shared().readTree(json(singleQuoted));
    }

    private List<String> set(String at, String value, String options) {
        return replay.hear(tree("{'op':'set','at':'" + at + "','value':" + value + ",'options':" + options + "}"));
    }

    @Test
    void mergeOffHoldsWhenRemoveIsOffToo() {
        assertThat(set("$.users", "[{'id':1,'age':2}]", "{'remove':false,'merge':false}"))
                .isEmpty();
        assertThat(replay.directory.get("users.1.age")).isEqualTo(1);
    }

    @Test
    void anEmptySortedCollectionAnnouncesInInputOrder() {
        assertThat(set("$.chapters", "[{'id':1,'page':9},{'id':2,'page':1}]", "{}"))
                .startsWith("$.chapters add 1", "$.chapters add 2");
    }

    @Test
    void reorderingASubsetIsAChange() {
        assertThat(set("$.users.1.roles", "[2,1]", "{}")).startsWith("$.users.1.roles changes");
    }

    @Test
    void reorderingOneCollectionIsNoChangeOfAnother() {
        assertThat(set("$", "{'users':[{'id':2},{'id':1}],'roles':[{'id':1},{'id':2}]}", "{}"))
                .containsExactly("$.users changes", "$ change:users", "$ change");
    }

    @Test
    void anAttributeWithNoChangeEventsWaitsForItsTurn() {
        assertThat(set("$.users", "[{'id':1,'age':2},{'id':2,'draft':{'zip':'1'}}]", "{}"))
                .startsWith("$.users.1 change:age", "$.users.1 change", "$.users.2.draft change:zip");
    }

    @Test
    void aSilentMergeSorts() {
        set("$.chapters", "[{'id':1,'page':1},{'id':2,'page':2}]", "{}");
        set("$.chapters", "[{'id':1,'page':3}]", "{'silent':true,'remove':false}");
        assertThat(replay.directory.getChapters().pluck("id")).containsExactly(2L, 1L);
    }

    @Test
    void ownersWaitForATransactionThatReachesOutsideItsNode() {
        List<String> heard = replay.hear(tree("{'op':'transaction','at':'$.users.1','steps':["
                + "{'op':'set','at':'$.users.2','value':{'age':5}},{'op':'set','at':'$.users.1','value':{'age':5}}]}"));
        assertThat(heard).containsOnlyOnce("$.users changes", "$ change");
    }
}
