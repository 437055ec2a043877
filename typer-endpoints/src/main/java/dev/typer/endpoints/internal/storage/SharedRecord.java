package dev.typer.endpoints.internal.storage;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/** A saved record as all its subscribers get it, with room for what they would otherwise each compute from it. */
public final class SharedRecord {
    private final JsonNode json;
    private final Map<Object, Object> results = new HashMap<>(2);

    public SharedRecord(JsonNode json) {
        this.json = json;
    }

    /** The record, which must not be changed. */
    public JsonNode json() {
        return json;
    }

    /** The result of {@code compute}, which runs only for the first subscriber that asks with this key. */
    @SuppressWarnings("unchecked")
    public synchronized <T> T once(Object key, Function<JsonNode, T> compute) {
        return (T) results.computeIfAbsent(key, absent -> compute.apply(json));
    }
}
