package dev.typer.endpoints;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.Store;
import dev.typer.Subset;
import dev.typer.ValidationException;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.FetchOnAccess;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.SubsetOf;
import dev.typer.annotation.Version;
import dev.typer.io.IOEndpoint;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/** A store that outlives a Spring transaction holds committed records only. */
class SharedStoreTransactionTest extends PostgresFixture {
    private final HikariDataSource pool = pool(4);
    private final TransactionTemplate transaction = new TransactionTemplate(new DataSourceTransactionManager(pool));
    private final IOEndpoint users = open(new TransactionAwareDataSourceProxy(pool), "users");
    private final Options options =
            Options.lenient().withSettings(Settings.defaults().withEndpoints(name -> users));
    private final Directory directory = Model.create(Directory.class, options);

    @Endpoint("users")
    abstract static class User extends Model {
        public abstract @Nullable Long getId();

        @Version
        public abstract long getVersion();

        public abstract String getName();

        public abstract void setName(String name);
    }

    abstract static class Directory extends Store {
        @FetchOnAccess(live = true)
        public abstract ModelCollection<User> getLive();

        @FetchOnAccess
        public abstract ModelCollection<User> getCached();

        public abstract ModelCollection<User> getOwn();
    }

    abstract static class Task extends Model {
        @MemberOf("store.cached")
        public abstract @Nullable User getAssignee();

        @SubsetOf("store.cached")
        public abstract Subset<User> getWatchers();
    }

    @AfterEach
    void endLiveUpdates() {
        directory.dispose();
    }

    private User save(String name) {
        User user = Model.from(User.class, Map.of("name", name), options);
        user.save();
        return user;
    }

    private void rolledBack(Runnable body) {
        transaction.executeWithoutResult(status -> {
            body.run();
            status.setRollbackOnly();
        });
    }

    private Task taskOf(User user) {
        return Model.from(
                Task.class,
                Map.of("assignee", user.getId(), "watchers", List.of(user.getId())),
                Options.strict().withStores(directory).checkingReferences());
    }

    private List<Object> names(String member) {
        return ((ModelCollection<?>) directory.get(member)).pluck("name");
    }

    @ParameterizedTest
    @ValueSource(strings = {"live", "cached"})
    void aFirstAccessLeavesOutWhatIsNotCommitted(String member) {
        save("Ann");

        rolledBack(() -> {
            save("Ghost");
            assertThat(names(member)).containsExactly("Ann");
            assertThat(StorageTests.ids(users, StorageTests.ALL))
                    .as("the transaction goes on")
                    .hasSize(2);
        });

        assertThat(names(member)).containsExactly("Ann");
        assertThat(committed("users")).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"live", "cached"})
    void aFirstAccessMissesNothingThatIsNewerThanTheSnapshot(String member) {
        transaction.setIsolationLevel(TransactionDefinition.ISOLATION_REPEATABLE_READ);

        transaction.executeWithoutResult(status -> {
            assertThat(StorageTests.ids(users, StorageTests.ALL)).isEmpty();
            CompletableFuture.runAsync(() -> save("Late")).join();
            assertThat(names(member)).containsExactly("Late");
        });
    }

    @Test
    void aReferenceToAnUncommittedRecordHoldsOnlyInItsTransaction() {
        AtomicReference<Task> task = new AtomicReference<>();
        AtomicReference<User> ghost = new AtomicReference<>();

        rolledBack(() -> {
            ghost.set(save("Ghost"));
            task.set(taskOf(ghost.get()));
            assertThat(task.get().getAssignee().getName()).isEqualTo("Ghost");
            assertThat(task.get().getWatchers().pluck(User::getName)).containsExactly("Ghost");
            assertThat(names("cached")).isEmpty();
            assertThat(CompletableFuture.supplyAsync(task.get()::getAssignee).join())
                    .isNull();
        });

        assertThat(task.get().getAssignee()).isNull();
        assertThat(task.get().getWatchers()).isEmpty();
        assertThatThrownBy(() -> taskOf(ghost.get())).isInstanceOf(ValidationException.class);
    }

    @Test
    void aRecordThatWasLookedUpJoinsTheStoreAtTheCommit() {
        Task task = transaction.execute(status -> taskOf(save("Ann")));

        assertThat(names("cached")).containsExactly("Ann");
        assertThat(task.getAssignee()).isSameAs(directory.getCached().getFirst());
    }

    @Test
    void aRecordThatASavepointUndidDoesNotStay() {
        TransactionTemplate nested = new TransactionTemplate(transaction.getTransactionManager());
        nested.setPropagationBehavior(TransactionDefinition.PROPAGATION_NESTED);

        transaction.executeWithoutResult(outer -> nested.executeWithoutResult(inner -> {
            directory.getCached().addJson(Map.of("name", "Ghost")).get(0).save();
            inner.setRollbackOnly();
        }));

        assertThat(names("cached")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"live", "cached"})
    void writesOfTheStoresOwnModelsAreTakenBackWithTheTransaction(String member) {
        save("Ann");
        save("Bob");
        ModelCollection<User> list = member.equals("live") ? directory.getLive() : directory.getCached();
        User ann = list.getFirst();

        rolledBack(() -> {
            ann.setName("Anna");
            ann.save();
            list.getLast().destroy();
            list.addJson(Map.of("name", "Ghost")).get(0).save();
        });

        assertThat(names(member)).containsExactly("Ann", "Bob");
        ann.setName("Annie");
        ann.save();
        assertThat(ann.getVersion()).isEqualTo(2);
    }

    @Test
    void aFetchIntoACollectionOfTheCallersOwnSeesItsTransaction() {
        rolledBack(() -> {
            save("Ghost");
            directory.getOwn().fetch();
            assertThat(names("own")).containsExactly("Ghost");
        });
    }
}
