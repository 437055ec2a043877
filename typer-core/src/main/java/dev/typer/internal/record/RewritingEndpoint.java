package dev.typer.internal.record;

import dev.typer.Subscription;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Key;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A wrapper whose rules need the stored record. So it turns {@code update} and {@code patch} into {@code modify}, and passes
 * all else on.
 */
abstract class RewritingEndpoint implements IOEndpoint {
    final IOEndpoint target;

    RewritingEndpoint(IOEndpoint target) {
        this.target = target;
    }

    @Override
    public Page list(Query query, IOContext context) {
        return target.list(query, context);
    }

    @Override
    public final boolean supports(Query query) {
        return target.supports(query);
    }

    @Override
    public final Optional<List<JsonNode>> distinct(Key key, Query query, IOContext context) {
        return target.distinct(key, query, context);
    }

    @Override
    public final void prepare(IOContext context) {
        target.prepare(context);
    }

    @Override
    public JsonNode read(@Nullable String id, IOContext context) {
        return target.read(id, context);
    }

    @Override
    public final JsonNode update(String id, JsonNode record, IOContext context) {
        return modify(
                id,
                stored -> {
                    context.requireVersion(id, stored, context.versionOf(record));
                    return record.deepCopy();
                },
                context);
    }

    @Override
    public final void destroy(String id, long version, IOContext context) {
        target.destroy(id, version, context);
    }

    @Override
    public Subscription subscribe(Query query, RecordListener listener, IOContext context) {
        return target.subscribe(query, listener, context);
    }

    @Override
    public final Optional<URI> locate(@Nullable String id, IOContext context) {
        return target.locate(id, context);
    }

    @Override
    public final Optional<IOEndpoint> wrapped() {
        return Optional.of(target);
    }

    @Override
    public final String toString() {
        return target.toString();
    }
}
