package dev.typer.endpoints.internal.memory;

import dev.typer.Limits;
import dev.typer.MalformedJsonException;
import dev.typer.endpoints.internal.storage.Ids;
import dev.typer.endpoints.internal.storage.StoringEndpoint;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.Texts;
import dev.typer.io.EndpointException;
import dev.typer.io.IOContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;

/** The records that a memory endpoint starts with. Immutable. */
public final class Seed {
    public static final Seed EMPTY = new Seed("The seed", List.of());

    private final String name;
    private final List<JsonNode> records;

    private Seed(String name, List<JsonNode> records) {
        this.name = name;
        this.records = records;
    }

    public static Seed ofText(String json) {
        return of("The seed", () -> JsonText.parse(json, Limits.defaults()));
    }

    public static Seed ofResource(String resource) {
        String name = "The seed " + Texts.printable(resource);
        ClassLoader loader =
                Objects.requireNonNullElse(Thread.currentThread().getContextClassLoader(), Seed.class.getClassLoader());
        try (InputStream in = loader.getResourceAsStream(resource.replaceFirst("^(classpath:)?/?", ""))) {
            if (in == null) {
                throw new IllegalArgumentException(name + " is not on the class path");
            }
            byte[] bytes = JsonText.readAll(in, Limits.defaults().maxReplyBytes());
            return of(name, () -> JsonText.parse(bytes, null, Limits.defaults()));
        } catch (IOException failure) {
            throw new UncheckedIOException(name + " cannot be read", failure);
        }
    }

    private static Seed of(String name, Supplier<JsonNode> parser) {
        JsonNode array;
        try {
            array = parser.get();
        } catch (MalformedJsonException failure) {
            throw new IllegalArgumentException(name + " cannot be read. " + failure.getMessage(), failure);
        }
        if (!array.isArray()) {
            throw new IllegalArgumentException(name + " must be a JSON array of records");
        }
        for (int index = 0; index < array.size(); index++) {
            if (!array.get(index).isObject()) {
                throw new IllegalArgumentException(name + " has something other than a JSON object at /" + index);
            }
        }
        return new Seed(name, array.valueStream().toList());
    }

    /** Copies of the records, as they were given. */
    public List<JsonNode> records() {
        return records.stream().map(JsonNode::deepCopy).toList();
    }

    /** A new storage with these records, which get the ids and versions that they lack. */
    public MemoryStorage plant(IOContext context) {
        MemoryStorage storage = new MemoryStorage();
        // A generated id must not take one that a later record brings along.
        records.stream()
                .map(context::idOf)
                .filter(Objects::nonNull)
                .forEach(id -> Ids.number(id).ifPresent(storage::reserve));
        StoringEndpoint<?> endpoint = new StoringEndpoint<>(storage);
        for (int index = 0; index < records.size(); index++) {
            JsonNode record = records.get(index);
            try {
                endpoint.create(record, Math.max(1, context.versionOf(record)), context);
            } catch (EndpointException failure) {
                throw new EndpointException(name + " is faulty at /" + index + ". " + failure.getMessage(), failure);
            }
        }
        return storage;
    }
}
