package dev.typer.spring.internal.web.body;

import dev.typer.Model;
import dev.typer.Node;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.internal.text.Pointers;
import dev.typer.schema.ModelType;
import dev.typer.spring.ProblemException;
import dev.typer.spring.internal.web.problem.Problems;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.util.StringUtils;
import org.springframework.validation.BeanPropertyBindingResult;
import org.springframework.validation.BindingResult;
import org.springframework.validation.DefaultMessageCodesResolver;
import org.springframework.validation.FieldError;
import org.springframework.validation.MessageCodesResolver;
import org.springframework.validation.ObjectError;
import org.springframework.validation.ValidationUtils;
import org.springframework.validation.Validator;

/** All the faults of one request, whoever found them. Where Typer has found one, Spring's validators add none. */
public final class Report {

    private static final String OWN_CODES = "typer.";
    private static final MessageCodesResolver CODES = new DefaultMessageCodesResolver();

    private final WebSupport web;
    private final BodyPaths paths;
    private final BodyPaths.Place root;
    private final String objectName;
    private final String base;
    private final List<Entry> entries = new ArrayList<>();

    /** {@code own} marks a fault that Typer found. */
    private record Entry(String pointer, String code, ObjectError error, boolean own) {}

    public Report(WebSupport web, @Nullable Object body, String objectName) {
        this(web, body, objectName, "");
    }

    /** {@code base} is the pointer of a body that is one item of a stream. */
    Report(WebSupport web, @Nullable Object body, String objectName, String base) {
        this.web = web;
        this.base = base;
        this.paths = new BodyPaths(web);
        this.root = BodyPaths.Place.root(body);
        this.objectName = StringUtils.uncapitalizeAsProperty(objectName);
    }

    public Report add(List<ValidationError> errors) {
        return add(errors, pointer -> null);
    }

    /** {@code typed} gives what the user typed at a pointer, so that a form can show it again. */
    Report add(List<ValidationError> errors, Function<String, @Nullable Object> typed) {
        for (ValidationError error : errors) {
            if (!isFull()) {
                entries.add(
                        new Entry(error.pointer(), error.code(), toSpring(error, typed.apply(error.pointer())), true));
            }
        }
        return this;
    }

    /** Whether a fault is at an attribute that only the server can mend. */
    public boolean isReadOnly(ValidationError error) {
        return paths.byPointer(root, error.pointer()).readOnly();
    }

    private ObjectError toSpring(ValidationError error, @Nullable Object typed) {
        BodyPaths.Place place = paths.byPointer(root, error.pointer());
        // Bare words such as "type" are likely to be keys of the application's other messages.
        String code = Character.isLowerCase(error.code().charAt(0)) ? OWN_CODES + error.code() : error.code();
        if (place.field().isEmpty()) {
            return new ObjectError(objectName, CODES.resolveMessageCodes(code, objectName), null, error.message());
        }
        Object rejected =
                place.secret() || place.value() instanceof Node ? null : typed == null ? place.value() : typed;
        return new FieldError(
                objectName,
                place.field(),
                rejected,
                error.code().equals(ValidationError.TYPE),
                CODES.resolveMessageCodes(code, objectName, place.field(), null),
                null,
                error.message());
    }

    /** Adds what the models find in themselves, for input that was not validated as it was read. */
    Report addChecks() {
        Set<String> known = entries.stream().map(Entry::pointer).collect(Collectors.toSet());
        paths.forEachModel(
                root,
                false,
                (place, model) -> add(model.validationErrors().stream()
                        .map(error ->
                                new ValidationError(place.pointer() + error.pointer(), error.message(), error.code()))
                        .filter(error -> !known.contains(error.pointer()))
                        .toList()));
        return this;
    }

    public Report addValidatorBeans() {
        if (!web.validators().isEmpty()) {
            paths.forEachModel(
                    root,
                    true,
                    (place, model) -> validate(place, web.validators().of(model), new Object[0]));
        }
        return this;
    }

    /** Runs a binder's validators, as {@code @Valid} asks, on the body or on each item of one that is a list. */
    Report addValidators(List<Validator> validators, Object[] groups) {
        List<?> items = BodyPaths.items(root.value());
        validate(root, validators, groups);
        for (int i = 0; items != null && i < items.size(); i++) {
            validate(root.item(Integer.toString(i), items.get(i)), validators, groups);
        }
        return this;
    }

    private void validate(BodyPaths.Place place, List<Validator> validators, Object[] groups) {
        Object value = place.value();
        if (value == null || validators.isEmpty() || isFull()) {
            return;
        }
        Class<?> type = value instanceof Model model ? ModelType.of(model).modelClass() : value.getClass();
        BindingResult found = new BeanPropertyBindingResult(value, objectName);
        for (Validator validator : validators) {
            if (validator.supports(type)) {
                ValidationUtils.invokeValidator(validator, value, found, groups);
            }
        }
        // Jakarta's violations come as a set, in no order.
        found.getAllErrors().stream()
                .map(error -> fromSpring(place, error))
                .sorted(Comparator.comparing(Entry::pointer))
                .forEach(this::merge);
    }

    private Entry fromSpring(BodyPaths.Place base, ObjectError error) {
        BodyPaths.Place place = error instanceof FieldError field ? paths.byField(base, field.getField()) : base;
        Object rejected = error instanceof FieldError field && !place.secret() ? field.getRejectedValue() : null;
        ObjectError placed = place.field().isEmpty()
                ? error
                : new FieldError(
                        objectName,
                        place.field(),
                        rejected,
                        false,
                        error.getCodes(),
                        error.getArguments(),
                        error.getDefaultMessage());
        return new Entry(
                place.pointer(), Objects.requireNonNullElse(error.getCode(), ValidationError.CHECK), placed, false);
    }

    private void merge(Entry fresh) {
        for (int i = 0; i < entries.size(); i++) {
            Entry known = entries.get(i);
            boolean samePlace = known.pointer().equals(fresh.pointer());
            if (samePlace && known.code().equals(fresh.code())) {
                // Spring's form of a constraint's fault has the arguments that a message may use.
                entries.set(i, new Entry(known.pointer(), known.code(), fresh.error(), known.own()));
                return;
            }
            boolean unread = known.code().equals(ValidationError.TYPE)
                    && Pointers.isWithin(fresh.pointer(), Set.of(known.pointer()));
            if (unread || (samePlace && known.own() && !known.pointer().isEmpty())) {
                return;
            }
        }
        if (!isFull()) {
            entries.add(fresh);
        }
    }

    private boolean isFull() {
        return entries.size() >= web.limits().maxErrors();
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    public void copyTo(BindingResult result) {
        entries.forEach(entry -> result.addError(entry.error()));
    }

    /** The faults, worded for the request's locale. */
    List<ValidationError> errors() {
        return entries.stream()
                .map(entry -> new ValidationError(base + entry.pointer(), message(entry), entry.code()))
                .toList();
    }

    public ProblemException refusal() {
        return Problems.invalid(new ValidationException(objectName, errors()));
    }

    private String message(Entry entry) {
        ObjectError error = entry.error();
        Locale locale = LocaleContextHolder.getLocale();
        String fallback = Objects.requireNonNullElse(error.getDefaultMessage(), "is not valid");
        boolean isKey = entry.own() && fallback.startsWith("{") && fallback.endsWith("}");
        String[] codes = isKey
                ? new String[] {fallback.substring(1, fallback.length() - 1)}
                : Objects.requireNonNullElse(error.getCodes(), new String[0]);
        // The fallback may quote the client, so it must not be taken for a pattern.
        for (String code : codes) {
            String message = web.messages().getMessage(code, error.getArguments(), null, locale);
            if (message != null && !message.equals(code)) {
                return message;
            }
        }
        return fallback;
    }
}
