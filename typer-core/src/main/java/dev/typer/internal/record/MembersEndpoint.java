package dev.typer.internal.record;

import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Page;
import dev.typer.io.Query;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Marks a model whose fetch is the fetch of its members. It has no records of its own. */
public enum MembersEndpoint implements IOEndpoint {
    INSTANCE;

    private static UnsupportedOperationException refusal() {
        return new UnsupportedOperationException(
                "The attributes endpoint only fetches a model's members; save and destroy the members themselves");
    }

    @Override
    public Page list(Query query, IOContext context) {
        throw refusal();
    }

    @Override
    public JsonNode read(@Nullable String id, IOContext context) {
        throw refusal();
    }

    @Override
    public JsonNode create(JsonNode record, IOContext context) {
        throw refusal();
    }

    @Override
    public JsonNode update(String id, JsonNode record, IOContext context) {
        throw refusal();
    }

    @Override
    public JsonNode modify(String id, UnaryOperator<JsonNode> change, IOContext context) {
        throw refusal();
    }

    @Override
    public void destroy(String id, long version, IOContext context) {
        throw refusal();
    }
}
