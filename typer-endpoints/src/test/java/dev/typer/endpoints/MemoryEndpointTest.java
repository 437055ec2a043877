package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.ALL;
import static dev.typer.endpoints.StorageTests.CONTEXT;
import static dev.typer.endpoints.StorageTests.idOf;
import static dev.typer.endpoints.StorageTests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.endpoints.MemoryEndpoint.Call;
import dev.typer.endpoints.MemoryEndpoint.Operation;
import dev.typer.io.IOContext;
import dev.typer.io.IOContext.IdKind;
import dev.typer.io.NotFoundException;
import dev.typer.io.UnavailableException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

class MemoryEndpointTest {
    private final MemoryEndpoint endpoint = Endpoints.memory();

    @Test
    void aSeedGetsTheIdsAndVersionsThatItLacks() {
        endpoint.seed("[{\"name\":\"a\"},{\"id\":1,\"version\":5}]");

        assertThat(endpoint.list(ALL, CONTEXT).records())
                .containsExactly(json("{'id':2,'name':'a','version':1}"), json("{'id':1,'version':5}"));
        assertThat(idOf(endpoint.create(json("{}"), CONTEXT))).isEqualTo("3");
    }

    @Test
    void aSeedGoesByTheCallersIdAttribute() {
        endpoint.seed("[{\"sku\":\"x-1\"}]");

        assertThat(endpoint.records()).containsExactly(json("{'sku':'x-1'}"));
        assertThat(endpoint.read("x-1", IOContext.defaults().withId("sku", IdKind.TEXT)))
                .isEqualTo(json("{'sku':'x-1'}"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"seeds/with-bom.json", "/seeds/with-bom.json", "classpath:seeds/with-bom.json"})
    void seedsFromAResource(String name) {
        assertThat(endpoint.seedResource(name).read("1", CONTEXT).path("name").asString())
                .isEqualTo("Zo\u00eb");
    }

    @Test
    void aFaultySeedSaysWhereAndChangesNothing() {
        endpoint.create(json("{}"), CONTEXT);

        assertThatThrownBy(() -> endpoint.seed("[{},\n]"))
                .hasMessageContainingAll("line 1, column 4", "trailing comma");
        assertThatThrownBy(() -> endpoint.seed("{}")).hasMessageContaining("JSON array");
        assertThatThrownBy(() -> endpoint.seed("[{},7]")).hasMessageContaining("/1");
        assertThatThrownBy(() -> endpoint.seedResource("none.json")).hasMessageContainingAll("none.json", "class path");
        assertThat(endpoint.records()).hasSize(1);
    }

    @Test
    void aRepeatedIdInASeedFailsEveryCall() {
        endpoint.seed("[{\"id\":7},{\"id\":\"7\"}]");

        assertThatThrownBy(() -> endpoint.list(ALL, CONTEXT)).hasMessageContainingAll("/1", "\"7\" is taken");
        assertThatThrownBy(() -> endpoint.read("7", CONTEXT)).hasMessageContaining("is taken");
    }

    @Test
    void scriptedFailuresComeInOrderAndWriteNothing() {
        RuntimeException full = new UnavailableException("full");
        RuntimeException down = new UnavailableException("down");
        endpoint.failNext(Operation.CREATE, full).failNext(down);

        assertThatThrownBy(() -> endpoint.list(ALL, CONTEXT)).isSameAs(down);
        assertThat(endpoint.list(ALL, CONTEXT).total()).isZero();
        assertThatThrownBy(() -> endpoint.create(json("{}"), CONTEXT)).isSameAs(full);
        assertThat(endpoint.records()).isEmpty();
        assertThat(idOf(endpoint.create(json("{}"), CONTEXT))).isEqualTo("1");
    }

    @Test
    void recordsEachCallAsItArrived() {
        ObjectNode body = json("{'a':1}");
        endpoint.create(body, CONTEXT);
        body.put("a", 2);
        endpoint.patch("1", body, CONTEXT);
        endpoint.list(ALL.limit(1), CONTEXT);
        assertThatThrownBy(() -> endpoint.destroy("9", 0, CONTEXT)).isInstanceOf(NotFoundException.class);
        ((ObjectNode) endpoint.calls().get(0).body()).removeAll();
        ((ObjectNode) endpoint.records().get(0)).removeAll();

        assertThat(endpoint.calls())
                .containsExactly(
                        new Call(Operation.CREATE, null, json("{'a':1}"), null),
                        new Call(Operation.PATCH, "1", json("{'a':2}"), null),
                        new Call(Operation.LIST, null, null, ALL.limit(1)),
                        new Call(Operation.DESTROY, "9", null, null));
        assertThat(endpoint.calls(Operation.PATCH)).extracting(Call::id).containsExactly("1");
        assertThat(endpoint.records()).containsExactly(json("{'id':1,'a':2,'version':2}"));
    }

    @Test
    void remembersOnlyTheLatestCalls() {
        for (int i = 0; i <= 10_000; i++) {
            endpoint.list(ALL.offset(i), CONTEXT);
        }

        assertThat(endpoint.calls())
                .hasSize(10_000)
                .first()
                .isEqualTo(new Call(Operation.LIST, null, null, ALL.offset(1)));
    }

    @Test
    void aDelayedCallHoldsUpNoOtherAndCanBeAborted() throws Exception {
        endpoint.delay(Duration.ofHours(1));

        StorageTests.assertGivesUpWhenInterrupted(
                () -> endpoint.create(json("{}"), CONTEXT),
                () -> !endpoint.calls().isEmpty()
                        && endpoint.delay(Duration.ZERO).list(ALL, CONTEXT).total() == 0);

        assertThat(endpoint.records()).isEmpty();
    }

    @Test
    void resetReturnsToTheSeedAndTellsSubscribers() throws Exception {
        Heard heard = new Heard();
        endpoint.seed("[{\"id\":1,\"name\":\"a\"}]").subscribe(ALL, heard, CONTEXT);
        endpoint.destroy("1", 0, CONTEXT);
        endpoint.create(json("{}"), CONTEXT);
        heard.expect("destroyed 1", "saved 2");

        endpoint.delay(Duration.ofHours(1))
                .failNext(new IllegalStateException())
                .reset();

        heard.expect("resync");
        assertThat(endpoint.calls()).isEmpty();
        assertThat(endpoint.list(ALL, CONTEXT).records()).containsExactly(json("{'id':1,'name':'a','version':1}"));
        assertThat(idOf(endpoint.create(json("{}"), CONTEXT))).isEqualTo("2");
    }
}
