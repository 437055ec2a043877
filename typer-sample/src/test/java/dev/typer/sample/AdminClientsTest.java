package dev.typer.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.sample.support.Api;
import dev.typer.sample.support.BoardServer;
import dev.typer.sample.support.NodeScripts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The data providers of react-admin and Refine are clients of the board, as docs/admin.md describes. */
@Timeout(120)
class AdminClientsTest {
    private static final Pattern RECIPE = Pattern.compile("```js\\R(.*?)```", Pattern.DOTALL);

    @TempDir
    Path scratch;

    @Test
    void reactAdminReadsUnchangedAndUpdatesThroughTheRecipe() throws Exception {
        NodeScripts node = NodeScripts.orSkip();
        Path recipe = Files.writeString(scratch.resolve("typerProvider.mjs"), recipeInTheManual());
        // An import ignores NODE_PATH, and looks for packages beside its file.
        Path packages = Files.createSymbolicLink(scratch.resolve("node_modules"), node.modules());

        try (BoardServer server = new BoardServer(scratch.resolve("data"), 0)) {
            Api api = server.api();
            node.run(
                    scratch,
                    "react-admin-client.cjs",
                    api.url("/api"),
                    recipe.toUri().toString());

            assertThat(Api.texts(api.read("/api/tasks?status=DONE"), "id")).containsExactly("1", "3", "5", "6");
            assertThat(api.read("/api/tasks/3").get("checklist")).hasSize(3);
        } finally {
            Files.delete(packages);
        }
    }

    @Test
    void refineReadsAndUpdatesUnchanged() throws Exception {
        NodeScripts node = NodeScripts.orSkip();

        try (BoardServer server = new BoardServer(scratch.resolve("data"), 0)) {
            Api api = server.api();
            node.run(scratch, "refine-client.cjs", api.url("/api"));

            assertThat(Api.texts(api.read("/api/tasks?status=DONE"), "id")).containsExactly("3", "5", "6");
        }
    }

    private static String recipeInTheManual() throws IOException {
        Matcher block = RECIPE.matcher(Files.readString(Path.of("../docs/admin.md")));
        assertThat(block.find()).as("docs/admin.md has a js block").isTrue();
        return block.group(1);
    }
}
