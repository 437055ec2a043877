package dev.typer.spring.bare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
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

    private static final Pattern WITH_CONSTRAINTS = Pattern.compile(REQUIRED + "|jakarta.validation-api-.*");
    private static final String UNCHECKED = "dev.typer.spring.unchecked.UncheckedApplication";

    @TempDir
    Path directory;

    @Test
    void anApplicationRunsOnTheRequiredJarsAlone() throws Exception {
        assertThat(run(REQUIRED, BareApplication.class.getName(), "spring"))
                .contains("{\"jobs\":[{\"id\":1}]} after 2 changes");
    }

    @Test
    void micrometerNeedsNoWebLayer() throws Exception {
        assertThat(run(Pattern.compile(REQUIRED + "|micrometer-core-.*"), BareApplication.class.getName(), "spring"))
                .contains("after 2 changes");
    }

    @Test
    void constraintsWithNoProviderStopAnApplication() throws Exception {
        assertThat(run(WITH_CONSTRAINTS, UNCHECKED, "spring"))
                .contains("APPLICATION FAILED TO START", "Parcel: Jakarta", "add spring-boot-starter-validation")
                .doesNotContain("\tat ");
    }

    @Test
    void constraintsWithNoProviderWarnOnceWithoutSpring() throws Exception {
        assertThat(run(WITH_CONSTRAINTS, UNCHECKED, "plain"))
                .containsOnlyOnce("Parcel has Jakarta constraints")
                .contains("hibernate-validator")
                .doesNotContain("\tat ");
    }

    private String run(Pattern jars, String mainClass, String argument) throws Exception {
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> jars.matcher(new File(entry).getName()).matches())
                .collect(Collectors.joining(File.pathSeparator));
        Path output = directory.resolve("output");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        classPath,
                        mainClass,
                        argument)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
    }
}
