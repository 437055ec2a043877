package dev.typer.spring.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.annotation.Endpoint;
import dev.typer.endpoints.testing.TestPostgres;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.transaction.support.TransactionTemplate;

class AfterCommitListenerTest {
    @Endpoint("notes")
    abstract static class Note extends Model {
        public abstract Long getId();
    }

    record Ordered() {}

    @EnableTransactionManagement
    static class Audit {
        private final ApplicationContext context;

        Audit(ApplicationContext context) {
            this.context = context;
        }

        @TransactionalEventListener
        void record(Ordered event) {
            Model.create(Note.class, Contexts.of(context)).save();
        }
    }

    @Test
    void aListenersSaveIsStoredThoughThePoolHasAutoCommitOff() {
        DataSource database = TestPostgres.newDatabase().dataSource();
        DataSource source = new DelegatingDataSource(database) {
            @Override
            public Connection getConnection() throws SQLException {
                Connection connection = super.getConnection();
                connection.setAutoCommit(false);
                return connection;
            }
        };

        Contexts.PLAIN
                .withBean(DataSource.class, () -> source)
                .withUserConfiguration(Audit.class)
                .withPropertyValues("typer.endpoints.notes.type=postgres")
                .run(context -> new TransactionTemplate(new DataSourceTransactionManager(source))
                        .executeWithoutResult(status -> context.publishEvent(new Ordered())));

        assertThat(new JdbcTemplate(database).queryForList("SELECT id FROM notes", String.class))
                .containsExactly("1");
    }
}
