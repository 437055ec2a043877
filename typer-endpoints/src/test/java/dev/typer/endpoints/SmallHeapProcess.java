package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.ALL;
import static dev.typer.endpoints.StorageTests.CONTEXT;
import static dev.typer.endpoints.StorageTests.json;

import dev.typer.io.IOEndpoint;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.postgresql.ds.PGSimpleDataSource;
import tools.jackson.databind.JsonNode;

/** What {@link LargeRecordsTest} runs with little memory: on a directory, on a JDBC URL, or else in memory. */
public final class SmallHeapProcess {
    private SmallHeapProcess() {}

    public static void main(String[] arguments) {
        if (arguments.length == 0) {
            updateOften();
        } else if (arguments[0].startsWith("jdbc:")) {
            PGSimpleDataSource source = new PGSimpleDataSource();
            source.setUrl(arguments[0]);
            listAndDelete(Endpoints.postgres(source, "tasks"));
        } else {
            listAndDelete(Endpoints.file(Path.of(arguments[0])));
        }
    }

    private static void listAndDelete(IOEndpoint endpoint) {
        list(endpoint, ALL);
        endpoint.destroy("1", 0, CONTEXT);
        endpoint.destroy("3", 0, CONTEXT);
        list(endpoint, ALL.sortBy("text"));
    }

    private static void list(IOEndpoint endpoint, Query query) {
        Page page = endpoint.list(query, CONTEXT);
        System.out.println(
                "listed " + page.records().stream().map(CONTEXT::idOf).toList() + " of " + page.total());
    }

    private static void updateOften() {
        MemoryEndpoint endpoint = Endpoints.memory();
        endpoint.create(json("{}"), CONTEXT);
        endpoint.subscribe(
                ALL,
                new RecordListener() {
                    @Override
                    public void saved(JsonNode record) {
                        new CompletableFuture<>().join();
                    }

                    @Override
                    public void destroyed(String id) {}

                    @Override
                    public void resync() {}
                },
                CONTEXT);
        for (int i = 0; i < 2_000; i++) {
            endpoint.update("1", json("{}").put("count", i).put("text", "x".repeat(50_000)), CONTEXT);
        }
        List<MemoryEndpoint.Call> calls = endpoint.calls();
        System.out.println("the last call has the count "
                + calls.get(calls.size() - 1).body().path("count"));
    }
}
