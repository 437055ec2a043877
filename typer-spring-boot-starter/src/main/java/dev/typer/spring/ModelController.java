package dev.typer.spring;

import dev.typer.Model;
import dev.typer.ValidationException;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Query;
import dev.typer.schema.ModelType;
import dev.typer.spring.internal.web.body.WebSupport;
import dev.typer.spring.internal.web.events.EventStreams;
import dev.typer.spring.internal.web.resource.Caller;
import dev.typer.spring.internal.web.resource.ModelResource;
import dev.typer.spring.internal.web.resource.ModelResources;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.server.ResponseStatusException;

/**
 * Serves the records of one endpoint as a REST resource. Nothing is exposed until it is extended:
 *
 * <pre>
 * &#64;RestController
 * &#64;RequestMapping("/api/tasks")
 * class TaskController extends ModelController&lt;Task&gt; {}
 * </pre>
 *
 * <p>The controller keeps no state, so any number of nodes can serve one endpoint. Each write is one atomic
 * read-modify-write, and a refused request writes nothing.
 *
 * <p>The protected methods are hooks. They run on the request's thread, and refuse by throwing: a
 * {@link ResponseStatusException}, a {@link ValidationException} for a 422, or Spring Security's
 * {@code AccessDeniedException}. The public methods are the routes. Override one to put an annotation such as
 * {@code @PreAuthorize} on it, or to act after it. Spring Security applies a rule on the class only to the routes that
 * the class overrides, so start-up fails if that would leave any open.
 *
 * <p>{@code @Transactional} on the class applies to every route, inherited or not, and so to the hooks. With
 * {@code @CrossOrigin} or any other CORS set-up, an allowed origin can read the headers that the routes send.
 *
 * <p>It needs Spring MVC; a WebFlux application that has one fails at start-up. One exception handler for
 * {@link ProblemException} takes Typer's errors.
 *
 * @param <M> the model
 */
public abstract class ModelController<M extends Model> {

    private static final String JSON = MediaType.APPLICATION_JSON_VALUE;

    private final ModelType<M> type;
    private final @Nullable IOEndpoint endpoint;
    private @Nullable ModelResource<M> resource;

    /** What a request asks for. */
    public enum Action {
        /** {@code GET} of the list. */
        LIST,
        /** {@code GET} of one record. */
        READ,
        /** {@code GET} of the event stream. */
        SUBSCRIBE,
        /** {@code POST}. */
        CREATE,
        /** {@code PUT} or {@code PATCH}. */
        UPDATE,
        /** {@code DELETE}. */
        DELETE
    }

    /** Serves the endpoint that the model's class names. */
    protected ModelController() {
        this.type = declaredType(getClass());
        this.endpoint = null;
    }

    /** Serves that endpoint. */
    protected ModelController(IOEndpoint endpoint) {
        this.type = declaredType(getClass());
        this.endpoint = Objects.requireNonNull(endpoint, "endpoint");
    }

    /** Serves that endpoint with a type that the class does not name, such as one defined at run time. */
    protected ModelController(ModelType<M> type, IOEndpoint endpoint) {
        this.type = Objects.requireNonNull(type, "type");
        this.endpoint = Objects.requireNonNull(endpoint, "endpoint");
    }

    @SuppressWarnings("unchecked")
    private static <M extends Model> ModelType<M> declaredType(Class<?> controller) {
        Class<?> model =
                ResolvableType.forClass(ModelController.class, controller).resolveGeneric(0);
        if (model == null || model == Model.class) {
            throw new IllegalStateException(controller.getSimpleName()
                    + " does not name its model; extend ModelController<YourModel>, or pass a ModelType");
        }
        return ModelType.of((Class<M>) model);
    }

    @Autowired
    void connect(WebSupport web, EventStreams streams, ModelResources resources) {
        resource = new ModelResource<>(type, endpoint, getClass(), web, streams);
        resources.register(getClass(), resource);
    }

    /**
     * Lists the records that the query string selects, with {@code Link}, and with {@code X-Total-Count} unless the page
     * is asked for by cursor. A page of large
     * records may end before its limit. Records that cannot be read are left out, and counted in {@code
     * X-Unreadable-Count}.
     */
    @GetMapping(produces = JSON)
    public ResponseEntity<List<M>> list(HttpServletRequest request) {
        return resource().list(admit(Action.LIST, request));
    }

    /** Reads one record, with its {@code ETag}. */
    @GetMapping(path = "/{id}", produces = JSON)
    public ResponseEntity<M> read(@PathVariable("id") String id, HttpServletRequest request) {
        return resource().read(id, admit(Action.READ, request));
    }

    /** Creates a record, and answers with 201 and its {@code Location}. */
    @PostMapping(produces = JSON)
    public ResponseEntity<M> create(HttpServletRequest request) {
        return resource().create(admit(Action.CREATE, request), acceptsClientIds());
    }

    /** Replaces a record. Absent attributes go back to their defaults, unless they are read-only or secret. */
    @PutMapping(path = "/{id}", produces = JSON)
    public ResponseEntity<M> replace(@PathVariable("id") String id, HttpServletRequest request) {
        return resource().replace(id, admit(Action.UPDATE, request));
    }

    /**
     * Changes a record by a patch in any of the formats of {@link ModelPatch}, which also describes {@code
     * ?remove=false}.
     */
    @PatchMapping(path = "/{id}", produces = JSON)
    public ResponseEntity<M> patch(@PathVariable("id") String id, HttpServletRequest request) {
        return resource().patch(id, admit(Action.UPDATE, request));
    }

    /**
     * Deletes a record, and answers with its last state. A record that cannot be read is deleted with a 204 and no body,
     * unless a narrowed view, {@link #beforeDelete} or an {@code ETag} would have had to look at it.
     */
    @DeleteMapping(path = "/{id}", produces = JSON)
    public ResponseEntity<M> delete(@PathVariable("id") String id, HttpServletRequest request) {
        return resource().delete(id, admit(Action.DELETE, request));
    }

    /**
     * Streams the changes of the records that the query string selects, as server-sent events.
     *
     * @throws IOException if the client has gone
     */
    @GetMapping(path = "/events", produces = MediaType.TEXT_EVENT_STREAM_VALUE)
    public void events(HttpServletRequest request, HttpServletResponse response) throws IOException {
        resource().events(admit(Action.SUBSCRIBE, request), response);
    }

    /** Runs first on every route, before the body or any record is read. Allows everything by default. */
    protected void authorize(Action action, HttpServletRequest request) {}

    /**
     * Narrows the caller's view to the records that match the query's filters and conditions. Other
     * records are missing from lists, totals and events, and are answered with 404. A write whose result is outside
     * the view gets 403. The query's sort applies when the request gives none.
     */
    protected Query scope(HttpServletRequest request) {
        return Query.all();
    }

    /**
     * Narrows the view further, for rules that no query can express; null, the default, for none. A list then reads
     * every record in the {@link #scope}. For events the test runs on another thread after the request, so it must
     * capture what it needs to know about the caller. All streams share a few such threads, so it must be quick.
     */
    protected @Nullable Predicate<M> visibility(HttpServletRequest request) {
        return null;
    }

    /**
     * Sees a client's valid model before it is stored, and may change it or veto. Read-only attributes are set here,
     * and validated afterwards. It runs again if another node writes in between, so it must have no side effects.
     *
     * @param stored the record as it is now; null when one is being created
     */
    protected void beforeSave(M model, @Nullable M stored, HttpServletRequest request) {}

    /** Sees a record before it is deleted, and may veto. Like {@link #beforeSave}, it may run more than once. */
    protected void beforeDelete(M stored, HttpServletRequest request) {}

    /**
     * Whether a {@code POST} may choose the id, in which case one that is taken gets 409, and one that no URL could
     * name gets 422. By default it is ignored.
     */
    protected boolean acceptsClientIds() {
        return false;
    }

    /** The query parameters that are no filters, because a hook or a servlet filter reads them. */
    protected Set<String> ownParameters() {
        return Set.of();
    }

    private Caller<M> admit(Action action, HttpServletRequest request) {
        authorize(action, request);
        resource().claimReply(request);
        return new Caller<>(
                request,
                resource().bind(scope(request)),
                visibility(request),
                ownParameters(),
                (model, stored) -> beforeSave(model, stored, request),
                stored -> beforeDelete(stored, request));
    }

    private ModelResource<M> resource() {
        if (resource == null) {
            throw new IllegalStateException(getClass().getSimpleName() + " works only as a Spring bean");
        }
        return resource;
    }
}
