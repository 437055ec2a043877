package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.ALL;
import static dev.typer.endpoints.StorageTests.CONTEXT;
import static dev.typer.endpoints.StorageTests.idOf;
import static dev.typer.endpoints.StorageTests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Limits;
import dev.typer.io.ConflictException;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Page;
import dev.typer.io.RefusedException;
import dev.typer.io.UnavailableException;
import dev.typer.io.UnreadableRecordException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class FileEndpointTest {
    @TempDir
    Path directory;

    private IOEndpoint endpoint;

    @BeforeEach
    void open() {
        endpoint = Endpoints.file(directory);
    }

    @AfterEach
    void close() {
        endpoint.close();
    }

    private void reopen() {
        close();
        open();
    }

    private Path createFirst() {
        endpoint.create(json("{'name':'a'}"), CONTEXT);
        return directory.resolve("records/00000001.1.json");
    }

    @Test
    void orderAndUsedIdsOutliveARestart() {
        for (String id : List.of("'z'", "50", "'a'", "null")) {
            endpoint.create(json("{'id':" + id + "}"), CONTEXT);
        }
        endpoint.destroy("51", 0, CONTEXT);
        reopen();
        endpoint.create(json("{}"), CONTEXT);
        reopen();
        endpoint.create(json("{}"), CONTEXT);

        assertThat(StorageTests.ids(endpoint, ALL)).containsExactly("z", "50", "a", "52", "53");
    }

    @Test
    void aDirectoryShowsWhetherItEverHadRecords() {
        reopen();
        assertThat(directory.resolve("records")).doesNotExist();

        createFirst();
        endpoint.destroy("1", 0, CONTEXT);
        reopen();

        assertThat(directory.resolve("records")).isEmptyDirectory();
    }

    @Test
    void everyIdGetsAShortLowerCaseNameInsideTheDirectory() throws IOException {
        List<String> ids =
                List.of("a", "A", "../../x", "NUL", "a.json", "\u0130", "X".repeat(499) + "a", "X".repeat(499) + "A");
        ids.forEach(id -> endpoint.create(json("{}").put("id", id), CONTEXT));
        reopen();

        assertThat(StorageTests.ids(endpoint, ALL)).isEqualTo(ids);
        try (Stream<Path> files = Files.list(directory.resolve("records"))) {
            assertThat(files.map(file -> file.getFileName().toString()))
                    .hasSameSizeAs(ids)
                    .allMatch(name -> name.matches("[0-9]{8}\\.[a-z0-9%~_-]{1,100}\\.json"));
        }
    }

    @Test
    void brokenTextIsKept() {
        ObjectNode record = json("{'id':1,'k\\u0000\\ud83d\\ude00':'a\\u0000\\ud800\\ud83d\\ude00','version':1}");
        endpoint.create(record, CONTEXT);
        reopen();

        assertThat(endpoint.read("1", CONTEXT)).isEqualTo(record);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void aFileEditedByHandReadsTheSame(String charset) throws IOException {
        Path file = createFirst();

        for (String mark : List.of("", "\ufeff")) {
            String text = mark + "{\r\n\t\"id\": 1,\r\n\t\"name\": \"Zo\u00eb \ud83d\ude00\"\r\n}\r\n";
            Files.write(file, text.getBytes(Charset.forName(charset)));

            assertThat(endpoint.patch("1", json("{}"), CONTEXT))
                    .isEqualTo(json("{'id':1,'name':'Zo\u00eb \ud83d\ude00','version':2}"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "|empty",
                "{'id':1,'na|line 1",
                "{'id':1,}|trailing comma",
                "{'id':1,'name':'Zo\u00eb'}|not valid UTF-8",
                "[]|JSON object",
                "{'id':2}|must match the file's name",
                "{'name':'a'}|is missing",
                "{'id':1,'a':1,'a':2}|is repeated"
            })
    void aDamagedFileIsNamedAndLeftAlone(String contentAndCause) throws IOException {
        Path file = createFirst();
        endpoint.create(json("{'name':'sound'}"), CONTEXT);
        int bar = contentAndCause.indexOf('|');
        byte[] content = contentAndCause.substring(0, bar).replace('\'', '"').getBytes(StandardCharsets.ISO_8859_1);
        Files.write(file, content);
        reopen();

        for (Runnable call : List.<Runnable>of(
                () -> endpoint.read("1", CONTEXT),
                () -> endpoint.update("1", json("{}"), CONTEXT),
                () -> endpoint.destroy("1", 1, CONTEXT))) {
            assertThatThrownBy(call::run)
                    .isInstanceOf(UnreadableRecordException.class)
                    .hasMessageContainingAll(file.toString(), "damaged", contentAndCause.substring(bar + 1));
        }
        assertThatThrownBy(() -> endpoint.create(json("{'id':1}"), CONTEXT)).isInstanceOf(ConflictException.class);
        assertThat(file).hasBinaryContent(content);
        List<JsonNode> sound = List.of(endpoint.read("2", CONTEXT));
        assertThat(endpoint.list(ALL, CONTEXT)).isEqualTo(new Page(sound, 2, List.of("1")));
        assertThat(endpoint.list(ALL.where("name", "sound"), CONTEXT).records()).isEqualTo(sound);
        assertThat(endpoint.list(ALL.sortBy("name"), CONTEXT)).isEqualTo(new Page(sound, 2, List.of("1")));

        endpoint.destroy("1", 0, CONTEXT);
        assertThat(endpoint.list(ALL, CONTEXT)).isEqualTo(new Page(sound, 1));
    }

    @Test
    void anEditByHandDuringAModifyIsKept() {
        Path file = createFirst();
        AtomicBoolean first = new AtomicBoolean(true);

        JsonNode result = endpoint.modify(
                "1",
                stored -> {
                    try {
                        if (first.getAndSet(false)) {
                            Files.writeString(file, "{\"id\":1,\"count\":10,\"version\":1}");
                        }
                    } catch (IOException failure) {
                        throw new UncheckedIOException(failure);
                    }
                    return StorageTests.increment(stored);
                },
                CONTEXT);

        assertThat(result).isEqualTo(json("{'id':1,'count':11,'version':2}"));
    }

    @Test
    void aStrayOrRepeatedRecordFileIsNamed() throws IOException {
        Path file = createFirst();
        close();

        Path stray = Files.copy(file, file.resolveSibling("00000001.1 copy.json"));
        assertThatThrownBy(this::open).hasMessageContainingAll(stray.toString(), "rename it");
        Path twin = Files.move(stray, file.resolveSibling("2.1.json"));
        assertThatThrownBy(this::open).hasMessageContainingAll(file.toString(), twin.toString(), "same id");
    }

    @Test
    void hiddenFilesBackupsAndUnfinishedWritesAreNoRecords() throws IOException {
        Path file = createFirst();
        for (String name : List.of(".DS_Store", "._00000001.1.json", "00000001.1.json~", ".typer.tmp")) {
            Files.writeString(file.resolveSibling(name), "{");
        }
        reopen();

        assertThat(StorageTests.ids(endpoint, ALL)).containsExactly("1");
        assertThat(file.resolveSibling(".typer.tmp")).doesNotExist();
    }

    @Test
    void aNewerDamagedOrMissingManifestIsRefused() throws IOException {
        createFirst();
        close();
        Path manifest = directory.resolve("typer.json");

        Files.writeString(manifest, "{\"format\":2}");
        assertThatThrownBy(this::open).hasMessageContainingAll(directory.toString(), "format version 2", "upgrade");
        assertThat(manifest).hasContent("{\"format\":2}");
        Files.writeString(manifest, "{\"format\":1,\"lastId\":\"x\"}");
        assertThatThrownBy(this::open).hasMessageContainingAll(manifest.toString(), "lastId");
        Files.delete(manifest);
        assertThatThrownBy(this::open).hasMessageContainingAll(manifest.toString(), "missing");
    }

    @Test
    void aFileIsNoDirectory() {
        Path file = createFirst();

        assertThatThrownBy(() -> Endpoints.file(file)).hasMessageContainingAll(file.toString(), "needs a directory");
    }

    @Test
    void aWriteThatFailsLeavesTheRecordAsItWas() throws IOException {
        Path obstacle = createFirst().resolveSibling(".typer.tmp");
        Files.createDirectories(obstacle.resolve("in-the-way"));

        assertThatThrownBy(() -> endpoint.update("1", json("{}"), CONTEXT)).isInstanceOf(UnavailableException.class);
        assertThatThrownBy(() -> endpoint.create(json("{}"), CONTEXT)).isInstanceOf(UnavailableException.class);

        assertThat(endpoint.list(ALL, CONTEXT).records()).containsExactly(json("{'id':1,'name':'a','version':1}"));
    }

    @Test
    void aFullDiskStillDeletesAndRemembersTheId() throws IOException {
        Path full = Path.of("/dev/full");
        Assumptions.assumeTrue(Files.exists(full), "needs a device that is always full");
        endpoint.create(json("{'id':123456789012}"), CONTEXT);
        Files.createSymbolicLink(directory.resolve(".typer.tmp"), full);

        endpoint.destroy("123456789012", 0, CONTEXT);
        reopen();

        assertThat(idOf(endpoint.create(json("{}"), CONTEXT))).isEqualTo("123456789013");
    }

    @Test
    void longTextsSortAndFilterByAllTheirCharacters() {
        String start = "x".repeat(40_000);
        for (String name :
                List.of(start + "b", start + "\ud83d\ude00", start, start + "b", start + "\uffff", "x", "y")) {
            endpoint.create(json("{}").put("name", name), CONTEXT);
        }

        for (int offset = 0; offset < 7; offset++) {
            assertThat(StorageTests.ids(
                            endpoint, ALL.sortBy("name").offset(offset).limit(1)))
                    .containsExactly("6314527".substring(offset, offset + 1));
        }
        assertThat(StorageTests.ids(endpoint, ALL.where("name", start + "b"))).containsExactly("1", "4");
    }

    @Test
    void pairsAndLoneSurrogatesSurviveAnywhereInALongText() {
        String text = "\ud83d\ude00a\ud800b\udc00".repeat(10_000) + "\ud83d";
        endpoint.create(json("{}").put("name", text), CONTEXT);

        assertThat(endpoint.read("1", CONTEXT).path("name").asString()).isEqualTo(text);
    }

    @Test
    void aRecordTooLargeToReadIsNotWritten() {
        int size = "{\n  \"id\": 1\n}\n".length();
        IOContext small = IOContext.defaults().withLimits(Limits.defaults().withMaxReplyBytes(size));

        endpoint.create(json("{'id':1}"), small);
        assertThatThrownBy(() -> endpoint.create(json("{'id':10}"), small)).isInstanceOf(RefusedException.class);

        assertThat(endpoint.list(ALL, small).records()).containsExactly(json("{'id':1}"));
    }

    @Test
    void interruptsInTheMiddleOfWritesBreakNothing() throws Exception {
        endpoint.create(json("{'count':0}"), CONTEXT);
        FutureTask<Boolean> writing = new FutureTask<>(() -> {
            for (int written = 0; written < 100; ) {
                try {
                    Thread.interrupted();
                    endpoint.modify("1", StorageTests::increment, CONTEXT);
                    written++;
                } catch (UnavailableException gaveUp) {
                    assertThat(gaveUp).hasMessageContaining("nothing was written");
                }
            }
            return true;
        });
        Thread writer = new Thread(writing);
        writer.start();
        while (!writing.isDone()) {
            writer.interrupt();
            Thread.sleep(1);
        }

        assertThat(writing.get()).isTrue();
        assertThat(endpoint.read("1", CONTEXT).path("count").asInt()).isEqualTo(100);
    }

    @Test
    void aClosedEndpointNeitherWritesNorReleasesItsSuccessorsLock() {
        IOEndpoint closed = endpoint;
        reopen();

        closed.close();

        assertThatThrownBy(() -> closed.create(json("{}"), CONTEXT)).hasMessageContaining("closed");
        assertThatThrownBy(() -> Endpoints.file(directory)).hasMessageContaining("in use");
    }
}
