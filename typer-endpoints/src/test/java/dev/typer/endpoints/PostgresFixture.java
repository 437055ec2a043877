package dev.typer.endpoints;

import com.zaxxer.hikari.HikariDataSource;
import dev.typer.endpoints.testing.TestPostgres;
import dev.typer.endpoints.testing.TestPostgres.Database;
import dev.typer.io.IOEndpoint;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.springframework.jdbc.core.JdbcTemplate;

/** A new database for each test, and the closing of whatever the test opens on it. */
@Timeout(120)
abstract class PostgresFixture {
    final Database database = TestPostgres.newDatabase();
    final JdbcTemplate sql = new JdbcTemplate(database.dataSource());

    private final List<AutoCloseable> opened = new CopyOnWriteArrayList<>();

    @AfterEach
    void closeAll() throws Exception {
        for (AutoCloseable resource : opened) {
            resource.close();
        }
    }

    /** A pool stands for one node. It starts on first use, so it can still be configured. */
    HikariDataSource pool(int size) {
        return pool(database, size);
    }

    HikariDataSource pool(Database target, int size) {
        HikariDataSource pool = new HikariDataSource();
        pool.setDataSource(target.dataSource());
        pool.setMaximumPoolSize(size);
        pool.setMinimumIdle(0);
        opened.add(0, pool);
        return pool;
    }

    IOEndpoint open(DataSource source, String table) {
        IOEndpoint endpoint = Endpoints.postgres(source, table);
        opened.add(0, endpoint);
        return endpoint;
    }

    /** The ids that another connection sees. */
    List<String> committed(String table) {
        return sql.queryForList("SELECT id FROM " + table + " ORDER BY position", String.class);
    }

    boolean someoneWaitsForALock() {
        return !sql.queryForList(
                        "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'")
                .isEmpty();
    }
}
