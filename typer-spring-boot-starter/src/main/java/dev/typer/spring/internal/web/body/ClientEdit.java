package dev.typer.spring.internal.web.body;

import dev.typer.MalformedJsonException;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Node;
import dev.typer.Options;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.internal.description.TypeDescription;
import dev.typer.internal.record.HostedTrees;
import dev.typer.internal.record.ServerAttributes;
import dev.typer.internal.record.Versions;
import dev.typer.internal.text.Pointers;
import dev.typer.schema.ModelType;
import dev.typer.spring.internal.web.problem.Problems;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** Applies a client's body to a tree. The root's id and version are the server's, whatever the body says. */
public final class ClientEdit {

    private static final Log LOG = LogFactory.getLog(ClientEdit.class);

    private final JsonBody body;
    private final WebSupport web;
    private final boolean strict;
    private final @Nullable Class<?> view;

    public ClientEdit(JsonBody body, WebSupport web, boolean strict) {
        this(body, web, strict, null);
    }

    public ClientEdit(JsonBody body, WebSupport web, boolean strict, @Nullable Class<?> view) {
        this.view = view;
        this.body = body;
        this.web = web;
        this.strict = strict;
    }

    /** A new model, whose faults are added to {@code errors}. */
    public <M extends Model> M create(ModelType<M> type, boolean keepsId, List<ValidationError> errors) {
        List<ValidationError> found = new ArrayList<>();
        Options options = web.options(strict).withSettings(web.settings()).reportingTo(found::add);
        M model;
        try {
            model = type.from(body.input, options);
        } catch (ValidationException wrongShape) {
            throw new Report(web, null, type.name()).add(wrongShape.errors()).refusal();
        }
        errors.addAll(faults(model, found, ServerAttributes.reset(model, keepsId)));
        return model;
    }

    /** Edits the target and returns the faults. If there are any, or this throws, the caller drops the result. */
    public List<ValidationError> apply(Node target) {
        ServerAttributes servers = ServerAttributes.of(target);
        long version = Versions.of(target);
        requireVersion(namedVersion(target, servers.versionKey()), version);
        List<ValidationError> found = new ArrayList<>();
        try {
            run(target, JsonViews.apply(view, web.options(strict).reportingTo(found::add)));
        } catch (ValidationException failed) {
            throw report(target).add(hinted(failed.errors())).refusal();
        }
        requireVersion(Versions.of(target), version);
        servers.restore();
        return faults(target, found, servers);
    }

    /** Edits a tree that others may be watching, as one step: if the result is invalid, they hear nothing. */
    public void commit(Node target) {
        Objects.requireNonNull(target, "A patch cannot be applied to null; create the model first");
        HostedTrees.edit(target, web.settings(), () -> {
            Report report = report(target).add(apply(target)).addValidatorBeans();
            if (!report.isEmpty()) {
                throw report.refusal();
            }
        });
    }

    private List<ValidationError> hinted(List<ValidationError> errors) {
        String hint = "; send a JSON Patch as " + JsonBody.JSON_PATCH;
        return errors.stream()
                .map(error -> error.pointer().isEmpty() && body.mayBeMislabelledJsonPatch()
                        ? new ValidationError("", error.message() + hint, error.code())
                        : error)
                .toList();
    }

    private Report report(Node target) {
        TypeDescription type = target instanceof Model model
                ? TypeDescription.of(model)
                : TypeDescription.ofItems((ModelCollection<?>) target);
        return new Report(web, target, type.name());
    }

    private void run(Node target, Options options) {
        try {
            switch (body.format) {
                case WHOLE -> target.update(body.input, options.replacing());
                case DEEP_UPDATE -> target.update(body.input, options);
                case DEEP_UPDATE_THAT_KEEPS_ITEMS -> target.update(body.input, options.withRemove(false));
                case MERGE_PATCH -> target.applyMergePatch(body.input, options);
                case JSON_PATCH -> target.applyPatch(body.input, options);
            }
        } catch (MalformedJsonException tooDeep) {
            throw Problems.malformed(tooDeep);
        }
    }

    private List<ValidationError> faults(Node node, List<ValidationError> found, ServerAttributes servers) {
        Set<String> ignored = servers.pointers();
        Stream<ValidationError> faults = strict
                ? found.stream()
                : Stream.concat(despiteLeniency(found).stream(), node.validationErrors().stream());
        return faults.filter(error -> !Pointers.isWithin(error.pointer(), ignored))
                .toList();
    }

    /** Of a lenient read's faults, those that validating the model afterwards would not find, and that still count. */
    static List<ValidationError> despiteLeniency(List<ValidationError> found) {
        if (!found.isEmpty() && LOG.isDebugEnabled()) {
            LOG.debug("A lenient request body has faults: " + found);
        }
        return found.stream()
                .filter(error -> error.code().equals(ValidationError.DANGLING))
                .toList();
    }

    /** Taken from the JSON, since a version that is also read-only never reaches the model. */
    private long namedVersion(Node target, @Nullable String key) {
        return key == null
                ? 0
                : Versions.named(body.tree.path(key)).orElseThrow(() -> {
                    ValidationError error = new ValidationError(
                            Pointers.child("", key), "must be a whole number", ValidationError.TYPE);
                    return report(target).add(List.of(error)).refusal();
                });
    }

    /** Checks the version in a form's hidden field. */
    static void requireVersion(Model model, String named) {
        if (!named.isBlank()) {
            requireVersion(Versions.named(named).orElse(-1), Versions.of(model));
        }
    }

    private static void requireVersion(long named, long present) {
        if (named != 0 && named != present) {
            throw Problems.of(
                    HttpStatus.CONFLICT,
                    "The record is at version " + present + ", but the request is based on version " + named
                            + "; read it again",
                    null);
        }
    }
}
