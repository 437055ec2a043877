package dev.typer.benchmarks.queries;

import com.zaxxer.hikari.HikariDataSource;
import dev.typer.ModelQuery;
import dev.typer.ModelRepository;
import dev.typer.io.IOEndpoint;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntFunction;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.util.FileSystemUtils;

/** Times pages of 20 models on a small and a large list, and fails if one takes more than twice as long on the large. */
public final class Queries {
    private static final int WARM_TURNS = 300;
    private static final int TURNS = 301;
    private static final double MOST_GROWTH = 2;

    /** Three of the table's own, two for each of four single values, and one for the tags. */
    private static final String INDEXES_ARE_READY =
            "SELECT count(*) = 12 AND NOT EXISTS (SELECT FROM pg_locks WHERE locktype = 'advisory')"
                    + " FROM pg_index WHERE indrelid = 'articles1000000'::regclass AND indisvalid";

    private final List<String> lines = new ArrayList<>();
    private boolean failed;

    private record Articles(ModelRepository<Article> repository, int count) {}

    private interface Pages {
        /** Gives the query of each turn. */
        IntFunction<ModelQuery<Article>> of(Articles articles);
    }

    private Queries() {}

    /** Takes the file to write the results to. */
    public static void main(String[] arguments) throws IOException, SQLException, InterruptedException {
        Queries run = new Queries();
        run.onPostgres();
        run.onFiles();
        Files.write(Path.of(arguments[0]), run.lines);
        System.exit(run.failed ? 1 : 0);
    }

    private void onPostgres() throws IOException, SQLException, InterruptedException {
        try (EmbeddedPostgres server = EmbeddedPostgres.builder()
                        .setServerConfig("listen_addresses", "127.0.0.1")
                        .start();
                HikariDataSource pool = new HikariDataSource()) {
            pool.setDataSource(server.getPostgresDatabase());

            say("\nPostgreSQL %s", ask(pool, "SHOW server_version"));
            Articles small = indexed(Stores.table(pool, 10_000), 10_000);
            IOEndpoint table = Stores.table(pool, 1_000_000);
            long start = System.nanoTime();
            Articles large = indexed(table, 1_000_000);
            // A repository waits only so long for its indexes. The table is analyzed after the last of them.
            while (!ask(pool, INDEXES_ARE_READY).equals("t")) {
                Thread.sleep(200);
            }
            say("The indexes of 1,000,000 records took %.0f s.", (System.nanoTime() - start) / 1e9);
            compare(small, large);
            stream("in creation order", large.repository.query(), large.count);
            stream("by an indexed time", large.repository.query().sortBy(Article::getWritten), large.count);
        }
    }

    private static String ask(DataSource pool, String sql) throws SQLException {
        try (Connection connection = pool.getConnection();
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            rows.next();
            return rows.getString(1);
        }
    }

    private void onFiles() throws IOException {
        Path parent = Files.createTempDirectory("typer-queries");
        try (IOEndpoint few = Stores.directory(parent, 1_000);
                IOEndpoint many = Stores.directory(parent, 100_000)) {
            Articles small = indexed(few, 1_000);
            long before = usedHeap();
            long start = System.nanoTime();
            Articles large = indexed(many, 100_000);
            double seconds = (System.nanoTime() - start) / 1e9;
            say("\nFiles");
            say("The indexes of 100,000 files took %.1f s and %d MB.", seconds, (usedHeap() - before) >> 20);
            compare(small, large);
        } finally {
            FileSystemUtils.deleteRecursively(parent);
        }
    }

    private static long usedHeap() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    private static Articles indexed(IOEndpoint endpoint, int count) {
        return new Articles(ModelRepository.of(Article.class, endpoint), count);
    }

    private void compare(Articles small, Articles large) {
        say("\n| Page | %,d records | %,d records | Ratio |\n|---|---|---|---|", small.count, large.count);
        for (String key : List.of("title", "-title", "views", "-views", "written", "-written")) {
            row("Sort by `" + key + "`, first page", small, large, it -> sorted(it, key, 0));
            row("Sort by `" + key + "`, last page", small, large, it -> sorted(it, key, it.count - Article.MATCHES));
        }
        row(
                "One `author`",
                small,
                large,
                it -> turn -> it.repository.query().where(Article::getAuthor).is(group(it, turn)));
        row(
                "One of the `tags`, newest first",
                small,
                large,
                it -> turn -> it.repository
                        .query()
                        .where(Article::getTags)
                        .contains("t" + group(it, turn))
                        .sortByDescending(Article::getWritten));
    }

    /** Another author or tag in each turn, so that no cache favours the large list. */
    private static long group(Articles articles, int turn) {
        return turn * 7_919L % (articles.count / Article.MATCHES);
    }

    private static IntFunction<ModelQuery<Article>> sorted(Articles articles, String key, int before) {
        ModelQuery<Article> first = articles.repository.query().sortBy(key).after(null);
        ModelQuery<Article> page = before == 0
                ? first
                : first.after(first.offset(before - 1).limit(1).list().nextCursor());
        return turn -> page;
    }

    private void row(String name, Articles small, Articles large, Pages pages) {
        List<IntFunction<ModelQuery<Article>>> sides = List.of(pages.of(small), pages.of(large));
        long[][] nanos = new long[2][TURNS];
        for (int turn = 0; turn < WARM_TURNS + TURNS; turn++) {
            for (int side = 0; side < 2; side++) {
                long start = System.nanoTime();
                int size = sides.get(side)
                        .apply(turn)
                        .limit(Article.MATCHES)
                        .list()
                        .size();
                nanos[side][Math.max(0, turn - WARM_TURNS)] = System.nanoTime() - start;
                require(size == Article.MATCHES, name + " has " + size + " models");
            }
        }
        double onSmall = medianMillis(nanos[0]);
        double onLarge = medianMillis(nanos[1]);
        boolean grows = onLarge / onSmall > MOST_GROWTH;
        failed |= grows;
        say("| %s | %.2f ms | %.2f ms | %.2f%s |", name, onSmall, onLarge, onLarge / onSmall, grows ? " TOO SLOW" : "");
    }

    private static double medianMillis(long[] nanos) {
        Arrays.sort(nanos);
        return nanos[nanos.length / 2] / 1e6;
    }

    private void stream(String order, ModelQuery<Article> query, long count) {
        long start = System.nanoTime();
        long sum = query.stream()
                .mapToLong(article -> Objects.requireNonNull(article.getId()))
                .sum();
        require(sum == count * (count + 1) / 2, "The stream did not give each record once");
        say(
                "\n`stream()` %s took %.0f s for %,d records, in a heap of %d MB.",
                order,
                (System.nanoTime() - start) / 1e9,
                count,
                Runtime.getRuntime().maxMemory() >> 20);
    }

    private static void require(boolean holds, String failure) {
        if (!holds) {
            throw new IllegalStateException(failure);
        }
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void say(String format, @Nullable Object... values) {
        String line = String.format(Locale.ROOT, format, values);
        System.out.println(line);
        lines.add(line);
    }
}
