package dev.typer.endpoints.testing;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.postgresql.ds.PGSimpleDataSource;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;

/**
 * A real PostgreSQL server for tests, started on first use and stopped with the JVM: in a container where Docker
 * answers, and otherwise from embedded binaries. {@code -Dtyper.postgres=embedded} leaves Docker alone.
 */
public final class TestPostgres {
    private static final AtomicInteger DATABASES = new AtomicInteger();
    private static Database server;

    /** How to reach one database, from this process or another. */
    public record Database(String host, int port, String name, String username, String password) {
        public String url() {
            return "jdbc:postgresql://" + host + ":" + port + "/" + name;
        }

        public Database as(String user) {
            return new Database(host, port, name, user, password);
        }

        /** Opens a new connection each time. */
        public DataSource dataSource() {
            PGSimpleDataSource source = new PGSimpleDataSource();
            source.setUrl(url());
            source.setUser(username);
            source.setPassword(password);
            return source;
        }

        public void execute(String sql) {
            try (Connection connection = dataSource().getConnection();
                    Statement statement = connection.createStatement()) {
                statement.execute(sql);
            } catch (SQLException failure) {
                throw new IllegalStateException(failure);
            }
        }
    }

    /** A running server, and one of its databases. */
    public record Server(Database database, Closeable process) implements Closeable {
        @Override
        public void close() throws IOException {
            process.close();
        }
    }

    private TestPostgres() {}

    /** Starts one more server, with an empty database of that name. */
    public static Server anotherServer(String name) {
        Server started = start();
        return new Server(create(started.database(), name, ""), started);
    }

    /** A new, empty database. */
    public static Database newDatabase() {
        return newDatabase("");
    }

    /** A new, empty database, made with those options of {@code CREATE DATABASE}. */
    public static Database newDatabase(String options) {
        return create(server(), "test" + DATABASES.incrementAndGet(), options);
    }

    private static Database create(Database admin, String name, String options) {
        admin.execute("CREATE DATABASE " + name + " " + options);
        return new Database(admin.host(), admin.port(), name, admin.username(), admin.password());
    }

    private static synchronized Database server() {
        if (server == null) {
            server = start().database();
        }
        return server;
    }

    private static Server start() {
        boolean docker = !"embedded".equals(System.getProperty("typer.postgres"))
                && dockerIsSetUp()
                && DockerClientFactory.instance().isDockerAvailable();
        return docker ? startContainer() : startEmbedded();
    }

    /** Spares a machine with no sign of Docker the search for it, and the error that the search logs. */
    private static boolean dockerIsSetUp() {
        Path home = Path.of(System.getProperty("user.home"));
        return System.getenv("DOCKER_HOST") != null
                || Stream.of(
                                Path.of("/var/run/docker.sock"),
                                Path.of(System.getenv().getOrDefault("XDG_RUNTIME_DIR", "/run"), "docker.sock"),
                                home.resolve(".docker/run"),
                                home.resolve(".docker/desktop"),
                                home.resolve(".docker/contexts"),
                                home.resolve(".testcontainers.properties"))
                        .anyMatch(Files::exists);
    }

    private static Server startContainer() {
        PostgreSQLContainer container = new PostgreSQLContainer("postgres:17-alpine");
        container.start();
        Database database = new Database(
                container.getHost(),
                container.getMappedPort(PostgreSQLContainer.POSTGRESQL_PORT),
                container.getDatabaseName(),
                container.getUsername(),
                container.getPassword());
        return new Server(database, container::stop);
    }

    private static Server startEmbedded() {
        // The default directory for the binaries belongs to whichever user came first.
        File binaries = new File(System.getProperty("java.io.tmpdir"), "typer-pg-" + System.getProperty("user.name"));
        try {
            EmbeddedPostgres postgres = EmbeddedPostgres.builder()
                    .setOverrideWorkingDirectory(binaries)
                    .setLocaleConfig("locale", "C")
                    .setServerConfig("listen_addresses", "127.0.0.1")
                    .setPGStartupWait(Duration.ofSeconds(60))
                    .start();
            return new Server(
                    new Database("127.0.0.1", postgres.getPort(), "postgres", "postgres", "postgres"), postgres);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
