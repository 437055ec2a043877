package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.ModelCollection;
import dev.typer.ModelQuery;
import dev.typer.ModelRepository;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.testing.EqualityEndpoint;
import dev.typer.endpoints.testing.TestPostgres;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Key;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.spring.ModelController;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Random queries over random records give, on every kind of endpoint, what a plain stream over the models gives. {@code
 * -Dtyper.querySeed} and {@code -Dtyper.queryRounds} run others, and more.
 */
class QueryAgreementTest extends LedgerServer {
    private static final long SEED = Long.getLong("typer.querySeed", 14);
    private static final int ROUNDS = Integer.getInteger("typer.queryRounds", 40);
    private static final IOContext CONTEXT = IOContext.defaults();

    private final RandomParts random = new RandomParts(SEED);
    private final Map<String, IOEndpoint> endpoints = new LinkedHashMap<>();
    private final Map<String, ModelRepository<Part>> repositories = new LinkedHashMap<>();
    private final List<IOEndpoint> storages = new ArrayList<>();

    /** The same records, in creation order. */
    private final Map<Long, Part> parts = new LinkedHashMap<>();

    private long lastId;

    @RestController
    @RequestMapping("/parts")
    static class Parts extends ModelController<Part> {
        Parts(@Qualifier("records") IOEndpoint records) {
            super(records);
        }
    }

    /** Hides the indexes from an endpoint, which then has to look at every record. */
    private static final class Unindexed extends EqualityEndpoint {
        private final IOEndpoint endpoint;

        Unindexed(IOEndpoint endpoint) {
            super(endpoint);
            this.endpoint = endpoint;
        }

        @Override
        public boolean supports(Query query) {
            return endpoint.supports(query);
        }

        @Override
        public Page list(Query query, IOContext context) {
            return endpoint.list(query, context.withIndexes(List.of()));
        }

        @Override
        public Optional<List<JsonNode>> distinct(Key key, Query query, IOContext context) {
            return endpoint.distinct(key, query, context.withIndexes(List.of()));
        }
    }

    @Test
    void everyEndpointAgreesWithAStreamOverTheModels(@TempDir Path directory) throws SQLException {
        try (Connection connection = TestPostgres.newDatabase().dataSource().getConnection()) {
            DataSource pool = new SingleConnectionDataSource(connection, true);
            open("memory", Endpoints.memory(), Endpoints.memory());
            open("files", Endpoints.file(directory.resolve("a")), Endpoints.file(directory.resolve("b")));
            open("PostgreSQL", Endpoints.postgres(pool, "a"), Endpoints.postgres(pool, "b"));
            storages.add(records);
            endpoints.put("0.1.0's query", new EqualityEndpoint(records));
            endpoints.put("REST", Endpoints.restful(http.url("/parts")));
            endpoints.put(
                    "REST with Typer's queries",
                    Endpoints.restful(http.url("/parts")).typerQueries(true));
            endpoints.forEach((name, endpoint) -> repositories.put(name, ModelRepository.of(Part.class, endpoint)));
            runRounds();
        } finally {
            storages.forEach(IOEndpoint::close);
        }
    }

    private void open(String name, IOEndpoint indexed, IOEndpoint unindexed) {
        storages.addAll(List.of(indexed, unindexed));
        endpoints.put(name + " with indexes", indexed);
        endpoints.put(name, new Unindexed(unindexed));
    }

    private void runRounds() {
        while (parts.size() < 40) {
            create();
        }
        int telling = 0;
        for (int round = 0; round < ROUNDS; round++) {
            RandomParts.Test conditions = random.conditions(0);
            RandomParts.Sort sort = random.sort();
            List<Part> expected = parts.values().stream()
                    .filter(conditions.meaning())
                    .sorted(sort.meaning())
                    .toList();
            check(round, query -> sort.query().apply(conditions.query().apply(query)), expected);
            telling += !expected.isEmpty() && expected.size() < parts.size() ? 1 : 0;
            if (round % 4 == 0) {
                write();
            }
        }
        assertThat(telling)
                .as("queries that select some records and not others")
                .isGreaterThan(ROUNDS / 3);
    }

    private void check(int round, UnaryOperator<ModelQuery<Part>> build, List<Part> expected) {
        List<Long> ids = idsOf(expected);
        int offset = random.below(3) * random.below(8);
        int limit = random.below(12);
        int pageSize = 2 + ids.size() / (1 + random.below(5));
        List<Long> window = ids.stream().skip(offset).limit(limit).toList();
        RandomParts.Field<?> field = random.field();
        repositories.forEach((name, repository) -> {
            ModelQuery<Part> query = build.apply(repository.query());
            String what = "seed " + SEED + ", round " + round + ", " + name + ": " + query;
            ModelCollection<Part> page = query.offset(offset).limit(limit).list();
            assertThat(idsOf(page)).as(what).isEqualTo(window);
            assertThat(page.total()).as(what).isEqualTo(ids.size());
            switch (round % 4) {
                case 0 -> assertThat(idsOf(query.stream().toList())).as(what).isEqualTo(ids);
                case 1 -> {
                    ModelCollection<Part> fetched = ModelCollection.of(Part.class);
                    fetched.endpoint(endpoints.get(name));
                    fetched.fetch(query.offset(offset).limit(limit).toQuery());
                    assertThat(idsOf(fetched)).as(what).isEqualTo(window);
                    assertThat(fetched.total()).as(what).isEqualTo(ids.size());
                    checkDistinct(query, field, expected, what);
                }
                default -> assertThat(byCursor(query.limit(pageSize))).as(what).isEqualTo(ids);
            }
        });
    }

    @SuppressWarnings("unchecked")
    private static <V> void checkDistinct(
            ModelQuery<Part> query, RandomParts.Field<V> field, List<Part> expected, String what) {
        TreeSet<V> values = new TreeSet<>(field.order());
        expected.forEach(part ->
                field.values().apply(part).stream().filter(Objects::nonNull).forEach(values::add));
        assertThat((List<V>) query.distinct(field.key()))
                .as(field.key() + " of " + what)
                .usingElementComparator(field.order())
                .containsExactlyElementsOf(values);
    }

    private List<Long> byCursor(ModelQuery<Part> query) {
        List<Long> ids = new ArrayList<>();
        String cursor = null;
        do {
            ModelCollection<Part> page = query.after(cursor).list();
            ids.addAll(idsOf(page));
            cursor = page.nextCursor();
        } while (cursor != null && ids.size() <= parts.size());
        return ids;
    }

    private static List<Long> idsOf(List<Part> models) {
        return models.stream().map(Part::getId).toList();
    }

    /** Indexes must follow every kind of write. */
    private void write() {
        List<Long> ids = List.copyOf(parts.keySet());
        long changed = ids.get(random.below(ids.size()));
        ObjectNode record = random.record().put("id", changed);
        everywhere(storage -> storage.update(Long.toString(changed), record, CONTEXT));
        parts.put(changed, Part.from(Part.class, record));
        long deleted = ids.get(random.below(ids.size()));
        everywhere(storage -> storage.destroy(Long.toString(deleted), 0, CONTEXT));
        parts.remove(deleted);
        create();
    }

    private void create() {
        // Ids that do not rise keep creation order apart from id order.
        long id = (++lastId ^ 5) + 1;
        ObjectNode record = random.record().put("id", id);
        everywhere(storage -> storage.create(record, CONTEXT));
        parts.put(id, Part.from(Part.class, record));
    }

    private void everywhere(Consumer<IOEndpoint> write) {
        storages.forEach(write);
    }
}
