package dev.typer.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.reference.MasterPath;

/** A Jazzer target: any text, as a dotted path or as the path to a master, leads somewhere or is refused clearly. */
public final class PathFuzzer {
    private static final String JSON = """
            {"child":{"items":[{"id":1}]},"items":[{"id":1,"any":{"a":[0,{"b":1}]}}],"json":{"a":1}}""";

    private PathFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String path = new String(input, UTF_8);
        Tree tree = Model.from(Tree.class, JSON, Fuzzing.QUIET);
        ModelCollection<?> master = new MasterPath(path).find(tree.getItems().get(0));
        if (master != null) {
            assertThat(master).allMatch(Tree.class::isInstance);
        }
        String before = tree.toJson();
        try {
            tree.set(path, 7);
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal.getMessage()).doesNotContain("\n", "\r");
            assertThat(tree.toJson()).isEqualTo(before);
        }
        try {
            tree.get(path);
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal.getMessage()).doesNotContain("\n", "\r");
        }
    }
}
