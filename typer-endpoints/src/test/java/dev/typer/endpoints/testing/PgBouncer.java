package dev.typer.endpoints.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.typer.endpoints.testing.TestPostgres.Database;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A real PgBouncer on loopback, in front of every database of the test server. */
public final class PgBouncer implements AutoCloseable {
    /** A second user that may connect, with the same password, once a test has created that role. */
    public static final String OTHER_USER = "pooled_app";

    private final int port = ServerProgram.freePort();
    private final ServerProgram program;

    /**
     * Skips the calling test unless it is told where PgBouncer is.
     *
     * @param mode {@code transaction} or {@code session}
     */
    public PgBouncer(Path directory, String mode) throws IOException {
        String path = System.getProperty("typer.pgbouncer");
        assumeTrue(path != null, "Set typer.pgbouncer to the path of pgbouncer");
        Database server = TestPostgres.newDatabase();
        Files.writeString(
                directory.resolve("users.txt"), """
                "%s" "%3$s"
                "%s" "%3$s"
                """.formatted(server.username(), OTHER_USER, server.password()));
        // Round robin moves a client to another session whenever it can, as a busy server would.
        Files.writeString(directory.resolve("pgbouncer.ini"), """
                [databases]
                * = host=%s port=%d
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = %d
                unix_socket_dir =
                auth_type = trust
                auth_file = users.txt
                ignore_startup_parameters = extra_float_digits
                pool_mode = %s
                default_pool_size = 8
                server_round_robin = 1
                server_idle_timeout = 2
                """.formatted(server.host(), server.port(), port, mode));
        program = new ServerProgram(directory, port, List.of(path, "pgbouncer.ini"));
    }

    /** The same database, reached through PgBouncer. */
    public Database before(Database database) {
        return new Database("127.0.0.1", port, database.name(), database.username(), database.password());
    }

    @Override
    public void close() {
        program.close();
    }
}
