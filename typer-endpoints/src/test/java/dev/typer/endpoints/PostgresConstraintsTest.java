package dev.typer.endpoints;

import static dev.typer.endpoints.Blog.refusalOf;
import static dev.typer.endpoints.Blog.succeeds;
import static dev.typer.endpoints.StorageTests.await;
import static dev.typer.endpoints.StorageTests.together;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.zaxxer.hikari.HikariDataSource;
import dev.typer.Model;
import dev.typer.ModelRepository;
import dev.typer.Settings;
import dev.typer.Subset;
import dev.typer.ValidationException;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.OnDelete;
import dev.typer.annotation.SubsetOf;
import dev.typer.endpoints.Blog.Writer;
import dev.typer.endpoints.testing.TestPostgres;
import dev.typer.io.ConflictException;
import dev.typer.io.RefusedException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.logging.Logger;
import java.util.stream.LongStream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/** Constraints in the caller's transactions, and where the database is not all Typer's own. */
class PostgresConstraintsTest extends PostgresFixture {
    private final HikariDataSource pool = pool(4);
    private final DataSource joining = new TransactionAwareDataSourceProxy(pool);
    private final TransactionTemplate transaction = new TransactionTemplate(new DataSourceTransactionManager(pool));

    @Endpoint("friends")
    public abstract static class Friend extends Model {
        public abstract @Nullable Long getId();

        @SubsetOf(onDelete = OnDelete.CLEAR)
        public abstract Subset<Friend> getFriends();
    }

    private Blog node(DataSource source) {
        return new Blog(Blog.opening(name -> open(source, name)));
    }

    private static void elsewhere(Runnable write) {
        CompletableFuture.runAsync(write).join();
    }

    @Test
    void aCascadeIsOneTransactionAndJoinsTheCallers() {
        Blog blog = node(joining);
        blog.posts.create(Map.of("author", blog.writer()));
        blog.posts.create(Map.of("editor", 1));
        blog.remarks.create(Map.of("post", 1));

        transaction.executeWithoutResult(status -> {
            blog.writers.delete(1);
            assertThat(blog.remarks.query().count()).isZero();
            status.setRollbackOnly();
        });
        database.execute("CREATE TABLE pins (writer text REFERENCES writers); INSERT INTO pins VALUES ('1')");
        assertThatThrownBy(() -> blog.writers.delete(1)).isInstanceOf(RefusedException.class);
        transaction.executeWithoutResult(status -> {
            assertThatThrownBy(() -> blog.writers.delete(1)).isInstanceOf(RefusedException.class);
            blog.writers.create(Map.of("name", "a"));
            assertThat(refusalOf(() -> blog.writers.create(Map.of("name", "a"))))
                    .containsExactly("/name unique");
        });

        assertThat(List.of(committed("writers"), committed("posts"), committed("remarks")))
                .containsExactly(List.of("1", "2"), List.of("1", "2"), List.of("1"));
        assertThat(blog.posts.get(2).getEditor()).isNotNull();
    }

    @Test
    void aDeleteWaitsForTheTransactionThatAddsAReference() {
        Blog blog = node(joining);
        long payer = blog.writer();

        CompletableFuture<Boolean> deleted = transaction.execute(status -> {
            blog.invoices.create(Map.of("payer", payer));
            CompletableFuture<Boolean> waiting =
                    CompletableFuture.supplyAsync(() -> succeeds(() -> blog.writers.delete(payer)));
            assertThatCode(() -> await(this::someoneWaitsForALock)).doesNotThrowAnyException();
            return waiting;
        });

        assertThat(deleted.join()).isFalse();
    }

    @Test
    void aDeleteThatLosesADeadlockRunsAgain() {
        Blog blog = node(joining);
        blog.posts.create(Map.of("author", blog.writer()));

        CompletableFuture<Void> deleted = transaction.execute(status -> {
            // With the longer timeout, it is the delete that finds the deadlock and gives way.
            new JdbcTemplate(pool).execute("SET LOCAL deadlock_timeout = '20s'");
            blog.remarks.create(Map.of("post", 1));
            CompletableFuture<Void> waiting = CompletableFuture.runAsync(() -> blog.writers.delete(1));
            assertThatCode(() -> await(this::someoneWaitsForALock)).doesNotThrowAnyException();
            blog.posts.create(Map.of("author", 1));
            return waiting;
        });

        deleted.join();
        assertThat(List.of(committed("writers"), committed("posts"), committed("remarks")))
                .containsOnly(List.of());
    }

    @Test
    void deletesThatAllReachEachOtherAllSucceed() throws Exception {
        Settings settings = Blog.opening(name -> open(pool(6), name));
        ModelRepository<Friend> friends = ModelRepository.of(Friend.class, settings);
        List<Long> ids = LongStream.rangeClosed(1, 6)
                .map(unused -> friends.create("{}").getId())
                .boxed()
                .toList();
        ids.forEach(id -> friends.modify(id, friend -> friend.getFriends().update(ids)));

        together(ids.stream()
                .<Callable<Boolean>>map(id -> () -> succeeds(() -> friends.delete(id)))
                .toList());

        assertThat(committed("friends")).isEmpty();
    }

    @Test
    void anOldSnapshotMissesNoReferenceAndNoValue() {
        open(pool, "writers");
        database.execute(
                "INSERT INTO writers (id, doc) SELECT n, jsonb_build_object('id', n, 'name', 'same') FROM generate_series(101, 102) n");
        Blog blog = node(joining);
        transaction.setIsolationLevel(TransactionDefinition.ISOLATION_REPEATABLE_READ);
        BiFunction<Runnable, Runnable, Throwable> after =
                (others, own) -> catchThrowable(() -> transaction.executeWithoutResult(status -> {
                    blog.writers.query().count();
                    elsewhere(others);
                    own.run();
                }));
        Runnable byEmail = () -> blog.writers.create(Map.of("email", "a@x"));
        Runnable byName = () -> blog.writers.create(Map.of("name", "a"));

        assertThat(after.apply(() -> blog.invoices.create(Map.of("payer", 101)), () -> blog.writers.delete(101)))
                .isInstanceOf(ConflictException.class);
        assertThat(after.apply(() -> blog.writers.delete(102), () -> blog.invoices.create(Map.of("payer", 102))))
                .isInstanceOf(ConflictException.class);
        assertThat(after.apply(byEmail, byEmail)).isInstanceOf(ValidationException.class);
        assertThat(after.apply(byName, byName)).isInstanceOf(ConflictException.class);
        assertThat(blog.dangling()).isEmpty();
        assertThat(after.apply(() -> {}, () -> {
                    blog.invoices.query().delete();
                    blog.writers.delete(101);
                }))
                .isNull();
        assertThat(committed("writers")).hasSize(2);
    }

    @Test
    void aPoolOfOneWithNoAutoCommitIsEnough() {
        HikariDataSource single = pool(1);
        single.setAutoCommit(false);
        single.setTransactionIsolation("TRANSACTION_SERIALIZABLE");
        Blog blog = node(single);
        blog.posts.create(Map.of("author", blog.writer()));
        blog.posts.create(Map.of("editor", 1));

        blog.writers.delete(1);

        assertThat(committed("posts")).containsExactly("2");
        assertThatThrownBy(() -> new Blog(
                        Blog.opening(name -> name.equals("writers") ? Endpoints.memory() : open(single, name))))
                .hasMessageContaining("keep both types on one PostgreSQL DataSource");
    }

    @Test
    void anAppWithoutTheRightToMakeTheIndexKeepsValuesUniqueAndIsToldTheSql() throws Exception {
        open(pool, "writers");
        String role = database.name() + "_app";
        database.execute(
                "CREATE ROLE " + role + " LOGIN PASSWORD 'app'; GRANT SELECT, INSERT, UPDATE, DELETE ON writers TO "
                        + role + "; GRANT USAGE, UPDATE ON writers_typer_ids TO " + role
                        + "; REVOKE CREATE ON SCHEMA public FROM PUBLIC");
        DataSource app =
                new TestPostgres.Database(database.host(), database.port(), database.name(), role, "app").dataSource();
        List<String> warnings = new CopyOnWriteArrayList<>();
        Logger log = Logger.getLogger("dev.typer.endpoints");
        log.setFilter(entry -> !warnings.add(entry.getMessage()));
        try {
            ModelRepository<Writer> writers = ModelRepository.of(Writer.class, open(app, "writers"));
            Callable<Boolean> attempt = () -> succeeds(() -> writers.create(Map.of("email", "ä@x")));
            assertThat(together(Collections.nCopies(8, attempt))).containsOnlyOnce(true);
        } finally {
            log.setFilter(null);
        }

        warnings.stream().flatMap(warning -> warning.lines().skip(1)).forEach(database::execute);

        assertThatThrownBy(() -> database.execute("INSERT INTO writers (id, doc) VALUES ('x', '{\"email\": \"Ä@X\"}')"))
                .hasMessageContaining("writers_typer_unique_email");
    }
}
