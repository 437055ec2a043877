package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.json;

import com.zaxxer.hikari.HikariDataSource;
import dev.typer.Settings;
import dev.typer.endpoints.testing.TestPostgres;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Query;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Runs each test on memory, on files and on PostgreSQL, with new endpoints. */
@ParameterizedClass
@ValueSource(strings = {"memory", "files", "postgres"})
@Timeout(120)
abstract class OnEveryStorage {
    private static final AtomicInteger TABLES = new AtomicInteger();
    private static HikariDataSource pool;

    @Parameter
    String storage;

    @TempDir
    Path directory;

    final List<String> warnings = new CopyOnWriteArrayList<>();
    final Settings settings = Settings.defaults().withEndpoints(this::endpoint);

    private final Logger log = Logger.getLogger("dev.typer");
    private final Map<String, IOEndpoint> endpoints = new ConcurrentHashMap<>();

    /** Far fewer connections than the tests have threads. */
    private static synchronized DataSource pool() {
        if (pool == null) {
            pool = new HikariDataSource();
            pool.setDataSource(TestPostgres.newDatabase().dataSource());
            pool.setMaximumPoolSize(3);
            pool.setMinimumIdle(0);
        }
        return pool;
    }

    IOEndpoint endpoint(String name) {
        return endpoints.computeIfAbsent(name, absent -> switch (storage) {
            case "memory" -> Endpoints.memory();
            case "files" -> Endpoints.file(directory.resolve(name));
            default -> Endpoints.postgres(pool(), name + TABLES.incrementAndGet());
        });
    }

    /** Stores records as another program would. */
    void store(String name, String... records) {
        Stream.of(records).forEach(record -> endpoint(name).create(json(record), IOContext.defaults()));
    }

    JsonNode stored(String name, Object id) {
        return endpoint(name).read(id.toString(), IOContext.defaults());
    }

    List<JsonNode> stored(String name) {
        return endpoint(name).list(Query.all(), IOContext.defaults()).records();
    }

    @BeforeEach
    void captureWarnings() {
        log.setFilter(entry -> !warnings.add(entry.getMessage()));
    }

    @AfterEach
    void close() {
        log.setFilter(null);
        endpoints.values().forEach(IOEndpoint::close);
    }
}
