package dev.typer.spring.internal.web.body;

import dev.typer.MalformedJsonException;
import dev.typer.Model;
import dev.typer.Node;
import dev.typer.Options;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.cast.Ids;
import dev.typer.internal.config.Config;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import dev.typer.schema.ModelType;
import dev.typer.spring.internal.web.problem.Problems;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.JsonNode;

/** Applies a client's body to a tree. The root's id and version are the server's, whatever the body says. */
public final class ClientEdit {

    private static final Log LOG = LogFactory.getLog(ClientEdit.class);

    private final JsonBody body;
    private final WebSupport web;
    private final boolean strict;

    public ClientEdit(JsonBody body, WebSupport web, boolean strict) {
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
            model = type.from(body.input(), options);
        } catch (ValidationException wrongShape) {
            throw new Report(web, null, type.name()).add(wrongShape.errors()).refusal();
        }
        List<Attribute> servers = serverAttributes(model).stream()
                .filter(attribute -> !(keepsId && attribute.spec.id))
                .toList();
        Transaction.edit(model, transaction -> {
            for (Attribute attribute : servers) {
                attribute.store(transaction, model, attribute.initial(transaction, model, web.config()));
            }
        });
        errors.addAll(faults(model, found, servers));
        return model;
    }

    /** Edits the target and returns the faults. If there are any, or this throws, the caller drops the result. */
    public List<ValidationError> apply(Node target) {
        List<Attribute> servers = serverAttributes(target);
        List<@Nullable Object> kept = new ArrayList<>();
        servers.forEach(attribute -> kept.add(attribute.raw((Model) target)));
        long version = versionOf(target);
        requireVersion(namedVersion(target), version);
        List<ValidationError> found = new ArrayList<>();
        try {
            run(target, web.options(strict).reportingTo(found::add));
        } catch (ValidationException failed) {
            throw report(target).add(hinted(failed.errors())).refusal();
        }
        requireVersion(versionOf(target), version);
        Transaction.edit(Nodes.of(target), transaction -> {
            for (int i = 0; i < servers.size(); i++) {
                servers.get(i).store(transaction, (Model) target, kept.get(i));
            }
        });
        return faults(target, found, servers);
    }

    /** Edits a tree that others may be watching, as one step: if the result is invalid, they hear nothing. */
    void commit(Node target) {
        web.edit(target, () -> {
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
        return new Report(web, target, Nodes.itemSchema(Nodes.of(target)).name);
    }

    private void run(Node target, Options options) {
        try {
            switch (body.format) {
                case WHOLE -> target.update(body.input(), options.replacing());
                case DEEP_UPDATE -> target.update(body.input(), options);
                case MERGE_PATCH -> target.applyMergePatch(body.input(), options);
                case JSON_PATCH -> target.applyPatch(body.input(), options);
            }
        } catch (MalformedJsonException tooDeep) {
            throw Problems.malformed(tooDeep);
        }
    }

    private List<ValidationError> faults(Node node, List<ValidationError> found, List<Attribute> servers) {
        Set<String> ignored = servers.stream()
                .map(attribute -> Pointers.child("", nameOf((Model) node, attribute)))
                .collect(Collectors.toSet());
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

    private static List<Attribute> serverAttributes(Node node) {
        if (!(node instanceof Model model)) {
            return List.of();
        }
        Schema schema = Nodes.schema(model);
        return schema.version == null ? List.of(schema.id) : List.of(schema.id, schema.version);
    }

    private static @Nullable Attribute versionAttribute(Node node) {
        return node instanceof Model model ? Nodes.schema(model).version : null;
    }

    private static long versionOf(Node node) {
        Attribute version = versionAttribute(node);
        return version != null && version.raw((Model) node) instanceof Number number ? number.longValue() : 0;
    }

    /** Taken from the JSON, since a version that is also read-only never reaches the model. */
    private long namedVersion(Node target) {
        Attribute version = versionAttribute(target);
        if (version == null) {
            return 0;
        }
        String key = nameOf((Model) target, version);
        JsonNode named = body.member(key);
        if (named.isMissingNode() || named.isNull()) {
            return 0;
        } else if (new Ids(Long.class).key(named) instanceof Long whole) {
            return whole;
        }
        ValidationError error =
                new ValidationError(Pointers.child("", key), "must be a whole number", ValidationError.TYPE);
        throw report(target).add(List.of(error)).refusal();
    }

    /** Checks the version in a form's hidden field. */
    static void requireVersion(Model model, String named) {
        if (!named.isBlank()) {
            requireVersion(new Ids(Long.class).key(named) instanceof Long whole ? whole : -1, versionOf(model));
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

    private static String nameOf(Model model, Attribute attribute) {
        return Nodes.schema(model).layout(Config.of(model)).name(attribute);
    }
}
