package dev.typer.spring.internal.web.resource;

import dev.typer.Model;
import dev.typer.Options;
import dev.typer.ValidationException;
import dev.typer.internal.cast.Ids;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.sync.Routes;
import dev.typer.internal.text.Texts;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Query;
import dev.typer.io.UnreadableRecordException;
import dev.typer.schema.ModelType;
import dev.typer.spring.internal.web.body.WebSupport;
import dev.typer.spring.internal.web.memory.RequestMemory;
import dev.typer.spring.internal.web.problem.Problems;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** An endpoint, and how its records become models. */
final class Table<M extends Model> {

    private static final Log LOG = LogFactory.getLog(Table.class);

    final Schema schema;
    final ModelType<M> type;
    private final @Nullable IOEndpoint given;
    private final WebSupport web;
    private final Options reading;

    Table(ModelType<M> type, @Nullable IOEndpoint given, WebSupport web) {
        this.type = type;
        this.given = given;
        this.web = web;
        schema = Fronts.inner(type);
        reading = Options.lenient()
                .withSettings(web.settings())
                .reportingTo(error -> LOG.debug("A stored " + type.name() + " has a fault: " + error));
    }

    IOEndpoint endpoint() {
        Config config = web.config();
        return config.endpointMapping.apply(
                given == null ? Objects.requireNonNull(schema.endpoint).resolve(config) : given);
    }

    IOContext context(Query scope) {
        return Routes.context(schema, web.config()).withParameters(scope.parameters());
    }

    /** The endpoint's form of an id in a path. */
    String id(String segment) {
        String id = Ids.text(schema.ids().key(segment));
        if (id == null) {
            throw Problems.notFound(schema.name, segment);
        }
        return id;
    }

    M load(JsonNode record) {
        return load(record, reading);
    }

    /** A model whose collections are in the record's order, even those that sort themselves. */
    M loadUnsorted(JsonNode record) {
        return load(record, reading.withSort(false));
    }

    private M load(JsonNode record, Options options) {
        try {
            return type.from(record, options);
        } catch (ValidationException unreadable) {
            String id = Texts.quote(String.valueOf(context(Query.all()).idOf(record)));
            throw new UnreadableRecordException(
                    "The record " + id + " is not a " + schema.name + ": " + unreadable.errors(), false, null);
        }
    }

    /** The model of a record, or null if it is not of the type. One such record must not end a list or a stream. */
    @Nullable
    M loadIfReadable(JsonNode record) {
        try {
            return load(record);
        } catch (UnreadableRecordException unreadable) {
            LOG.warn(unreadable.getMessage());
            return null;
        }
    }

    /** Whether a record is in a view. */
    boolean isVisible(JsonNode record, Caller.View<M> view) {
        M model = loadIfReadable(record);
        return model != null && view.shows(record, model);
    }

    /** The query, for a page that may end early. */
    Query inBytes(Query query) {
        return query.limit(query.limit(), web.memory().pageBytes());
    }

    /** Shows the visitor every record that matches, and returns the ids of those that the endpoint cannot read. */
    List<String> walk(Query query, Consumer<JsonNode> visitor) {
        RequestMemory memory = web.memory().enter();
        try (memory) {
            return new RecordWalk(endpoint(), inBytes(query.limit(Integer.MAX_VALUE)), context(query)).visit(visitor);
        }
    }
}
