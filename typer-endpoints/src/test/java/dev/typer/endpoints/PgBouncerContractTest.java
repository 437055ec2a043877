package dev.typer.endpoints;

import com.zaxxer.hikari.HikariDataSource;
import dev.typer.endpoints.test.EndpointContract;
import dev.typer.endpoints.testing.PgBouncer;
import dev.typer.endpoints.testing.TestPostgres;
import dev.typer.io.IOEndpoint;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Through PgBouncer in transaction mode, with the driver's default settings. */
class PgBouncerContractTest extends EndpointContract {
    private static final AtomicInteger TABLES = new AtomicInteger();
    private static final HikariDataSource POOL = new HikariDataSource();
    private static PgBouncer pgBouncer;

    @BeforeAll
    static void start(@TempDir Path directory) throws IOException {
        pgBouncer = new PgBouncer(directory, "transaction");
        POOL.setDataSource(pgBouncer.before(TestPostgres.newDatabase()).dataSource());
        POOL.setMaximumPoolSize(3);
    }

    @AfterAll
    static void stop() {
        POOL.close();
        if (pgBouncer != null) {
            pgBouncer.close();
        }
    }

    @Override
    protected IOEndpoint newEndpoint() {
        return Endpoints.postgres(POOL, "records" + TABLES.incrementAndGet());
    }
}
