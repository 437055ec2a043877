package dev.typer.spring.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.FetchOnAccess;
import dev.typer.endpoints.testing.TestPostgres;
import javax.sql.DataSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.support.SimpleThreadScope;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** A store bean's scope decides whether it sees what the caller's transaction has not committed. */
class StoreTransactionTest {
    @Endpoint("notes")
    abstract static class Note extends Model {
        public abstract Long getId();
    }

    abstract static class Notes extends Store {
        public abstract ModelCollection<Note> getFetched();

        @FetchOnAccess
        public abstract ModelCollection<Note> getLazy();
    }

    @ParameterizedTest
    @CsvSource({"singleton, 0", "request, 1"})
    void onlyARequestsOwnStoreSeesItsUncommittedRecords(String scope, int seen) {
        DataSource source = TestPostgres.newDatabase().dataSource();
        Contexts.PLAIN
                .withBean(DataSource.class, () -> source)
                .withInitializer(context -> {
                    context.getBeanFactory().registerScope("request", new SimpleThreadScope());
                })
                .withBean("store", Notes.class, () -> Model.create(Notes.class), bean -> bean.setScope(scope))
                .withPropertyValues("typer.endpoints.notes.type=postgres")
                .run(context -> new TransactionTemplate(new DataSourceTransactionManager(source))
                        .executeWithoutResult(status -> {
                            Model.create(Note.class, Contexts.of(context)).save();
                            Notes store = context.getBean("store", Notes.class);
                            store.fetch("fetched");

                            assertThat(store.getFetched()).hasSize(seen);
                            assertThat(store.getLazy()).hasSize(seen);
                        }));
    }
}
