package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.ALL;
import static dev.typer.endpoints.StorageTests.CONTEXT;
import static dev.typer.endpoints.StorageTests.idOf;
import static dev.typer.endpoints.StorageTests.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.io.IOEndpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Directories of format version 1 exist, so its fixture never changes. */
class FileFormat1Test {
    private static final Path FIXTURE = Path.of("src/test/resources/formats/file-1");
    private static final List<JsonNode> RECORDS = List.of(
            json("{'id':7,'version':3,'name':'Zo\u00eb','price':1.10,'big':9007199254740993,"
                    + "'lines':[{'sku':'a','tags':[]}],'note':null}"),
            json("{'id':'Ann/\u00e9','version':1}"),
            json("{'id':'" + "x".repeat(101) + "','version':1}"));

    @TempDir
    Path directory;

    private static Map<String, String> contents(Path root) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".json")).toList()) {
                contents.put(root.relativize(file).toString(), Files.readString(file));
            }
        }
        return contents;
    }

    @Test
    void isRead() throws IOException {
        Files.createDirectory(directory.resolve("records"));
        for (String file : contents(FIXTURE).keySet()) {
            Files.copy(FIXTURE.resolve(file), directory.resolve(file));
        }

        try (IOEndpoint endpoint = Endpoints.file(directory)) {
            assertThat(endpoint.list(ALL, CONTEXT).records()).isEqualTo(RECORDS);
            RECORDS.forEach(
                    record -> assertThat(endpoint.read(idOf(record), CONTEXT)).isEqualTo(record));
            assertThat(idOf(endpoint.create(json("{}"), CONTEXT))).isEqualTo("10");
        }
    }

    @Test
    void isWrittenByteForByte() throws IOException {
        try (IOEndpoint endpoint = Endpoints.file(directory)) {
            RECORDS.forEach(record -> endpoint.create(record, CONTEXT));
            endpoint.patch("7", json("{}"), CONTEXT);
            endpoint.patch("7", json("{}"), CONTEXT);
            endpoint.destroy(idOf(endpoint.create(json("{'id':9}"), CONTEXT)), 0, CONTEXT);
        }

        assertThat(contents(directory)).isEqualTo(contents(FIXTURE));
    }
}
