package dev.typer.spring.internal.web.resource;

import dev.typer.Model;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.internal.description.TypeDescription;
import dev.typer.internal.record.Loaded;
import dev.typer.internal.record.ServedJson;
import dev.typer.internal.record.StoredRecords;
import dev.typer.internal.text.Pointers;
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
import dev.typer.spring.internal.web.url.ReplyUrls;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** What the routes of a model controller do: HTTP on top of {@link StoredRecords}. */
public final class ModelResource<M extends Model> {
    private final ModelType<M> type;
    private final StoredRecords<M> records;

    private final AddressableIds ids;
    private final WebSupport web;
    private final EventStreams streams;
    private final boolean strict;
    private final boolean vetsSaves;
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
        new MethodRules(controller).refuseIfOpen();
        if (endpoint == null && !TypeDescription.of(type).declaresEndpoint()) {
            throw new IllegalStateException(controller.getSimpleName() + " has no endpoint; put @Endpoint on "
                    + type.name() + ", or pass one to the constructor of ModelController");
        }
        records = new StoredRecords<>(type, endpoint, web.settings());

        ids = new AddressableIds(controller);
        strict = web.isStrict(controller);
        vetsSaves = overrides(controller, "beforeSave", Model.class, Model.class, HttpServletRequest.class);
        vetsDeletions = overrides(controller, "beforeDelete", Model.class, HttpServletRequest.class);
    }

    private static boolean overrides(Class<?> controller, String hook, Class<?>... parameters) {
        Method method = ReflectionUtils.findMethod(ClassUtils.getUserClass(controller), hook, parameters);
        return Objects.requireNonNull(method).getDeclaringClass() != ModelController.class;
    }

    ModelType<M> type() {
        return type;
    }

    /** Has the endpoint get ready for the type's indexes and constraints. */
    void prepare() {
        records.prepare();
    }

    /** Gives the keys and values of a controller's scope the form that the records have. */
    public Query bind(Query scope) {
        return scope.equals(Query.all()) ? scope : records.binder().bindScope(scope);
    }

    /** Has the reply to this request written as the protocol asks. */
    public void claimReply(HttpServletRequest request) {
        RecordWriter.useFor(request, web.settings());
    }

    public ResponseEntity<List<M>> list(Caller<M> caller) {
        return new ListAnswer<>(
                        new ListQuery(caller, records, web.limits()),
                        records,
                        web.memory().pageBytes(),
                        caller)
                .reply();
    }

    public ResponseEntity<M> read(String segment, Caller<M> caller) {
        return onRecord(segment, id -> {
            Loaded<M> stored = recordsOf(caller).read(id);
            requireVisible(stored, caller, id);
            String tag = tag(stored);
            HttpStatus status =
                    Preconditions.isModified(caller.request(), tag) ? HttpStatus.OK : HttpStatus.NOT_MODIFIED;
            return answer(status, tag).body(status == HttpStatus.OK ? stored.model() : null);
        });
    }

    public ResponseEntity<M> create(Caller<M> caller, boolean keepsId) {
        List<ValidationError> errors = new ArrayList<>();
        M model = edit(JsonBody.whole(caller.request(), web.limits())).create(type, keepsId, errors);
        approve(model, null, errors, caller);
        Loaded<M> created = reportingConstraints(
                () -> model,
                () -> recordsOf(caller).create(model, record -> {
                    requireAddressable(record);
                    requireInView(record, caller);
                }));
        ResponseEntity.BodyBuilder answer = answer(HttpStatus.CREATED, tag(created));
        String id = records.context().idOf(created.json());
        if (id != null) {
            answer.header(HttpHeaders.LOCATION, ReplyUrls.below(caller.request(), id));
        }
        return answer.body(created.model());
    }

    public ResponseEntity<M> replace(String segment, Caller<M> caller) {
        if (!caller.removesUnnamedItems()) {
            throw JsonBody.cannotKeepItems();
        }
        return update(segment, caller, JsonBody.whole(caller.request(), web.limits()));
    }

    public ResponseEntity<M> patch(String segment, Caller<M> caller) {
        return update(segment, caller, JsonBody.patch(caller.request(), caller.removesUnnamedItems(), web.limits()));
    }

    private ResponseEntity<M> update(String segment, Caller<M> caller, JsonBody body) {
        return onRecord(segment, id -> {
            AtomicReference<M> edited = new AtomicReference<>();
            Consumer<Loaded<M>> change = stored -> {
                admit(id, stored, caller);
                M model = stored.model();
                edited.set(model);
                M before = vetsSaves ? model.copy() : null;
                approve(model, before, edit(body).apply(model), caller);
            };
            Loaded<M> written = reportingConstraints(
                    edited::get, () -> recordsOf(caller).modify(id, change, record -> requireInView(record, caller)));
            return answer(HttpStatus.OK, tag(written)).body(written.model());
        });
    }

    /** Reports a value that is taken, or an id with no target, like the other errors of a body: with the application's messages. */
    private Loaded<M> reportingConstraints(Supplier<@Nullable M> model, Supplier<Loaded<M>> write) {
        try {
            return write.get();
        } catch (ValidationException refusal) {
            Set<String> codes = Set.of(ValidationError.UNIQUE, ValidationError.DANGLING);
            if (refusal.errors().isEmpty()
                    || !refusal.errors().stream().map(ValidationError::code).allMatch(codes::contains)) {
                throw refusal;
            }
            throw new Report(web, model.get(), type.name())
                    .add(refusal.errors())
                    .refusal();
        }
    }

    public ResponseEntity<M> delete(String segment, Caller<M> caller) {
        return onRecord(segment, id -> {
            try {
                Loaded<M> deleted = recordsOf(caller).delete(id, stored -> {
                    admit(id, stored, caller);
                    caller.beforeDelete().accept(stored.model());
                });
                return ResponseEntity.ok(deleted.model());
            } catch (UnreadableRecordException unreadable) {
                return deleteUnread(id, caller, unreadable);
            }
        });
    }

    /** A record that cannot be read is deleted only where no rule would have looked at it. */
    private ResponseEntity<M> deleteUnread(String id, Caller<M> caller, UnreadableRecordException unreadable) {
        if (vetsDeletions || caller.view().isNarrowed() || Preconditions.dependOnContent(caller.request())) {
            throw unreadable;
        }
        recordsOf(caller).delete(id);
        return ResponseEntity.noContent().build();
    }

    public void events(Caller<M> caller, HttpServletResponse response) throws IOException {
        ListQuery asked = new ListQuery(caller, records, web.limits());
        PendingStream.openWhenAllowed(() -> openStream(asked, caller, response));
    }

    private void openStream(ListQuery asked, Caller<M> caller, HttpServletResponse response) throws IOException {
        EventStream stream = streams.create(web.limits());
        try {
            new Relay<>(records, web.memory(), asked.selection, caller, stream).subscribe();
        } catch (UnsupportedOperationException none) {
            throw Problems.of(HttpStatus.NOT_FOUND, "This resource has no live updates", none);
        }
        stream.open(caller.request(), response);
    }

    private StoredRecords<M> recordsOf(Caller<M> caller) {
        return records.withParametersOf(caller.scope());
    }

    private ClientEdit edit(JsonBody body) {
        return new ClientEdit(body, web, strict);
    }

    /** Requires that the caller sees a record, and that its state meets the request's conditions. */
    private void admit(String id, Loaded<M> stored, Caller<M> caller) {
        requireVisible(stored, caller, id);
        Preconditions.requireForWrite(caller.request(), () -> tag(stored));
    }

    /** A read-only attribute is the hook's to fill, so its faults count only after the hook. */
    private void approve(M model, @Nullable M stored, List<ValidationError> errors, Caller<M> caller) {
        Report report = new Report(web, model, type.name());
        report.add(errors.stream().filter(error -> !report.isReadOnly(error)).toList());
        if (report.addValidatorBeans().isEmpty()) {
            caller.beforeSave().accept(model, stored);
            report.add(model.validationErrors());
        }
        if (!report.isEmpty()) {
            throw report.refusal();
        }
    }

    private void requireAddressable(Loaded<M> record) {
        IOContext context = records.context();
        String id = context.idOf(record.json());
        String fault = id == null ? null : ids.faultOf(id);
        if (fault != null) {
            ValidationError error = new ValidationError(Pointers.child("", context.idKey()), fault);
            throw new Report(web, record.model(), type.name())
                    .add(List.of(error))
                    .refusal();
        }
    }

    private void requireVisible(Loaded<M> record, Caller<M> caller, String id) {
        if (!caller.view().shows(record)) {
            throw Problems.notFound(type.name(), id);
        }
    }

    private void requireInView(Loaded<M> record, Caller<M> caller) {
        if (!caller.view().shows(record)) {
            throw Problems.of(HttpStatus.FORBIDDEN, "The " + type.name() + " would be outside what you may see", null);
        }
    }

    /** A missing record and a hidden one must get the same answer. */
    private ResponseEntity<M> onRecord(String segment, Function<String, ResponseEntity<M>> route) {
        String id = segment;
        try {
            id = records.idOf(segment);
            return route.apply(id);
        } catch (NotFoundException missing) {
            throw Problems.notFound(type.name(), id);
        }
    }

    private String tag(Loaded<M> record) {
        long version = records.context().versionOf(record.json());
        return "\"" + (version == 0 ? ServedJson.hash(record.model()) : Long.toString(version)) + "\"";
    }

    private static ResponseEntity.BodyBuilder answer(HttpStatus status, String tag) {
        return ResponseEntity.status(status)
                .eTag(tag)
                .cacheControl(CacheControl.noCache().cachePrivate())
                .header(HttpHeaders.ACCEPT_PATCH, MediaType.toString(JsonBody.PATCH_TYPES));
    }
}
