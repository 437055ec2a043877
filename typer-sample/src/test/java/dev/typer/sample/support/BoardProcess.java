package dev.typer.sample.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.typer.endpoints.testing.TestPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The packaged jar in a process of its own. */
public final class BoardProcess implements AutoCloseable {
    private static final Path JAR = Path.of("target", "typer-sample.jar").toAbsolutePath();
    private static final Pattern STARTED =
            Pattern.compile("Tomcat started on port (\\d+).*Started BoardApplication", Pattern.DOTALL);

    private final Process process;
    private final Path log;
    private Api api;

    /** Starts the process in that working directory, and does not wait for it. */
    public BoardProcess(Path directory, String... arguments) throws IOException {
        this(directory, List.of("-XX:+UseSerialGC"), List.of(arguments));
    }

    /** Starts it with those options for the JVM. */
    public BoardProcess(Path directory, List<String> options, List<String> arguments) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(java, "-XX:TieredStopAtLevel=1"));
        command.addAll(options);
        command.addAll(List.of("-jar", JAR.toString(), "--server.port=0"));
        command.addAll(arguments);

        log = Files.createTempFile(JAR.getParent(), "board", ".log");
        process = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    /** The arguments that put the board on a database. */
    public static List<String> on(TestPostgres.Database database) {
        return List.of(
                "--spring.profiles.active=postgres",
                "--spring.datasource.url=" + database.url(),
                "--spring.datasource.username=" + database.username(),
                "--spring.datasource.password=" + database.password());
    }

    /** Waits until the process serves requests. */
    public Api api() {
        if (api == null) {
            await().atMost(Duration.ofMinutes(3))
                    .until(() -> !process.isAlive() || STARTED.matcher(output()).find());
            Matcher started = STARTED.matcher(output());
            assertThat(started.find()).as(output()).isTrue();
            api = new Api(Integer.parseInt(started.group(1)));
        }
        return api;
    }

    /** All that the process has logged. */
    public String output() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Ends the process as a crash would, with no chance to finish anything. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
