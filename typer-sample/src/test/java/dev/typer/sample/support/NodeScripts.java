package dev.typer.sample.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the scripts among the test resources with Node.js, on the packages that {@code .ci/install-peers} installs. */
public record NodeScripts(Path modules) {
    /** Skips the calling test unless it is told where the packages are. */
    public static NodeScripts orSkip() {
        String modules = System.getProperty("typer.typeRModules");
        assumeTrue(modules != null, "Run .ci/install-peers, and set typer.typeRModules to its node_modules directory");
        return new NodeScripts(Path.of(modules).toAbsolutePath());
    }

    /** Fails with the script's output unless it succeeds. That output is kept in {@code scratch}. */
    public void run(Path scratch, String script, String... arguments) throws Exception {
        Path file = Path.of(NodeScripts.class.getResource("/" + script).toURI());
        List<String> command = new ArrayList<>(List.of("node", file.toString()));
        command.addAll(List.of(arguments));
        Path output = scratch.resolve(script + ".log");
        ProcessBuilder node =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
        node.environment().put("NODE_PATH", modules.toString());
        // Axios would send even a request for this machine to a configured proxy.
        node.environment().put("no_proxy", "127.0.0.1");
        assertThat(node.start().waitFor()).as(Files.readString(output)).isZero();
    }
}
