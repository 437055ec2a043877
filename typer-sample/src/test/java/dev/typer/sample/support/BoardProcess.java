package dev.typer.sample.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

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
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(
                java, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-jar", JAR.toString(), "--server.port=0"));
        command.addAll(List.of(arguments));
        log = Files.createTempFile(JAR.getParent(), "board", ".log");
        process = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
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

    private String output() {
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
