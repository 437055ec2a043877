package dev.typer.spring.internal.web.body;

import dev.typer.Model;
import dev.typer.ValidationError;
import dev.typer.internal.record.HostedTrees;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.WebDataBinder;

/** Binds a form's fields for one handler parameter, and validates the result as that parameter asks. */
public record FormSubmission(WebSupport web, MethodParameter parameter, Map<String, String[]> fields) {

    /**
     * The model for the handler, and its faults.
     *
     * @param refused what was typed into the fields that could not be assigned, by their paths
     */
    public record Bound(Model model, Report report, Map<String, String> refused) {}

    /** The model to bind into: the existing one, or else a new one. It first makes room for the fields. */
    public Model target(Class<? extends Model> type, @Nullable Object existing) {
        Upload.requireRoom(fields.values().stream()
                .flatMap(Arrays::stream)
                .mapToLong(String::length)
                .sum());
        return existing == null ? Form.blank(type, fields, web.bound(false)) : type.cast(existing);
    }

    /** If an existing model would have faults, it stays unchanged and the result is a copy, so that a page can show what was typed. */
    public Bound bind(Model target, boolean isNew, WebDataBinder binder) {
        Form form = new Form(fields, binder, web, isNew);
        AtomicReference<Bound> bound = new AtomicReference<>();
        try {
            HostedTrees.edit(target, web.settings(), () -> {
                Report report = apply(form, target, binder);
                if (!isNew && !report.isEmpty()) {
                    bound.set(new Bound(target.copy(), report, form.refused()));
                    throw new UndoForm();
                }
                bound.set(new Bound(target, report, form.refused()));
            });
        } catch (UndoForm undone) {
            // The edit is rolled back, and the copy has the typed values.
        }
        return Objects.requireNonNull(bound.get());
    }

    /** An empty result for the report, from which a view shows the fields. The binder is that of the bound model. */
    public BindingResult resultOf(Bound bound, WebDataBinder binder) {
        return new FormBinding(
                binder.getBindingResult(), bound.refused(), web.mapper().get());
    }

    private Report apply(Form form, Model target, WebDataBinder binder) {
        List<ValidationError> errors = form.applyTo(target, web.isStrict(parameter));
        Report report = new Report(web, target, binder.getObjectName()).add(errors, form::typedAt);
        Object[] groups = Arguments.validationGroups(parameter);
        return groups == null
                ? report
                : report.addChecks().addValidatorBeans().addValidators(binder.getValidators(), groups);
    }

    private static final class UndoForm extends RuntimeException {
        private static final long serialVersionUID = 1L;

        UndoForm() {
            super(null, null, false, false);
        }
    }
}
