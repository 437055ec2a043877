package dev.typer.endpoints;

import static dev.typer.endpoints.Blog.succeeds;
import static dev.typer.endpoints.StorageTests.together;
import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.typer.ModelRepository;
import dev.typer.endpoints.Blog.Remark;
import dev.typer.io.IOEndpoint;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Constraints between two processes, and a process that is killed in the middle of its work. */
class ConstraintProcessTest extends PostgresFixture {
    private final String[] postgres = {database.url(), database.username(), database.password()};

    @TempDir
    Path directory;

    @Test
    void twoProcessesKeepValuesUniqueAndLeaveNoDanglingId() throws Exception {
        HikariDataSource pool = pool(4);
        try (BlogProcess other = new BlogProcess(postgres)) {
            Blog blog = new Blog(Blog.opening(name -> open(pool, name)));
            other.ask("signUp", -1);
            for (int i = 0; i < 20; i++) {
                int round = i;
                long payer = blog.writer();

                List<Long> signedUp = together(List.of(
                        () -> BlogProcess.signUps(blog, round), () -> Long.parseLong(other.ask("signUp", round))));
                List<Boolean> won = together(List.of(() -> Boolean.parseBoolean(other.ask("delete", payer)), () -> {
                    // The other process needs a moment to hear of its turn.
                    Thread.sleep(round % 4);
                    return succeeds(() -> blog.invoices.create(Map.of("payer", payer)));
                }));

                assertThat(signedUp).containsExactlyInAnyOrder(0L, 1L);
                assertThat(won).containsExactlyInAnyOrder(true, false);
            }
            assertThat(blog.dangling()).isEmpty();
        }
    }

    /** Opens the records, works on them and closes them, since a directory belongs to one process at a time. */
    private void withBlog(boolean onFiles, Consumer<Blog> work) {
        HikariDataSource pool = pool(2);
        List<IOEndpoint> opened = new ArrayList<>();
        try {
            work.accept(new Blog(Blog.opening(name -> {
                opened.add(0, onFiles ? Endpoints.file(directory.resolve(name)) : Endpoints.postgres(pool, name));
                return opened.get(0);
            })));
        } finally {
            opened.forEach(IOEndpoint::close);
        }
    }

    private void kill(boolean onFiles, String command, int writes) throws IOException {
        try (BlogProcess other = onFiles ? new BlogProcess(directory.toString()) : new BlogProcess(postgres)) {
            other.ask("pauseAfter", writes);
            assertThat(other.ask(command, 1)).isEqualTo("paused");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aKillInACascadeLeavesNoDanglingIdAndLosesNothingElse(boolean onFiles) throws IOException {
        withBlog(onFiles, blog -> {
            blog.writer();
            blog.posts.create(Map.of("title", "stays", "fans", List.of(1, blog.writer())));
            for (int i = 0; i < 4; i++) {
                Remark first = blog.remarks.create(Map.of("post", blog.posts.create(Map.of("author", 1))));
                blog.remarks.create(Map.of("parent", first));
            }
        });

        kill(onFiles, "delete", 7);

        withBlog(onFiles, blog -> {
            assertThat(blog.dangling()).isEmpty();
            assertThat(blog.remarks.query().count()).isEqualTo(onFiles ? 2 : 8);
            blog.writers.delete(1);
            assertThat(blog.remarks.query().count()).isZero();
            assertThat(blog.posts.query().list())
                    .singleElement()
                    .matches(post -> post.getFans().ids().equals(List.of(2L)));
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aKillInAMigrationLosesNothing(boolean onFiles) throws IOException {
        withBlog(
                onFiles,
                blog -> IntStream.range(0, 10)
                        .forEach(i -> ModelRepository.of(MigrationTest.FirstOrder.class, blog.settings)
                                .create(Map.of("client", "Ann"))));

        kill(onFiles, "migrate", 4);

        withBlog(onFiles, blog -> {
            ModelRepository<MigrationTest.Order> orders = ModelRepository.of(MigrationTest.Order.class, blog.settings);
            assertThat(orders.migrate()).isEqualTo(6);
            assertThat(orders.query().where("customer").is("Ann!").count()).isEqualTo(10);
        });
    }
}
