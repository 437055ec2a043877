package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.await;
import static dev.typer.endpoints.StorageTests.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.ModelRepository;
import dev.typer.annotation.Indexed;
import dev.typer.endpoints.testing.TestPostgres.Database;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.support.TransactionTemplate;

class PostgresIndexTest extends PostgresFixture {
    private static final int INDEXES = 5;

    public abstract static class Post extends Model {
        public abstract @Nullable Long getId();

        @Indexed
        public abstract String getTitle();

        @Indexed
        public abstract Instant getWritten();

        @Indexed
        public abstract List<String> getTags();
    }

    private int indexes(boolean valid) {
        return sql.queryForObject(
                "SELECT count(*) FROM pg_index WHERE indrelid = 'posts'::regclass AND indexprs IS NOT NULL AND indisvalid = ?",
                int.class,
                valid);
    }

    @Test
    void nodesThatStartAtOnceMakeEachIndexOnce() throws Exception {
        Callable<Object> node = () -> ModelRepository.of(Post.class, open(pool(2), "posts"));

        StorageTests.together(Collections.nCopies(3, node));

        assertThat(indexes(true)).isEqualTo(INDEXES);
        assertThat(indexes(false)).isZero();
        assertThat(sql.queryForObject("SELECT obj_description('posts'::regclass)", String.class))
                .isEqualTo("typer format 1");
    }

    @Test
    void writesGoOnWhileAnIndexIsMadeAndOneThatWasCutShortIsMadeAgain() throws Exception {
        IOEndpoint first = open(pool(3), "posts");
        try (Connection older = database.dataSource().getConnection();
                Statement statement = older.createStatement()) {
            older.setAutoCommit(false);
            statement.execute("INSERT INTO posts (id, doc) VALUES ('a', '{\"id\": \"a\"}')");
            CompletableFuture<?> starting = CompletableFuture.runAsync(() -> ModelRepository.of(Post.class, first));
            await(this::someoneWaitsForALock);

            first.create(json("{'title':'meanwhile'}"), IOContext.defaults());
            assertThat(committed("posts")).containsExactly("1");

            first.close();
            starting.get();
        }
        assertThat(indexes(false)).isEqualTo(1);

        ModelRepository.of(Post.class, open(pool(2), "posts"));

        assertThat(indexes(true)).isEqualTo(INDEXES);
        assertThat(indexes(false)).isZero();
    }

    @Test
    void aRepositoryThatIsMadeInsideATransactionDoesNotWaitForIt() throws Exception {
        var pool = pool(3);
        IOEndpoint endpoint = open(new TransactionAwareDataSourceProxy(pool), "posts");

        new TransactionTemplate(new DataSourceTransactionManager(pool)).executeWithoutResult(status -> {
            endpoint.create(json("{'title':'a'}"), IOContext.defaults());
            assertThat(ModelRepository.of(Post.class, endpoint)
                            .query()
                            .sortBy(Post::getTitle)
                            .list())
                    .hasSize(1);
            assertThat(indexes(true)).isZero();
        });

        await(() -> indexes(true) == INDEXES);
    }

    @Test
    void anAppWithoutTheRightIsToldSqlThatWorks() {
        open(pool(1), "posts");
        String role = database.name() + "_app";
        database.execute(
                "CREATE ROLE " + role + " LOGIN PASSWORD 'app'; GRANT SELECT, INSERT, UPDATE, DELETE ON posts TO "
                        + role + "; GRANT USAGE, UPDATE ON posts_typer_ids TO " + role);
        Database app = new Database(database.host(), database.port(), database.name(), role, "app");
        List<String> warnings = new CopyOnWriteArrayList<>();
        Logger log = Logger.getLogger("dev.typer.endpoints");
        log.setFilter(entry -> !warnings.add(entry.getMessage()));
        try {
            ModelRepository<Post> posts = ModelRepository.of(Post.class, open(app.dataSource(), "posts"));
            posts.create(Map.of("title", "a"));
            assertThat(posts.query().sortBy(Post::getWritten).list()).hasSize(1);
            assertThat(warnings).singleElement().asString().contains("must be owner");

            warnings.remove(0).lines().skip(1).forEach(database::execute);
            ModelRepository.of(Post.class, open(app.dataSource(), "posts"));

            assertThat(indexes(true)).isEqualTo(INDEXES);
            assertThat(warnings).isEmpty();
        } finally {
            log.setFilter(null);
        }
    }

    @Test
    void anIndexedTextMayBeLongerThanAnIndexEntry() {
        ModelRepository<Post> posts = ModelRepository.of(Post.class, open(pool(2), "posts"));
        String title = new Random(1)
                .ints(20_000, 0x20000, 0x2A000)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();

        posts.create(Map.of("title", title, "tags", List.of(title)));
        posts.create(Map.of("title", title + "!"));

        assertThat(posts.query().where(Post::getTitle).is(title).count()).isEqualTo(1);
        assertThat(posts.query().where(Post::getTags).contains(title).count()).isEqualTo(1);
        assertThat(posts.query()
                        .where(Post::getTitle)
                        .containsIgnoringCase(title.substring(0, 1_000))
                        .count())
                .isEqualTo(2);
    }
}
