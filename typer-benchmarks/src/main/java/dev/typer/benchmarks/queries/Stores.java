package dev.typer.benchmarks.queries;

import dev.typer.endpoints.Endpoints;
import dev.typer.io.IOEndpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;
import java.util.stream.LongStream;
import javax.sql.DataSource;

/** Fills tables and directories in the documented formats, which is far quicker than one write at a time. */
final class Stores {
    private static final int BATCH = 10_000;

    private Stores() {}

    static IOEndpoint table(DataSource pool, int count) throws SQLException {
        String table = "articles" + count;
        IOEndpoint endpoint = Endpoints.postgres(pool, table);
        try (Connection connection = pool.getConnection();
                Statement statement = connection.createStatement();
                PreparedStatement insert = connection.prepareStatement("INSERT INTO " + table
                        + " (id, doc) SELECT doc ->> 'id', doc FROM unnest(?::text[]::jsonb[]) doc")) {
            for (long first = 1; first <= count; first += BATCH) {
                insert.setObject(
                        1,
                        LongStream.range(first, first + BATCH)
                                .mapToObj(id -> Article.json(id, count))
                                .toArray(String[]::new));
                insert.execute();
            }
            statement.execute("VACUUM " + table);
        }
        return endpoint;
    }

    static IOEndpoint directory(Path parent, int count) throws IOException {
        Path directory = parent.resolve("articles" + count);
        Path records = Files.createDirectories(directory.resolve("records"));
        Files.writeString(directory.resolve("typer.json"), "{\"format\": 1, \"lastId\": 0}");
        for (long id = 1; id <= count; id++) {
            Files.writeString(
                    records.resolve(String.format(Locale.ROOT, "%08d.%d.json", id, id)), Article.json(id, count));
        }
        return Endpoints.file(directory);
    }
}
