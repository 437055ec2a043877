package dev.typer.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.History;
import dev.typer.Limits;
import dev.typer.MalformedJsonException;
import dev.typer.Model;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.ValidationError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Everything works on a default stack at the deepest nesting that is allowed, and one level more is refused. */
class NestingTest {
    private static final int LIMIT = 500;

    enum Kind {
        MODELS,
        COLLECTIONS,
        UNTYPED_ARRAYS,
        UNTYPED_OBJECTS,
        TREE;

        /** JSON that is written back that deep; a model's empty collection is one level below it. */
        String json(int depth, int size) {
            String leaf = "{\"size\":" + size + "}";
            return switch (this) {
                case MODELS -> nest("{\"child\":", leaf, "}", depth - 2);
                case COLLECTIONS -> nest("{\"items\":[", leaf, "],\"id\":1}", depth / 2 - 1);
                case UNTYPED_ARRAYS -> "{\"any\":" + nest("[", leaf, "]", depth - 2) + "}";
                case UNTYPED_OBJECTS -> "{\"any\":" + nest("{\"a\":", leaf, "}", depth - 2) + "}";
                case TREE -> "{\"json\":" + nest("{\"a\":", leaf, "}", depth - 2) + "}";
            };
        }

        private static String nest(String open, String leaf, String close, int times) {
            return open.repeat(times) + leaf + close.repeat(times);
        }
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void everyRouteReadsAndMerges(Kind kind) {
        for (Route route : Route.values()) {
            Tree tree = Model.from(Tree.class, route.of(kind.json(LIMIT, 1)), Options.strict());
            assertThat(tree.toJson()).contains("\"size\":1");

            tree.update(route.of(kind.json(LIMIT, 2)), Options.strict());
            assertThat(tree.toJson()).contains("\"size\":2").doesNotContain("\"size\":1");

            tree.applyMergePatch(route.of(kind.json(LIMIT, 3)));
            assertThat(tree.toJson()).contains("\"size\":3").doesNotContain("\"size\":2");
        }
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void everyOperationWorks(Kind kind) {
        Tree tree = Model.from(Tree.class, kind.json(LIMIT, 1));
        String first = tree.toJson();
        Tree copy = tree.copy();
        Tree follower = Model.from(Tree.class, tree.toJsonBytes(), Options.strict());
        List<String> events = new ArrayList<>();
        tree.onChanges(() -> events.add("change"));
        tree.onPatch(follower::applyPatch);
        try (History history = History.of(tree)) {
            tree.update(kind.json(LIMIT, 2));
            String second = tree.toJson();
            assertThat(events).containsExactly("change");
            assertThat(follower.toJson()).isEqualTo(second);
            assertThat(tree.validationErrors()).isEmpty();
            assertThat(tree.toString()).startsWith("Tree{");
            assertThat(tree.toJsonNode().size()).isPositive();

            copy.applyPatch(copy.diff(tree));
            assertThat(copy.toJson()).isEqualTo(second);

            history.undo();
            assertThat(tree.toJson()).isEqualTo(first);
            copy.assignFrom(tree);
            assertThat(copy.toJson()).isEqualTo(first);
        }
        tree.dispose();
    }

    @Test
    void theDeepestModelIsHeardAndValidatedFromTheRoot() {
        Tree root = Model.from(Tree.class, Kind.MODELS.json(LIMIT, 1), new Problems().options);
        String path = "child.".repeat(LIMIT - 2) + "size";
        List<String> events = new ArrayList<>();
        root.onChanges(() -> events.add("change"));

        root.set(path, 2);
        root.set(path, "x");

        assertThat(events).containsExactly("change");
        assertThat(root.validationErrors())
                .extracting(ValidationError::pointer)
                .containsExactly("/" + path.replace('.', '/'));
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void oneLevelMoreIsRefused(Kind kind) {
        String json = kind.json(kind == Kind.MODELS || kind == Kind.COLLECTIONS ? LIMIT + 2 : LIMIT + 1, 1);
        Tree tree = Model.create(Tree.class);
        String before = tree.toJson();
        List<Runnable> attempts = new ArrayList<>();
        for (Route route : Route.values()) {
            attempts.add(() -> Model.from(Tree.class, route.of(json)));
            attempts.add(() -> tree.update(route.of(json)));
            attempts.add(() -> tree.applyMergePatch(route.of(json)));
        }
        attempts.add(() -> ((Map<?, ?>) Route.MAP.of(json)).forEach((name, value) -> tree.set((String) name, value)));

        assertThat(attempts)
                .allSatisfy(attempt -> assertThatThrownBy(attempt::run)
                        .isInstanceOf(MalformedJsonException.class)
                        .hasMessageEndingWith("nesting is deeper than the limit of 500"));
        assertThat(tree.toJson()).isEqualTo(before);
    }

    @Test
    void aPatchCannotBuildWhatIsTooDeep() {
        Tree tree = Model.create(Tree.class);
        IntFunction<String> patch =
                depth -> "[{\"op\":\"add\",\"path\":\"/any\",\"value\":" + Kind.nest("[", "", "]", depth - 1) + "}]";

        tree.applyPatch(patch.apply(LIMIT));
        String before = tree.toJson();

        assertThatThrownBy(() -> tree.applyPatch(patch.apply(LIMIT + 1))).hasMessageContaining("the limit of 500");
        assertThat(tree.toJson()).isEqualTo(before);
    }

    @Test
    void aValueThatContainsItselfIsRefused() {
        Map<String, Object> loop = new HashMap<>();
        loop.put("any", loop);

        assertThatThrownBy(() -> Model.from(Tree.class, loop)).hasMessageContaining("nesting is deeper");
        assertThatThrownBy(() -> Model.create(Sample.class).setAny(loop)).hasMessageContaining("nesting is deeper");
    }

    @Test
    void theLimitIsASetting() {
        Options options = Options.strict()
                .withSettings(Settings.defaults().withLimits(Limits.defaults().withMaxNesting(600)));

        assertThat(Model.from(Tree.class, Kind.MODELS.json(600, 1), options).toJson())
                .contains("\"size\":1");
        assertThatThrownBy(() -> Model.from(Tree.class, Kind.TREE.json(601, 1), options))
                .hasMessageEndingWith("the limit of 600");
    }
}
