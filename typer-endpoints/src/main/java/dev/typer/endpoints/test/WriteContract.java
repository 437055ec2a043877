package dev.typer.endpoints.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.typer.io.ConflictException;
import dev.typer.io.IOEndpoint;
import dev.typer.io.NotFoundException;
import dev.typer.io.Query;
import dev.typer.io.RefusedException;
import dev.typer.io.UnavailableException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Creating, reading, changing and deleting, alone and in a crowd. */
abstract class WriteContract extends ContractFixture {
    @Test
    void createGeneratesAnIdAndTheFirstVersion() {
        JsonNode created = endpoint().create(json("{'name':'a','count':2}"), CONTEXT);

        assertTrue(created.path("id").isIntegralNumber(), created::toString);
        assertHolds("{'version':1}", created);
        assertHolds("{'id':" + idOf(created) + ",'version':1,'name':'a','count':2}", read(idOf(created)));
    }

    @Test
    void generatedIdsAreNeverReused() {
        String first = create("{'name':'a'}");
        String second = create("{'id':null,'name':'b'}");
        endpoint().destroy(second, 0, CONTEXT);
        endpoint().destroy(first, 0, CONTEXT);

        assertEquals(
                3, Stream.of(first, second, create("{'name':'c'}")).distinct().count());
    }

    @Test
    void aMissingRecordIsNotFoundAndNotCreated() {
        IOEndpoint endpoint = endpoint();
        JsonNode record = json("{'name':'a'}");

        assertThrows(NotFoundException.class, () -> endpoint.read("404", CONTEXT));
        assertThrows(NotFoundException.class, () -> endpoint.update("404", record, CONTEXT));
        assertThrows(NotFoundException.class, () -> endpoint.patch("404", record, CONTEXT));
        assertThrows(NotFoundException.class, () -> endpoint.modify("404", stored -> record, CONTEXT));
        assertThrows(NotFoundException.class, () -> endpoint.destroy("404", 0, CONTEXT));
        assertNames("", Query.all());
    }

    @Test
    void updateReplacesTheWholeRecord() {
        String id = create("{'name':'a','tag':'old'}");

        assertHolds("{'version':2}", endpoint().update(id, json("{'name':'b','version':1}"), CONTEXT));
        assertHolds("{'id':" + id + ",'version':2,'name':'b','tag':null}", read(id));
    }

    @Test
    void anIdInTheJsonCannotRedirectAWrite() {
        String id = create("{'name':'a'}");
        String other = create("{'name':'other'}");
        try {
            endpoint().update(id, json("{'id':" + other + ",'name':'b'}"), CONTEXT);
            assertHolds("{'id':" + id + ",'name':'b'}", read(id));
        } catch (RefusedException refused) {
            assertHolds("{'id':" + id + ",'name':'a'}", read(id));
        }
        assertHolds("{'name':'other','version':1}", read(other));
    }

    @Test
    void patchKeepsTheOtherAttributes() {
        String id = create("{'name':'a','count':3,'tag':'old'}");

        endpoint().patch(id, json("{'count':4,'tag':null}"), CONTEXT);

        assertHolds("{'version':2,'name':'a','count':4,'tag':null}", read(id));
    }

    @Test
    void aStaleVersionIsAConflictAndWritesNothing() {
        IOEndpoint endpoint = endpoint();
        String id = create("{'name':'a'}");
        endpoint.update(id, json("{'name':'b','version':1}"), CONTEXT);

        for (long version : new long[] {1, 3}) {
            JsonNode stale = json("{'name':'c'}").put("version", version);
            assertThrows(ConflictException.class, () -> endpoint.update(id, stale, CONTEXT));
            assertThrows(ConflictException.class, () -> endpoint.patch(id, stale, CONTEXT));
            assertThrows(ConflictException.class, () -> endpoint.destroy(id, version, CONTEXT));
        }
        assertHolds("{'name':'b','version':2}", read(id));
    }

    @Test
    void aWriteWithoutAVersionIsUnconditional() {
        String id = create("{'name':'a'}");

        endpoint().update(id, json("{'name':'b'}"), CONTEXT);
        endpoint().update(id, json("{'name':'c','version':0}"), CONTEXT);
        endpoint().update(id, json("{'name':'d','version':null}"), CONTEXT);

        assertHolds("{'name':'d','version':4}", read(id));
    }

    @Test
    void destroyRemovesOneRecord() {
        String id = create("{'name':'a'}");
        create("{'name':'b'}");

        endpoint().destroy(id, 1, CONTEXT);

        assertThrows(NotFoundException.class, () -> read(id));
        assertNames("b", Query.all());
    }

    @Test
    void modifyKeepsTheIdAndRaisesTheVersionWhateverItIsGiven() {
        String id = create("{'name':'a'}");

        endpoint().modify(id, stored -> json("{'id':999,'version':77,'name':'b'}"), CONTEXT);

        assertHolds("{'id':" + id + ",'version':2,'name':'b'}", read(id));
        assertNames("b", Query.all());
    }

    @Test
    void aFunctionThatThrowsWritesNothing() {
        String id = create("{'name':'a','count':0}");
        RuntimeException failure = new IllegalStateException("vetoed");
        UnaryOperator<JsonNode> veto = stored -> {
            increment(stored);
            throw failure;
        };

        assertSame(
                failure, assertThrows(RuntimeException.class, () -> endpoint().modify(id, veto, CONTEXT)));
        assertHolds("{'count':0,'version':1}", read(id));
    }

    @Test
    void concurrentIncrementsAreAllKept() throws Exception {
        String id = create("{'name':'a','count':0}");

        inParallel(8, thread -> {
            for (int i = 0; i < 100; i++) {
                endpoint().modify(id, ContractFixture::increment, CONTEXT);
            }
        });

        assertHolds("{'count':800,'version':801}", read(id));
    }

    @Test
    void aFunctionMayReadWhatOthersAreModifying() throws Exception {
        List<String> ids = List.of(create("{'name':'a','count':0}"), create("{'name':'b','count':0}"));
        UnaryOperator<JsonNode> readingIncrement = stored -> {
            ids.forEach(this::read);
            assertNames("a b", Query.all());
            return increment(stored);
        };

        inParallel(8, thread -> {
            for (int i = 0; i < 5; i++) {
                endpoint().modify(ids.get(thread % 2), readingIncrement, CONTEXT);
            }
        });

        ids.forEach(id -> assertHolds("{'count':20}", read(id)));
    }

    @Test
    void ofConcurrentWritesOfOneVersionExactlyOneWins() throws Exception {
        String id = create("{'name':'a'}");
        List<Integer> winners = new CopyOnWriteArrayList<>();
        AtomicInteger losers = new AtomicInteger();

        inParallel(8, thread -> {
            try {
                endpoint().update(id, json("{'name':'a','version':1}").put("count", thread), CONTEXT);
                winners.add(thread);
            } catch (ConflictException conflict) {
                losers.incrementAndGet();
            }
        });

        assertEquals(7, losers.get());
        assertHolds("{'version':2,'count':" + winners.get(0) + "}", read(id));
    }

    @Test
    void concurrentCreatesGetDistinctIds() throws Exception {
        Set<String> ids = ConcurrentHashMap.newKeySet();

        inParallel(8, thread -> {
            for (int i = 0; i < 10; i++) {
                ids.add(create("{'name':'a'}"));
            }
        });

        assertEquals(80, ids.size());
        assertEquals(80, endpoint().list(Query.all(), CONTEXT).total());
    }

    @Test
    void noJsonIsSharedWithCallers() {
        ObjectNode given = json("{'name':'a'}");
        JsonNode created = endpoint().create(given, CONTEXT);
        String id = idOf(created);
        assertEquals(json("{'name':'a'}"), given);

        List<JsonNode> held = new ArrayList<>(List.of(given, created, read(id)));
        held.addAll(endpoint().list(Query.all(), CONTEXT).records());
        held.forEach(record -> ((ObjectNode) record).put("name", "changed"));
        assertHolds("{'name':'a'}", read(id));

        ObjectNode replacement = json("{'name':'b'}");
        ((ObjectNode) endpoint().update(id, replacement, CONTEXT)).put("name", "changed");
        assertEquals(json("{'name':'b'}"), replacement);
        replacement.put("name", "changed");
        assertHolds("{'name':'b'}", read(id));
    }

    @Test
    void anInterruptedCallerLeavesTheEndpointWorking() {
        String id = create("{'name':'a','count':0}");

        Thread.currentThread().interrupt();
        try {
            endpoint().update(id, json("{'name':'interrupted'}"), CONTEXT);
        } catch (UnavailableException gaveUp) {
            // Finishing the write and giving up are both right.
        } finally {
            assertTrue(Thread.interrupted(), "the interrupt was swallowed");
        }

        assertHolds("{'name':'b'}", read(create("{'name':'b'}")));
        assertEquals(id, idOf(read(id)));
    }
}
