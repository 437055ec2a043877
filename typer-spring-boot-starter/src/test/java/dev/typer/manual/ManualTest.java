package dev.typer.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the README and the manual true: their examples compile and run, and their links lead somewhere. */
class ManualTest {
    private static final String CLASS_PATH = System.getProperty("java.class.path");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]+)[^)]*\\)");

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
            return Stream.concat(Stream.of(Path.of("../README.md")), docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .sorted()
                    .toList();
        }
    }

    static List<Path> pagesWithExamples() throws IOException {
        List<Path> found = new ArrayList<>();
        for (Path file : pages()) {
            if (Files.readString(file).contains("```java")) {
                found.add(file);
            }
        }
        return found;
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadToFiles(Path file) throws IOException {
        List<String> broken = LINK.matcher(Files.readString(file))
                .results()
                .map(link -> link.group(1))
                .filter(target -> Files.notExists(file.resolveSibling(target)))
                .toList();

        assertThat(broken).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("pagesWithExamples")
    void examplesCompileAndRun(Path file, @TempDir Path directory) throws Exception {
        Page page = Page.read(file);
        Path source = Files.writeString(directory.resolve("Examples.java"), page.source());
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        String[] options = {
            "-proc:none",
            "-parameters",
            "-encoding",
            "UTF-8",
            "-cp",
            CLASS_PATH,
            "-d",
            directory.toString(),
            source.toString()
        };

        int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, options);

        assertThat(page.blocks()).isNotEmpty();
        assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();
        if (page.hasStatements()) {
            run(page, directory);
        }
    }

    /** A process of its own keeps an example's files and global settings to itself. */
    private static void run(Page page, Path directory) throws Exception {
        Path output = directory.resolve("output.txt");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-ea",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        "." + File.pathSeparator + CLASS_PATH,
                        page.packageName() + ".Examples")
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES))
                    .as("the examples end")
                    .isTrue();
            assertThat(process.exitValue()).as(Files.readString(output)).isZero();
        } finally {
            process.destroyForcibly();
        }
    }
}
