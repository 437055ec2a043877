package dev.typer.patch;

import static dev.typer.plan.Json.json;
import static dev.typer.plan.Json.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Limits;
import dev.typer.MalformedJsonException;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.plan.PlanFixture;
import dev.typer.plan.Task;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PatchLimitsTest extends PlanFixture {
    private static Options within(Limits limits) {
        return Options.strict().withSettings(Settings.defaults().withLimits(limits));
    }

    private static String repeated(int count, String operation) {
        return json("[" + String.join(",", Collections.nCopies(count, operation)) + "]");
    }

    @Test
    void theNumberOfOperationsIsLimited() {
        String operation = "{'op':'replace','path':'/name','value':'q'}";
        assertThat(refusal(() -> plan.applyPatch(repeated(10_001, operation)))
                        .get(0)
                        .message())
                .contains("limit of 10000");
        plan.applyPatch(repeated(10_000, operation));
        assertThat(plan.getName()).isEqualTo("q");
    }

    @Test
    void copiesAreLimitedInBytes() {
        plan.setName("é".repeat(49));
        String patch = repeated(10, "{'op':'copy','from':'/name','path':'/data'}");
        assertThat(refusal(() -> plan.applyPatch(patch, within(Limits.defaults().withMaxRequestBytes(999))))
                        .get(0)
                        .message())
                .contains("operation 9", "999 bytes");
        plan.applyPatch(patch, within(Limits.defaults().withMaxRequestBytes(1_000)));
        assertThat(plan.getData()).isEqualTo(plan.getName());
    }

    @Test
    void doublingStopsAtTheLimit() {
        plan.setData(List.of("x".repeat(1_000)));
        assertThat(refusal(() -> plan.applyPatch(repeated(100, "{'op':'copy','from':'/data','path':'/data/-'}")))
                        .get(0)
                        .message())
                .contains("copies more than");
    }

    @Test
    void movesCannotNestATreeBeyondWhatCanBeWritten() {
        Options shallow = within(Limits.defaults().withMaxNesting(6));
        plan.applyPatch(json("[{'op':'move','from':'/todo/1','path':'/todo/0/steps/0'}]"), shallow);
        assertThatThrownBy(() ->
                        plan.applyPatch(json("[{'op':'move','from':'/todo/0','path':'/done/0/steps/0'}]"), shallow))
                .isInstanceOf(MalformedJsonException.class)
                .hasMessageContaining("limit of 6");
    }

    @ParameterizedTest
    @ValueSource(strings = {"remove", "copy", "test"})
    void nestingBuiltUpByMovesOverflowsNoStack(String last) {
        String wrap = "{'op':'add','path':'/data/b','value':" + "[".repeat(400) + "]".repeat(400) + "},"
                + "{'op':'move','from':'/data/a','path':'/data/b" + "/0".repeat(400)
                + "'},{'op':'move','from':'/data/b','path':'/data/a'},";
        plan.setData(Map.of("a", 1));
        String end = "{'op':'" + last + "','from':'/data/a','path':'" + (last.equals("test") ? "/data" : "/name")
                + "','value':1}";
        assertThatThrownBy(() -> plan.applyPatch(json("[" + wrap.repeat(100) + end + "]")))
                .isInstanceOf(MalformedJsonException.class)
                .hasMessageContaining("limit of 500");
    }

    @Test
    void editsOfALongCollectionLandWhereAPlainListPutsThem() {
        todo.reset(IntStream.range(100, 5_100).mapToObj(id -> Map.of("id", id)).toList());
        List<Task> left = new ArrayList<>(todo);
        List<Task> right = new ArrayList<>(done);
        Random random = new Random(1);
        List<Map<String, String>> patch = new ArrayList<>();
        for (int i = 0; i < 8_000; i++) {
            List<Task> target = i % 2 == 0 ? left : right;
            int from = random.nextInt(i % 3 == 0 ? 5 : left.size());
            Task task = left.remove(from);
            int to = random.nextInt(target.size() + 1);
            target.add(to, task);
            patch.add(Map.of("op", "move", "from", "/todo/" + from, "path", (i % 2 == 0 ? "/todo/" : "/done/") + to));
        }
        plan.applyPatch(patch);
        assertThat(todo.toArray()).isEqualTo(left.toArray());
        assertThat(done.toArray()).isEqualTo(right.toArray());
    }
}
