package dev.typer.sample.support;

import dev.typer.sample.BoardApplication;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** The whole application in the tests' own JVM, on files. */
public final class BoardServer implements AutoCloseable {
    private final ConfigurableApplicationContext context;

    public BoardServer(Path data, int port, String... arguments) {
        List<String> all = new ArrayList<>(List.of(arguments));
        all.addAll(List.of(
                "--board.data-dir=" + data,
                "--server.port=" + port,
                "--spring.main.banner-mode=off",
                "--logging.level.root=warn"));
        context = SpringApplication.run(BoardApplication.class, all.toArray(String[]::new));
    }

    public Api api() {
        return new Api(context.getEnvironment().getRequiredProperty("local.server.port", Integer.class));
    }

    @Override
    public void close() {
        context.close();
    }
}
