package dev.typer.patch;

import static dev.typer.plan.Json.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.History;
import dev.typer.MalformedJsonException;
import dev.typer.Model;
import dev.typer.ValidationException;
import dev.typer.plan.Invariants;
import dev.typer.plan.Plan;
import dev.typer.plan.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;

/**
 * A Jazzer target: a patch is refused and changes nothing, or leaves a valid tree that its emitted patch reproduces
 * and that undo takes back. Each five bytes make an operation, unless the input starts as a JSON array does.
 */
public final class PatchFuzzer {
    private static final String START = json(
            "{'name':'p','todo':[{'id':1,'steps':[{'id':2},{}]},{'id':2}],'done':[{'id':1}],'pinned':{'id':3},'shapes':[{'id':1,'kind':'circle'}],'next':1,'starred':[2,7],'data':{'id':[1,{}]}}");
    private static final List<String> OPS = List.of("add", "remove", "replace", "move", "move", "copy", "test");
    static final List<String> PLACES = List.of(
            "",
            "/name",
            "/size",
            "/todo",
            "/todo/0",
            "/todo/1",
            "/todo/-",
            "/todo/0/steps",
            "/todo/0/steps/0",
            "/done",
            "/done/0",
            "/sorted/0",
            "/pinned",
            "/shapes",
            "/shapes/0",
            "/next",
            "/starred",
            "/data",
            "/note");
    static final List<String> KEYS =
            List.of("", "", "", "", "/id", "/0", "/steps", "/steps/0", "/title", "/kind", "/radius", "/w", "/a~1b~0c");
    static final List<String> VALUES = List.of(
            "null",
            "1",
            "2",
            "-1",
            "1.5",
            "'1'",
            "'square'",
            "{}",
            "[]",
            "[1]",
            "[{}]",
            "{'id':1}",
            "{'id':2,'steps':[]}",
            "[{'id':2},{'id':1}]",
            "{'kind':'square','id':1}");

    private PatchFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        List<String> operations = new ArrayList<>();
        for (int i = 0; i + 5 <= input.length; i += 5) {
            operations.add("{'op':'" + pick(OPS, input[i]) + "','path':'" + pick(PLACES, input[i + 1])
                    + pick(KEYS, input[i + 2]) + "','from':'" + pick(PLACES, input[i + 3]) + pick(KEYS, input[i + 4])
                    + "','value':" + pick(VALUES, input[i + 3]) + "}");
        }
        check(plan -> plan.applyPatch(input.length > 0 && input[0] == '[' ? input : json(operations.toString())));
    }

    static String pick(List<String> choices, byte choice) {
        return choices.get(Byte.toUnsignedInt(choice) % choices.size());
    }

    static void check(Consumer<Plan> patch) {
        Plan plan = Model.from(Plan.class, START);
        Snapshot before = Snapshot.of(plan);
        History history = History.of(plan);
        List<JsonNode> emitted = new ArrayList<>();
        plan.onPatch(emitted::add);
        try {
            patch.accept(plan);
            assertThat(plan.validationErrors()).isEmpty();
            Plan replica = Model.from(Plan.class, START);
            emitted.forEach(replica::applyPatch);
            assertThat(replica.toJsonNode()).isEqualTo(plan.toJsonNode());
            Invariants.check(plan);
            history.undo();
        } catch (ValidationException | MalformedJsonException refused) {
            assertThat(emitted).as("%s", refused).isEmpty();
        }
        assertThat(Snapshot.of(plan)).isEqualTo(before);
    }
}
