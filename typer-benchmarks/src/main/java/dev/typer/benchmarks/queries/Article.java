package dev.typer.benchmarks.queries;

import dev.typer.Model;
import dev.typer.annotation.Indexed;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The records of the query benchmark. */
public abstract class Article extends Model {
    /** How many articles an author or a tag has, at any size of the table. */
    static final int MATCHES = 20;

    private static final Instant EPOCH = Instant.parse("2020-01-01T00:00:00Z");

    public abstract @Nullable Long getId();

    @Indexed
    public abstract String getTitle();

    @Indexed
    public abstract int getViews();

    @Indexed
    public abstract Instant getWritten();

    @Indexed
    public abstract long getAuthor();

    @Indexed
    public abstract List<String> getTags();

    public abstract String getBody();

    /** The JSON of one of {@code count} articles. No attribute follows the creation order, and views have many ties. */
    static String json(long id, int count) {
        long mixed = (id * 0x9E3779B97F4A7C15L) >>> 24;
        long group = id % (count / MATCHES);
        return String.format(
                Locale.ROOT,
                "{\"id\":%d,\"title\":\"On %x\",\"views\":%d,\"written\":\"%s\",\"author\":%d,\"tags\":[\"all\",\"t%d\"],\"body\":\"%s\"}",
                id,
                mixed,
                mixed % 1_000,
                EPOCH.plusMillis(mixed % 200_000_000_000L),
                group,
                group,
                "Some words. ".repeat(25));
    }
}
