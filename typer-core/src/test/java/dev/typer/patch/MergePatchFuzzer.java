package dev.typer.patch;

import static dev.typer.plan.Json.tree;

import dev.typer.internal.text.Pointers;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A Jazzer target like {@link PatchFuzzer}. Each three bytes set a member, unless the input starts as an object does. */
public final class MergePatchFuzzer {
    private MergePatchFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        ObjectNode patch = JsonMapper.shared().createObjectNode();
        for (int i = 0; i + 3 <= input.length; i += 3) {
            String pointer =
                    PatchFuzzer.pick(PatchFuzzer.PLACES, input[i]) + PatchFuzzer.pick(PatchFuzzer.KEYS, input[i + 1]);
            put(patch, Pointers.parse(pointer), tree(PatchFuzzer.pick(PatchFuzzer.VALUES, input[i + 2])));
        }
        PatchFuzzer.check(plan -> plan.applyMergePatch(input.length > 0 && input[0] == '{' ? input : patch));
    }

    private static void put(ObjectNode object, List<String> keys, JsonNode value) {
        if (keys.size() == 1) {
            object.set(keys.get(0), value);
        } else if (!keys.isEmpty()) {
            put(
                    object.get(keys.get(0)) instanceof ObjectNode inner ? inner : object.putObject(keys.get(0)),
                    keys.subList(1, keys.size()),
                    value);
        }
    }
}
