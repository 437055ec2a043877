package dev.typer.endpoints;

import com.zaxxer.hikari.HikariDataSource;
import dev.typer.endpoints.test.EndpointContract;
import dev.typer.endpoints.testing.TestPostgres;
import dev.typer.io.IOEndpoint;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/** On a pool of two connections, fewer than the threads that use it. */
class PostgresContractTest extends EndpointContract {
    private static final AtomicInteger TABLES = new AtomicInteger();
    private static HikariDataSource pool;

    @BeforeAll
    static void openPool() {
        pool = new HikariDataSource();
        pool.setDataSource(TestPostgres.newDatabase().dataSource());
        pool.setMaximumPoolSize(2);
    }

    @AfterAll
    static void closePool() {
        pool.close();
    }

    @Override
    protected IOEndpoint newEndpoint() {
        return Endpoints.postgres(pool, "records" + TABLES.incrementAndGet());
    }
}
