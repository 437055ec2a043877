package dev.typer.internal.json;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.cast.Cast;
import dev.typer.internal.cast.Source;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.reference.Dangling;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.TreeParser;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.TreeNode;
import dev.typer.internal.validation.Places;
import dev.typer.internal.validation.Validation;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategy;

/** One update in progress: its input, its options, and the faults found so far. */
public final class Reading extends Source {
    /** Returned in place of a value when the attribute is to stay as it is. */
    public static final Object UNTOUCHED = new Object();

    public final Transaction transaction;
    public @Nullable Draft draft;

    final @Nullable PropertyNamingStrategy naming;
    final List<ValidationError> errors = new ArrayList<>(0);

    /** The node that the input describes; null until a new one is begun. */
    @Nullable
    TreeNode root;

    /** The reader of the innermost object. */
    ObjectReader object = new ObjectReader(this);

    /** False for values given in code, which {@code parse} hooks do not see. */
    boolean isJson = true;

    /** The entries that the input of an add stood for. */
    List<Object> named = List.of();

    /** Where models stood in the input, if that is not where they end up. */
    private @Nullable Map<TreeNode, Integer> inputIndexes;

    private final String subject;
    private final List<Dangling.Reference> references = new ArrayList<>(0);
    private @Nullable Set<String> logged;

    /** The length of the pointers made only to find that they were logged before; deep ones are costly. */
    private long repeatedPointers;

    Reading(Transaction transaction, Config config, Mode mode, JsonParser parser, String subject) {
        super(config, mode, parser);
        this.transaction = transaction;
        this.subject = subject;
        this.naming = config.binder.naming();
    }

    @Override
    public void report(String below, String code, String message) {
        if (isReporting()) {
            add(new ValidationError(pointer() + below, message, code));
        }
    }

    @Override
    protected String subject() {
        return subject;
    }

    boolean isPatch() {
        return draft != null && draft.isPatched();
    }

    /** Whether the value at hand is a null that {@code @JsonSetter(nulls)} applies to. One that the model has stored is not. */
    public boolean isAtNullToHandle(Attribute attribute) {
        return parser.currentToken() == JsonToken.VALUE_NULL && isJson && !(isStored() && attribute.isNullable());
    }

    boolean isReporting() {
        return errors.size() < config.limits.maxErrors() && repeatedPointers < config.limits.maxRequestBytes();
    }

    private void add(ValidationError error) {
        if (mode.strict || mode.reporter != null) {
            errors.add(error);
            return;
        }
        logged = logged == null ? new HashSet<>() : logged;
        if (logged.add(error.code() + Pointers.withoutIndexes(error.pointer()))) {
            errors.add(error);
        } else {
            repeatedPointers += error.pointer().length();
        }
    }

    /** Notes an id that the input gives to a reference. See {@link Dangling.Reference} for the parameters. */
    public void refersTo(
            Object entry,
            Schema target,
            Supplier<@Nullable ModelCollection<?>> master,
            Supplier<@Nullable Model> holder) {
        if (mode.checksReferences) {
            references.add(new Dangling.Reference(pointer(), entry, target, master, holder, secret));
        }
    }

    void stoodAt(TreeNode model, int index) {
        inputIndexes = inputIndexes == null ? new IdentityHashMap<>() : inputIndexes;
        inputIndexes.put(model, index);
    }

    /** Whether the value at hand needs no {@link #prepare}, for which a deep tree has no stack to spare. */
    public boolean isPrepared(Attribute attribute) {
        Draft known = draft;
        return attribute.spec.parse == null
                && (known == null
                        || !(parser instanceof TreeParser tree)
                        || (attribute.owns() && !attribute.spec.subset && !known.isUntouched(tree.here())));
    }

    /** Runs an attribute's {@code decode} on what the draft and the {@code parse} hook make of the value at hand. */
    public @Nullable Object prepare(Attribute attribute, Supplier<@Nullable Object> decode) {
        Draft known = draft;
        if (known == null || !(parser instanceof TreeParser tree)) {
            return parse(attribute, decode);
        } else if (known.isUntouched(tree.here())) {
            return UNTOUCHED;
        }
        JsonNode plain = known.plain(tree.here());
        parser.skipChildren();
        return within(plain, () -> parse(attribute, decode));
    }

    private @Nullable Object parse(Attribute attribute, Supplier<@Nullable Object> decode) {
        var hook = attribute.spec.parse;
        if (hook == null || !isJson || parser.currentToken() == JsonToken.VALUE_NULL || embedded() != null) {
            return decode.get();
        }
        JsonNode json = tree();
        JsonNode parsed = guarded(() -> Trees.of(hook.apply(json, config), config.limits));
        return parsed == null ? Cast.REJECTED : within(parsed, decode);
    }

    /** Runs a user's parser. Returns null if it refuses the input, which is then reported as a type error. */
    @Nullable
    JsonNode guarded(Supplier<JsonNode> hook) {
        try {
            return hook.get();
        } catch (IllegalArgumentException | DateTimeException | JacksonException refusal) {
            boolean quotable = !secret && !(refusal instanceof JacksonException) && refusal.getMessage() != null;
            reject(quotable ? Texts.printable(refusal.getMessage()) : "cannot be read");
            return null;
        }
    }

    /** Checks what the options ask for, then throws, reports or logs the faults. */
    void conclude(TreeNode node) {
        int most = config.limits.maxErrors();
        if (!references.isEmpty()) {
            Transaction.glance(() -> Dangling.find(references, most - errors.size()))
                    .forEach(this::add);
        }
        if (mode.strict) {
            Set<String> known = errors.stream().map(ValidationError::pointer).collect(Collectors.toSet());
            Places places = new Places(node, naming, inputIndexes == null ? Map.of() : inputIndexes);
            String prefix = null;
            for (ValidationError error : Validation.errors(places, config)) {
                prefix = prefix == null ? placeOfRoot() : prefix;
                String pointer = prefix + error.pointer();
                // A value that was refused for a fault inside it is not missing as well.
                boolean wasGiven = error.code().equals(ValidationError.REQUIRED)
                        && known.stream().anyMatch(place -> place.startsWith(pointer + "/"));
                if (errors.size() < most && !wasGiven && !Pointers.isWithin(pointer, known)) {
                    errors.add(new ValidationError(pointer, error.message(), error.code()));
                }
            }
        }
        deliver();
    }

    /** A model inside a larger body is read by the parser of that body. */
    private String placeOfRoot() {
        return parser.isClosed() ? "" : pointer();
    }

    void deliver() {
        if (mode.reporter != null) {
            errors.forEach(mode.reporter);
        } else if (!mode.strict) {
            errors.forEach(error -> config.problems.accept(new ValidationException(subject, List.of(error))));
        } else if (!errors.isEmpty()) {
            throw refusal();
        }
    }

    ValidationException refusal() {
        return new ValidationException(subject, errors);
    }
}
