package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.internal.text.Allowance;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Key;
import dev.typer.io.Page;
import dev.typer.io.Query;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

@Timeout(60)
class FileIndexTest {
    private static final Key RANK = new Key(List.of("rank"), Key.Type.NUMBER);
    private static final IOContext INDEXED = IOContext.defaults().withIndexes(List.of(RANK));
    private static final Query BY_RANK = Query.all().sortBy(RANK, false);

    @TempDir
    Path directory;

    private IOEndpoint files;

    @BeforeEach
    void fill() {
        files = Endpoints.file(directory);
        for (int rank = 6; rank > 0; rank--) {
            files.create(json("{'rank':" + rank + "}"), INDEXED);
        }
    }

    @AfterEach
    void close() {
        files.close();
    }

    private void overwrite(int id, String text) throws IOException {
        Files.writeString(directory.resolve("records/0000000" + id + "." + id + ".json"), text);
    }

    private static List<String> ids(Page page) {
        return page.records().stream().map(INDEXED::idOf).toList();
    }

    @Test
    void anIndexedPageOpensOnlyItsOwnFiles() throws IOException {
        files.prepare(INDEXED);
        overwrite(1, "damaged");

        Page filtered = files.list(Query.all().where("rank", 2), INDEXED);

        assertThat(ids(filtered)).containsExactly("5");
        assertThat(filtered.unreadable()).isEmpty();
        assertThat(files.list(Query.all().where("other", 2), INDEXED).unreadable())
                .containsExactly("1");
    }

    @Test
    void anEditByHandReachesTheIndexWhenItsFileIsRead() throws IOException {
        files.prepare(INDEXED);
        overwrite(5, "{\"id\": 5, \"rank\": 9}");

        assertThat(files.list(Query.all().where("rank", 2), INDEXED).records()).isEmpty();
        assertThat(ids(files.list(Query.all().where("rank", 9), INDEXED))).containsExactly("5");
    }

    @Test
    void cursorsPassDamagedFilesAndReportEachOnce() throws IOException {
        overwrite(2, "damaged");
        overwrite(3, "damaged");
        for (Query query : List.of(Query.all(), Query.all().where("rank").greaterThan(0), BY_RANK)) {
            List<String> listed = new ArrayList<>();
            List<String> unreadable = new ArrayList<>();
            for (String cursor = ""; cursor != null; ) {
                Page page = files.list(query.after(cursor).limit(1), INDEXED);
                listed.addAll(ids(page));
                unreadable.addAll(page.unreadable());
                cursor = page.next();
            }
            assertThat(listed).containsExactlyInAnyOrder("1", "4", "5", "6");
            assertThat(unreadable).containsExactly("2", "3");
        }
    }

    @Test
    void aListLetsWritersGoOnWhileItReads() {
        List<JsonNode> written = new ArrayList<>();
        // The list asks for memory before each file of its page, and is held there until another thread has written.
        Allowance.setCurrent(new Allowance() {
            @Override
            public void requireRecord(long weight) {
                written.add(CompletableFuture.supplyAsync(() -> files.create(json("{'rank':0}"), INDEXED))
                        .orTimeout(20, TimeUnit.SECONDS)
                        .join());
            }
        });
        try {
            assertThat(ids(files.list(BY_RANK, INDEXED))).containsExactly("6", "5", "4", "3", "2", "1");
        } finally {
            Allowance.setCurrent(null);
        }
        assertThat(written).hasSizeGreaterThanOrEqualTo(6);
        assertThat(files.list(Query.all().where("rank", 0), INDEXED).total()).isEqualTo(written.size());
    }
}
