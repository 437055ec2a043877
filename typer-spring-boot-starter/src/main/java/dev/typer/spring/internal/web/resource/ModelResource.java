package dev.typer.spring.internal.web.resource;

import dev.typer.Model;
import dev.typer.ValidationError;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Trees;
import dev.typer.io.ConflictException;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.NotFoundException;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.schema.ModelType;
import dev.typer.spring.internal.web.body.ClientEdit;
import dev.typer.spring.internal.web.body.JsonBody;
import dev.typer.spring.internal.web.body.RecordWriter;
import dev.typer.spring.internal.web.body.Report;
import dev.typer.spring.internal.web.body.WebSupport;
import dev.typer.spring.internal.web.events.EventStream;
import dev.typer.spring.internal.web.events.EventStreams;
import dev.typer.spring.internal.web.problem.Problems;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** What the routes of a model controller do. */
public final class ModelResource<M extends Model> {

    private static final int DELETE_ATTEMPTS = 100;

    private final ModelType<M> type;
    private final Table<M> table;
    private final WebSupport web;
    private final EventStreams streams;
    private final boolean strict;

    public ModelResource(
            ModelType<M> type,
            @Nullable IOEndpoint endpoint,
            Class<?> controller,
            WebSupport web,
            EventStreams streams) {
        this.type = type;
        this.web = web;
        this.streams = streams;
        table = new Table<>(type, endpoint, web);
        strict = web.isStrict(controller);
        MethodRules.verify(controller);
        if (endpoint == null && table.schema.endpoint == null) {
            throw new IllegalStateException(controller.getSimpleName() + " has no endpoint; put @Endpoint on "
                    + type.name() + ", or pass one to the constructor of ModelController");
        }
    }

    Schema schema() {
        return table.schema;
    }

    /** Has the reply to this request written as the protocol asks. */
    public void claimReply(HttpServletRequest request) {
        RecordWriter.useFor(request, web.config());
    }

    public ResponseEntity<List<M>> list(Caller<M> caller) {
        ListQuery asked = ListQuery.parse(caller, table.schema, web.config());
        Query query = asked.query();
        List<M> models = List.of();
        long total = 0;
        if (asked.isPossible() && caller.visibility() == null) {
            Page page = table.endpoint().list(query, table.context(query));
            models = visible(page, caller).toList();
            total = page.total();
        } else if (asked.isPossible()) {
            Page all = table.endpoint().list(query.offset(0).limit(Integer.MAX_VALUE), table.context(query));
            models = new ArrayList<>();
            for (Iterator<M> each = visible(all, caller).iterator(); each.hasNext(); total++) {
                M model = each.next();
                if (total >= query.offset() && models.size() < query.limit()) {
                    models.add(model);
                }
            }
        }
        return ResponseEntity.ok()
                .headers(Paging.headers(caller.request(), query, total))
                .body(models);
    }

    private Stream<M> visible(Page page, Caller<M> caller) {
        return page.records().stream().flatMap(record -> Stream.ofNullable(table.visible(record, caller.view())));
    }

    public ResponseEntity<M> read(String segment, Caller<M> caller) {
        return onRecord(segment, id -> {
            JsonNode record = table.endpoint().read(id, table.context(caller.scope()));
            M model = table.load(record);
            requireVisible(record, model, caller, id);
            String tag = tag(record, model);
            HttpStatus status =
                    Preconditions.isModified(caller.request(), tag) ? HttpStatus.OK : HttpStatus.NOT_MODIFIED;
            return answer(status, tag).body(status == HttpStatus.OK ? model : null);
        });
    }

    public ResponseEntity<M> create(Caller<M> caller, boolean keepsId) {
        List<ValidationError> errors = new ArrayList<>();
        M model = edit(JsonBody.whole(caller.request(), web.limits())).create(type, keepsId, errors);
        approve(model, null, errors, caller);
        JsonNode record = RecordTrees.of(model, MissingNode.getInstance(), web.limits());
        requireInView(record, model, caller);
        IOContext context = table.context(caller.scope());
        JsonNode stored = completed(record, table.endpoint().create(record, context));
        M created = table.load(stored);
        ResponseEntity.BodyBuilder answer = answer(HttpStatus.CREATED, tag(stored, created));
        String id = context.idOf(stored);
        if (id != null) {
            answer.header(HttpHeaders.LOCATION, Paging.location(caller.request(), id));
        }
        return answer.body(created);
    }

    public ResponseEntity<M> replace(String segment, Caller<M> caller) {
        return update(segment, caller, JsonBody.whole(caller.request(), web.limits()));
    }

    public ResponseEntity<M> patch(String segment, Caller<M> caller) {
        return update(segment, caller, JsonBody.patch(caller.request(), web.limits()));
    }

    private ResponseEntity<M> update(String segment, Caller<M> caller, JsonBody body) {
        return onRecord(segment, id -> {
            AtomicReference<JsonNode> sent = new AtomicReference<>();
            UnaryOperator<JsonNode> change = stored -> {
                sent.set(changed(id, stored, body, caller));
                return sent.get();
            };
            JsonNode reply = table.endpoint().modify(id, change, table.context(caller.scope()));
            JsonNode stored = completed(Objects.requireNonNull(sent.get()), reply);
            M model = table.load(stored);
            return answer(HttpStatus.OK, tag(stored, model)).body(model);
        });
    }

    private JsonNode changed(String id, JsonNode stored, JsonBody body, Caller<M> caller) {
        M before = admitted(id, stored, caller);
        M model = table.loadUnsorted(stored);
        Residue residue = Residue.of(model, stored, web.settings());
        approve(model, before, edit(body).apply(model), caller);
        JsonNode record = residue.restoredIn(model, stored);
        requireInView(record, model, caller);
        return record;
    }

    public ResponseEntity<M> delete(String segment, Caller<M> caller) {
        IOContext context = table.context(caller.scope());
        return onRecord(segment, id -> {
            // The version ties the deletion to the state that the hooks saw.
            for (int attempt = 1; ; attempt++) {
                JsonNode stored = table.endpoint().read(id, context);
                M model = admitted(id, stored, caller);
                caller.beforeDelete().accept(model);
                try {
                    table.endpoint().destroy(id, context.versionOf(stored), context);
                    return ResponseEntity.ok(model);
                } catch (ConflictException overtaken) {
                    if (attempt == DELETE_ATTEMPTS) {
                        throw overtaken;
                    }
                }
            }
        });
    }

    public void events(Caller<M> caller, HttpServletResponse response) throws IOException {
        ListQuery asked = ListQuery.parse(caller, table.schema, web.config());
        EventStream stream = streams.create(web.limits());
        try {
            if (asked.isPossible()) {
                new Relay<>(table, asked.filters(), caller.view(), stream).subscribe();
            }
        } catch (UnsupportedOperationException none) {
            throw Problems.of(HttpStatus.NOT_FOUND, "This resource has no live updates", none);
        }
        stream.open(caller.request(), response);
    }

    private ClientEdit edit(JsonBody body) {
        return new ClientEdit(body, web, strict);
    }

    /** The model of a record that the caller sees, and whose state meets the request's conditions. */
    private M admitted(String id, JsonNode stored, Caller<M> caller) {
        M model = table.load(stored);
        requireVisible(stored, model, caller, id);
        Preconditions.requireForWrite(caller.request(), () -> tag(stored, model));
        return model;
    }

    /** A read-only attribute is the hook's to fill, so its faults count only after the hook. */
    private void approve(M model, @Nullable M stored, List<ValidationError> errors, Caller<M> caller) {
        Report report = new Report(web, model, type.name());
        report.add(errors.stream()
                .filter(error -> Residue.isNews(error) && !report.isReadOnly(error))
                .toList());
        if (report.addValidatorBeans().isEmpty()) {
            caller.beforeSave().accept(model, stored);
            report.add(model.validationErrors().stream().filter(Residue::isNews).toList());
        }
        if (!report.isEmpty()) {
            throw report.refusal();
        }
    }

    private void requireVisible(JsonNode record, M model, Caller<M> caller, String id) {
        if (!caller.view().shows(record, model)) {
            throw Problems.notFound(type.name(), id);
        }
    }

    private void requireInView(JsonNode record, M model, Caller<M> caller) {
        if (!caller.view().shows(record, model)) {
            throw Problems.of(HttpStatus.FORBIDDEN, "The " + type.name() + " would be outside what you may see", null);
        }
    }

    /** A missing record and a hidden one must get the same answer. */
    private ResponseEntity<M> onRecord(String segment, Function<String, ResponseEntity<M>> route) {
        String id = table.id(segment);
        try {
            return route.apply(id);
        } catch (NotFoundException missing) {
            throw Problems.notFound(type.name(), id);
        }
    }

    /** An endpoint may answer a write with only part of the record. */
    private static JsonNode completed(JsonNode sent, JsonNode reply) {
        return sent instanceof ObjectNode whole && reply instanceof ObjectNode part
                ? Trees.NODES.objectNode().setAll(whole).setAll(part)
                : reply;
    }

    private String tag(JsonNode record, M model) {
        long version = table.context(Query.all()).versionOf(record);
        return version == 0 ? EntityTags.ofContent(model, record) : "\"" + version + "\"";
    }

    private static ResponseEntity.BodyBuilder answer(HttpStatus status, String tag) {
        return ResponseEntity.status(status)
                .eTag(tag)
                .cacheControl(CacheControl.noCache().cachePrivate())
                .header(HttpHeaders.ACCEPT_PATCH, MediaType.toString(JsonBody.PATCH_TYPES));
    }
}
