package dev.typer.spring.internal.web.body;

import dev.typer.MalformedJsonException;
import dev.typer.Model;
import dev.typer.Options;
import dev.typer.TyperException;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.internal.text.Pointers;
import dev.typer.spring.internal.web.problem.Problems;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageConversionException;
import org.springframework.validation.Validator;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.deser.DeserializationProblemHandler;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;

/** The reading of one body that is or contains models, and the faults that it finds. */
public final class BodyReading {

    private final WebSupport web;
    private final JavaType type;
    private final @Nullable Class<?> view;
    private final boolean strict;
    private final String base;
    private final List<ValidationError> errors = new ArrayList<>();

    BodyReading(WebSupport web, JavaType type, MethodParameter parameter) {
        this(web, type, JsonViews.ofBody(parameter), web.isStrict(parameter), "");
    }

    /** {@code base} is the pointer of a body that is one item of a stream, and otherwise empty. */
    public BodyReading(WebSupport web, JavaType type, @Nullable Class<?> view, boolean strict, String base) {
        this.web = web;
        this.type = type;
        this.view = view;
        this.strict = strict;
        this.base = base;
    }

    /**
     * All the faults of the body that was read.
     *
     * @param groups those of {@code @Valid} or {@code @Validated}; null without either, and the validators do not run
     */
    public Report report(@Nullable Object body, String name, Object @Nullable [] groups, List<Validator> validators) {
        Report report = new Report(web, body, name, base);
        if (strict) {
            report.add(errors).addValidatorBeans();
        } else if (groups != null) {
            report.add(ClientEdit.despiteLeniency(errors)).addChecks().addValidatorBeans();
        }
        return groups == null ? report : report.addValidators(validators, groups);
    }

    /** Refuses a body with faults, for a functional endpoint, which has no parameter to take a report. */
    public void requireValid(Object body) {
        Report report = report(body, type.getRawClass().getSimpleName(), null, List.of());
        if (!report.isEmpty()) {
            throw report.refusal();
        }
    }

    Object read(HttpInputMessage message) {
        return read(Bodies.receive(message, Bodies.plainType(message), web.limits()));
    }

    /** Reads UTF-8. It refuses a body that gives no value, and leaves all other faults to the {@link #report}. */
    public Object read(byte[] body) {
        Bodies.check(body, web.limits());
        Options options = JsonViews.apply(view, web.bound(strict).reportingTo(this::add));
        try {
            Object value = type.isTypeOrSubTypeOf(Model.class)
                    ? Model.from(type.getRawClass().asSubclass(Model.class), body, options)
                    : readWithMapper(body, options);
            if (value != null) {
                return value;
            }
            add(new ValidationError("", "must not be null", ValidationError.TYPE));
        } catch (ValidationException wrongShape) {
            wrongShape.errors().forEach(this::add);
        } catch (InvalidDefinitionException faulty) {
            throw new HttpMessageConversionException("Type definition error: " + faulty.getType(), faulty);
        } catch (JacksonException refused) {
            explain(refused);
        }
        throw new Report(web, null, type.getRawClass().getSimpleName(), base)
                .add(errors)
                .refusal();
    }

    private @Nullable Object readWithMapper(byte[] body, Options options) {
        ObjectReader reader = web.mapper().get().readerFor(type).withAttribute(Options.class, options);

        return reader.withView(view).withHandler(new Mismatches()).readValue(body);
    }

    private void add(ValidationError error) {
        if (errors.size() < web.limits().maxErrors()) {
            errors.add(error);
        }
    }

    /** Jackson's own messages name classes, and so are not passed on. */
    private void explain(JacksonException refused) {
        if (refused.getCause() instanceof ValidationException wrongShape) {
            wrongShape.errors().forEach(this::add);
            return;
        } else if (refused.getCause() instanceof TyperException failure) {
            throw failure instanceof MalformedJsonException malformed ? Problems.malformed(malformed) : failure;
        } else if (!(refused instanceof DatabindException)) {
            add(new ValidationError("", "cannot be read", ValidationError.TYPE));
            return;
        }
        String pointer = "";
        for (JacksonException.Reference step : refused.getPath()) {
            pointer = Pointers.child(
                    pointer, Objects.requireNonNullElse(step.getPropertyName(), Integer.toString(step.getIndex())));
        }
        add(
                refused instanceof UnrecognizedPropertyException
                        ? new ValidationError(pointer, "unknown key", ValidationError.UNKNOWN)
                        : new ValidationError(pointer, "cannot be read", ValidationError.TYPE));
    }

    /** Lets Jackson go on past an unreadable value beside the models, so that one report has them all. */
    private final class Mismatches extends DeserializationProblemHandler {

        @Override
        public @Nullable Object handleWeirdStringValue(
                DeserializationContext context, Class<?> target, String value, String reason) {
            return skip(context, target);
        }

        @Override
        public @Nullable Object handleWeirdNumberValue(
                DeserializationContext context, Class<?> target, Number value, String reason) {
            return skip(context, target);
        }

        /** A lenient report may be dropped, which would leave a made-up value in the body. */
        private @Nullable Object skip(DeserializationContext context, Class<?> target) {
            // Inside a model, a value class's failure is the model's to report.
            if (!strict || context.getParser().currentLocation().getByteOffset() < 0) {
                return NOT_HANDLED;
            }
            add(new ValidationError(Pointers.of(context.getParser()), "cannot be read", ValidationError.TYPE));
            return target.isPrimitive() ? Array.get(Array.newInstance(target, 1), 0) : null;
        }
    }
}
