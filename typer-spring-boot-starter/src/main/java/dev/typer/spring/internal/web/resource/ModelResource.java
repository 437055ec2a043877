package dev.typer.spring.internal.web.resource;

import dev.typer.Model;
import dev.typer.ValidationError;
import dev.typer.internal.text.Trees;
import dev.typer.internal.text.Weight;
import dev.typer.io.ConflictException;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.NotFoundException;
import dev.typer.io.Query;
import dev.typer.io.UnreadableRecordException;
import dev.typer.schema.ModelType;
import dev.typer.spring.ModelController;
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
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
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
    private final boolean vetsDeletions;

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
        vetsDeletions = Objects.requireNonNull(ReflectionUtils.findMethod(
                                ClassUtils.getUserClass(controller),
                                "beforeDelete",
                                Model.class,
                                HttpServletRequest.class))
                        .getDeclaringClass()
                != ModelController.class;
        MethodRules.verify(controller);
        if (endpoint == null && table.schema.endpoint == null) {
            throw new IllegalStateException(controller.getSimpleName() + " has no endpoint; put @Endpoint on "
                    + type.name() + ", or pass one to the constructor of ModelController");
        }
    }

    ModelType<M> type() {
        return table.type;
    }

    /** Has the reply to this request written as the protocol asks. */
    public void claimReply(HttpServletRequest request) {
        RecordWriter.useFor(request, web.config());
    }

    public ResponseEntity<List<M>> list(Caller<M> caller) {
        return ListAnswer.to(ListQuery.parse(caller, table.schema, web.config()), table, caller);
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
        M before = table.load(stored);
        admit(id, stored, before, caller);
        RecordTrees.requireRoom(Weight.of(stored));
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
                JsonNode stored;
                M model;
                try {
                    stored = table.endpoint().read(id, context);
                    model = table.load(stored);
                } catch (UnreadableRecordException unreadable) {
                    return deleteUnread(id, caller, unreadable);
                }
                admit(id, stored, model, caller);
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

    /** A record that cannot be read is deleted only where no rule would have looked at it. */
    private ResponseEntity<M> deleteUnread(String id, Caller<M> caller, UnreadableRecordException unreadable) {
        if (vetsDeletions || caller.view().isNarrowed() || Preconditions.dependOnContent(caller.request())) {
            throw unreadable;
        }
        table.endpoint().destroy(id, 0, table.context(caller.scope()));
        return ResponseEntity.noContent().build();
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

    /** Requires that the caller sees a record, and that its state meets the request's conditions. */
    private void admit(String id, JsonNode stored, M model, Caller<M> caller) {
        requireVisible(stored, model, caller, id);
        Preconditions.requireForWrite(caller.request(), () -> tag(stored, model));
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
