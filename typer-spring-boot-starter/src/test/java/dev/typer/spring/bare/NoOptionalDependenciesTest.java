package dev.typer.spring.bare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Hiding classes from a context is no proof, since the starter's own class loader would still find them. */
class NoOptionalDependenciesTest {
    private static final Pattern REQUIRED =
            Pattern.compile("(test-)?classes|(typer-[a-z-]+|asm|jspecify|commons-logging"
                    + "|jackson-(core|databind|annotations)|micrometer-(observation|commons)"
                    + "|spring-(core|beans|context|aop|expression|boot|boot-autoconfigure|boot-jackson))-\\d.*\\.jar");

    @Test
    void anApplicationRunsOnTheRequiredJarsAlone(@TempDir Path directory) throws Exception {
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> REQUIRED.matcher(new File(entry).getName()).matches())
                .collect(Collectors.joining(File.pathSeparator));
        Path output = directory.resolve("output");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        classPath,
                        BareApplication.class.getName())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }

        assertThat(output).content(StandardCharsets.UTF_8).contains("{\"jobs\":[{\"id\":1}]} after 2 changes");
    }
}
