package dev.typer.endpoints.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.typer.ModelCollection;
import dev.typer.ModelQuery;
import dev.typer.ModelRepository;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.testing.EqualityEndpoint;
import dev.typer.endpoints.testing.TestPostgres;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Page;
import dev.typer.io.Query;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import tools.jackson.databind.node.JsonNodeFactory;

/** Cursors and streams over lists that take several pages, and that change meanwhile. */
class LongListTest {
    enum Kind {
        MEMORY,
        FILES,
        POSTGRES,
        EQUALITY_ONLY
    }

    @TempDir
    Path directory;

    private final List<AutoCloseable> opened = new ArrayList<>();

    @AfterEach
    void closeAll() throws Exception {
        for (AutoCloseable resource : opened) {
            resource.close();
        }
    }

    private IOEndpoint open(Kind kind) throws SQLException {
        IOEndpoint endpoint = switch (kind) {
            case MEMORY -> Endpoints.memory();
            case FILES -> Endpoints.file(directory);
            case EQUALITY_ONLY -> new EqualityEndpoint(Endpoints.memory());
            case POSTGRES -> {
                var connection = TestPostgres.newDatabase().dataSource().getConnection();
                opened.add(connection);
                yield Endpoints.postgres(new SingleConnectionDataSource(connection, true), "tickets");
            }
        };
        opened.add(0, endpoint);
        return endpoint;
    }

    /** Ranks and times have many ties, and names are too long for a cursor. */
    private static ModelRepository<Ticket> fill(IOEndpoint endpoint, int count) {
        for (int i = 0; i < count; i++) {
            endpoint.create(
                    JsonNodeFactory.instance
                            .objectNode()
                            .put("name", "n".repeat(300) + i % 7)
                            .put("rank", i % 3)
                            .put("time", Duration.ofMinutes(50L * (i % 4)).toString()),
                    IOContext.defaults());
        }
        return ModelRepository.of(Ticket.class, endpoint);
    }

    private static List<Long> ids(List<Ticket> tickets) {
        return tickets.stream().map(Ticket::getId).toList();
    }

    @ParameterizedTest
    @EnumSource
    void aCursorSkipsAndRepeatsNothingWhenRecordsAreDeleted(Kind kind) throws SQLException {
        ModelRepository<Ticket> tickets = fill(open(kind), 48);
        List<UnaryOperator<ModelQuery<Ticket>>> sorts =
                List.of(it -> it, it -> it.sortByDescending(Ticket::getRank), it -> it.sortBy(Ticket::getTime));
        for (UnaryOperator<ModelQuery<Ticket>> sort : sorts) {
            ModelQuery<Ticket> query = sort.apply(tickets.query());
            List<Long> expected = new ArrayList<>(ids(query.list()));
            List<Long> seen = new ArrayList<>();
            String cursor = null;
            for (int number = 0; number == 0 || cursor != null; number++) {
                ModelCollection<Ticket> page = query.after(cursor).limit(4).list();
                seen.addAll(ids(page));
                cursor = page.nextCursor();
                if (number == 1) {
                    ids(page).forEach(tickets::delete);
                } else if (number == 3) {
                    tickets.delete(page.get(3).getId());
                    tickets.delete(expected.remove(seen.size()));
                }
            }
            assertThat(seen).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aCursorStaysShortAndSkipsNothingAmongLongTexts(Kind kind) throws SQLException {
        ModelRepository<Ticket> tickets = fill(open(kind), 9);
        for (ModelQuery<Ticket> query :
                List.of(tickets.query().sortBy("name"), tickets.query().sortBy("-name"))) {
            List<Long> expected = ids(query.list());
            ModelCollection<Ticket> first = query.after(null).limit(3).list();
            assertThat(first.nextCursor()).matches("[\\w-]{1,600}");
            assertThat(ids(query.after(first.nextCursor()).list())).isEqualTo(expected.subList(3, expected.size()));

            tickets.delete(expected.get(2));

            assertThat(ids(query.after(first.nextCursor()).list())).containsAll(expected.subList(3, expected.size()));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aCursorOfAnotherSortOrNoneIsRefused(Kind kind) throws SQLException {
        ModelRepository<Ticket> tickets = fill(open(kind), 3);
        String byRank =
                tickets.query().sortBy("rank").after(null).limit(1).list().nextCursor();

        for (String cursor : List.of(byRank, byRank.substring(1), "7", "W10", "not a cursor")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(
                            () -> tickets.query().sortBy("-rank").after(cursor).list())
                    .withMessageContaining("cursor");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MEMORY", "EQUALITY_ONLY"})
    void aStreamGivesEachRecordOnceWhileItsConsumerMovesAndDeletesThem(Kind kind) throws SQLException {
        ModelRepository<Ticket> tickets = fill(open(kind), 2_400);

        assertThat(tickets.query().sortBy(Ticket::getRank).where(Ticket::getRank).not(1).stream()
                        .map(ticket -> tickets.modify(ticket.getId(), it -> it.setRank(it.getRank() + 10))))
                .hasSize(1_600);
        assertThat(tickets.query().where(Ticket::getRank).greaterThan(0).delete())
                .isEqualTo(2_400);
    }

    @Test
    void deletingFromAnOffsetNeverStepsBackBeforeIt() {
        ModelRepository<Ticket> tickets = fill(new EqualityEndpoint(Endpoints.memory()), 1_100);

        assertThat(tickets.query().offset(3).delete()).isEqualTo(1_097);
        assertThat(ids(tickets.query().list())).containsExactly(1L, 2L, 3L);
    }

    @Test
    void aStreamReadsOnlyAsFarAsItIsConsumed() {
        var records = Endpoints.memory();
        ModelRepository<Ticket> tickets = fill(records, 1_500);
        int before = records.calls().size();

        assertThat(tickets.query().stream().limit(5).count()).isEqualTo(5);
        assertThat(records.calls().subList(before, records.calls().size()))
                .singleElement()
                .matches(call -> call.query().limit() < 1_500);
    }

    @Test
    void aServerThatStatesNoTotalIsStillReadToItsEnd() {
        IOEndpoint silent = new EqualityEndpoint(Endpoints.memory()) {
            @Override
            public Page list(Query query, IOContext context) {
                Page page = super.list(query, context);
                return new Page(
                        page.records(),
                        page.records().isEmpty()
                                ? 0
                                : query.offset() + page.records().size());
            }
        };
        ModelRepository<Ticket> tickets = fill(silent, 1_000);
        tickets.create(Map.of("name", "last"));

        assertThat(tickets.query().count()).isEqualTo(1_001);
        assertThat(tickets.query().limit(3).list().total()).isEqualTo(1_001);
        assertThat(tickets.query()
                        .where(Ticket::getName)
                        .containsIgnoringCase("LAST")
                        .list())
                .hasSize(1);
    }

    @Test
    void aSortThatTheEndpointCannotDoSpansItsPages() {
        ModelRepository<Ticket> tickets = fill(new EqualityEndpoint(Endpoints.memory()), 1_200);
        List<Ticket> sorted = tickets.query().stream()
                .sorted(Comparator.comparing(Ticket::getTime))
                .toList();

        assertThat(ids(tickets.query().sortBy(Ticket::getTime).offset(1_190).list()))
                .isEqualTo(IntStream.range(1_190, 1_200)
                        .mapToObj(i -> sorted.get(i).getId())
                        .toList());
    }
}
