package dev.typer.endpoints.rest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.RestEndpoint;
import dev.typer.internal.text.Trees;
import dev.typer.io.IOContext;
import dev.typer.io.NotFoundException;
import dev.typer.io.Page;
import dev.typer.io.Query;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The client against a server that others wrote: json-server 0.17.4, started on {@code {"records":[]}}. */
@EnabledIfSystemProperty(
        named = "typer.jsonServer",
        matches = ".+",
        disabledReason = "needs -Dtyper.jsonServer=URL, the base URL of a running json-server")
class JsonServerTest {
    private static final IOContext CONTEXT = IOContext.defaults();

    private final RestEndpoint records = Endpoints.restful(
                    System.getProperty("typer.jsonServer").replaceAll("/$", "") + "/records")
            .pagingParameters("_start", "_limit")
            .sortParameters("_sort", "_order");

    /** Keeps this test's records apart from any that the server holds already. */
    private final String run = UUID.randomUUID().toString();

    private final Query mine = Query.all().where("run", run);

    private ObjectNode item(int n) {
        return Trees.NODES.objectNode().put("run", run).put("n", n).put("odd", n % 2 == 1);
    }

    private static List<Integer> numbers(Page page) {
        return page.records().stream().map(record -> record.get("n").asInt()).toList();
    }

    @AfterEach
    void removeOwnRecords() {
        records.list(mine, CONTEXT).records().forEach(record -> records.destroy(CONTEXT.idOf(record), 0, CONTEXT));
    }

    @Test
    void createsReadsUpdatesAndDeletes() {
        JsonNode created = records.create(item(1).put("name", "Zoë 😀").putNull("id"), CONTEXT);
        String id = CONTEXT.idOf(created);
        assertThat(records.read(id, CONTEXT)).isEqualTo(created);
        assertThat(created.get("name").asString()).isEqualTo("Zoë 😀");

        records.update(id, item(2), CONTEXT);
        records.patch(id, RestFixture.json("{'note':'x'}"), CONTEXT);
        assertThat(records.read(id, CONTEXT)).isEqualTo(item(2).put("note", "x").set("id", created.get("id")));

        records.destroy(id, 0, CONTEXT);
        assertThatThrownBy(() -> records.read(id, CONTEXT)).isInstanceOf(NotFoundException.class);
        assertThatThrownBy(() -> records.destroy(id, 0, CONTEXT)).isInstanceOf(NotFoundException.class);
    }

    @Test
    void reachesARecordWhoseIdNeedsEncoding() {
        String id = "a/b c?é#" + run;
        records.create(item(1).put("id", id), CONTEXT);
        assertThat(records.read(id, CONTEXT).get("id").asString()).isEqualTo(id);
    }

    @Test
    void filtersSortsAndPages() {
        IntStream.range(0, 9).forEach(n -> records.create(item(n), CONTEXT));
        assertThat(numbers(records.list(mine.where("odd", true), CONTEXT))).containsExactly(1, 3, 5, 7);
        assertThat(numbers(records.list(mine.sortBy("odd").sortByDescending("n").limit(6), CONTEXT)))
                .containsExactly(8, 6, 4, 2, 0, 7);
        assertThat(numbers(records.list(mine.offset(7), CONTEXT))).containsExactly(7, 8);

        Page page = records.list(mine.offset(3).limit(2), CONTEXT);
        assertThat(numbers(page)).containsExactly(3, 4);
        assertThat(page.total()).isEqualTo(9);
        assertThat(records.rangeParameters("_start", "_end").list(mine.offset(3).limit(2), CONTEXT))
                .isEqualTo(page);
        assertThat(records.pagingParameters("offset", "limit")
                        .list(mine.offset(3).limit(2), CONTEXT))
                .isEqualTo(page);
    }

    @Test
    void followsItsNextLinks() {
        IntStream.range(0, 25).forEach(n -> records.create(item(n), CONTEXT));
        assertThat(numbers(records.list(mine.parameter("_page", 1), CONTEXT)))
                .isEqualTo(IntStream.range(0, 25).boxed().toList());
    }
}
