package dev.typer.endpoints;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/** Refuses new connections while it is down. */
final class DataSourceWithOutage extends DelegatingDataSource {
    final AtomicInteger refusals = new AtomicInteger();
    volatile boolean down;

    DataSourceWithOutage(DataSource target) {
        super(target);
    }

    @Override
    public Connection getConnection() throws SQLException {
        if (down) {
            refusals.incrementAndGet();
            throw new SQLException("Connection refused", "08001");
        }
        return super.getConnection();
    }
}
