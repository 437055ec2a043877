package dev.typer.units;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.ModelRepository;
import dev.typer.Settings;
import dev.typer.annotation.Endpoint;
import dev.typer.endpoints.testing.TestPostgres;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.transaction.support.TransactionTemplate;

/** A PostgreSQL endpoint beside entities, under JPA's transaction manager and with the pool's auto-commit off. */
class EndpointInJpaTransactionTest {
    @Endpoint("notes")
    abstract static class Note extends Model {
        public abstract Long getId();
    }

    @Entity(name = "Sale")
    static class Sale {
        @Id
        Long id = 1L;
    }

    record Sold() {}

    record Audit(Settings settings) {
        @TransactionalEventListener
        void sold(Sold event) {
            ModelRepository.of(Note.class, settings).create(Map.of());
        }
    }

    private final TestPostgres.Database database = TestPostgres.newDatabase();
    private final ApplicationContextRunner app = Units.of(Sale.class)
            .withBean(Audit.class)
            .withPropertyValues(
                    "spring.datasource.url=" + database.url(),
                    "spring.datasource.username=" + database.username(),
                    "spring.datasource.password=" + database.password(),
                    "spring.datasource.hikari.auto-commit=false",
                    "typer.endpoints.notes.type=postgres");

    private List<Integer> salesAndNotes() {
        JdbcTemplate jdbc = new JdbcTemplate(database.dataSource());
        return Stream.of("sale", "notes")
                .map(table -> jdbc.queryForObject("SELECT count(*) FROM " + table, Integer.class))
                .toList();
    }

    @Test
    void aRollbackUndoesBoth() {
        app.run(context -> context.getBean(TransactionTemplate.class).executeWithoutResult(status -> {
            context.getBean(EntityManager.class).persist(new Sale());
            context.getBean(EntityManager.class).flush();
            ModelRepository.of(Note.class, context.getBean(Settings.class)).create(Map.of());
            status.setRollbackOnly();
        }));

        assertThat(salesAndNotes()).containsExactly(0, 0);
    }

    @Test
    void aWriteInAListenerAfterTheCommitIsStored() {
        app.run(context -> context.getBean(TransactionTemplate.class).executeWithoutResult(status -> {
            context.getBean(EntityManager.class).persist(new Sale());
            context.publishEvent(new Sold());
        }));

        assertThat(salesAndNotes()).containsExactly(1, 1);
    }
}
