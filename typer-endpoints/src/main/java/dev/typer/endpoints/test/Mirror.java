package dev.typer.endpoints.test;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.typer.io.Page;
import dev.typer.io.RecordListener;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;

/** A subscriber that keeps a copy of an endpoint's records, as a live collection does. */
final class Mirror implements RecordListener {
    private static final long PATIENCE_SECONDS = 30;

    private final Supplier<Page> lister;
    private final Map<String, JsonNode> records = new ConcurrentHashMap<>();
    private final List<JsonNode> heard = new CopyOnWriteArrayList<>();

    Mirror(Supplier<Page> lister) {
        this.lister = lister;
    }

    @Override
    public void saved(JsonNode record) {
        heard.add(record);
        records.put(ContractFixture.idOf(record), record);
    }

    @Override
    public void destroyed(String id) {
        records.remove(id);
    }

    @Override
    public void resync() {
        List<JsonNode> listed = lister.get().records();
        records.clear();
        listed.forEach(record -> records.put(ContractFixture.idOf(record), record));
    }

    /** The records that were reported as saved, in order. */
    List<JsonNode> heard() {
        return heard;
    }

    /** Waits until the copy holds the records of these names, which are in alphabetical order, and no others. */
    void awaitNames(String... names) throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        List<String> seen = names();
        while (!seen.equals(List.of(names)) && System.nanoTime() - deadline < 0) {
            Thread.sleep(5);
            seen = names();
        }
        assertEquals(List.of(names), seen, "the subscriber's copy");
    }

    private List<String> names() {
        return records.values().stream()
                .map(record -> record.path("name").asString())
                .sorted()
                .toList();
    }
}
