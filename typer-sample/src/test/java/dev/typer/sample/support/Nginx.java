package dev.typer.sample.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.typer.endpoints.testing.Manual;
import dev.typer.endpoints.testing.ServerProgram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;

/** A real nginx on loopback, in front of one board, with the manual's configuration. */
public final class Nginx implements AutoCloseable {
    private static final String MANUALS_UPSTREAM = "127.0.0.1:8080";

    private final int port = ServerProgram.freePort();
    private final ServerProgram program;

    /** Skips the calling test unless it is told where nginx is. */
    public static String pathOrSkip() {
        String path = System.getProperty("typer.nginx");
        assumeTrue(path != null, "Set typer.nginx to the path of nginx");
        return path;
    }

    /** @param change edits the manual's {@code location} block */
    public Nginx(Path directory, Api board, UnaryOperator<String> change) throws IOException {
        String location = Manual.block("web.md", "nginx", "location /board/");
        assertThat(location).contains(MANUALS_UPSTREAM);
        Path configuration = Files.writeString(directory.resolve("nginx.conf"), """
                daemon off;
                master_process off;
                pid nginx.pid;
                events {}
                http {
                    access_log off;
                    client_body_temp_path body;
                    proxy_temp_path proxy;
                    fastcgi_temp_path fastcgi;
                    uwsgi_temp_path uwsgi;
                    scgi_temp_path scgi;
                    server {
                        listen 127.0.0.1:%d;
                        %s
                    }
                }
                """.formatted(
                        port, change.apply(location.replace(MANUALS_UPSTREAM, "127.0.0.1:" + board.port()))));
        program = new ServerProgram(
                directory,
                port,
                List.of(pathOrSkip(), "-p", directory + "/", "-c", configuration.toString(), "-e", "stderr"));
    }

    /** A client of the proxy, whose paths start with {@code /board/}. */
    public Api api() {
        return new Api(port);
    }

    @Override
    public void close() {
        program.close();
    }
}
