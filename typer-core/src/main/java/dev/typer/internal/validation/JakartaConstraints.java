package dev.typer.internal.validation;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.tree.Nodes;
import jakarta.validation.Configuration;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.MessageInterpolator;
import jakarta.validation.NoProviderFoundException;
import jakarta.validation.Validator;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Checks a model through a Jakarta validator. */
public final class JakartaConstraints implements Constraints {
    private final Supplier<Validator> validator;

    public JakartaConstraints(Supplier<Validator> validator) {
        this.validator = validator;
    }

    static Constraints onClassPath() {
        return Provided.CONSTRAINTS;
    }

    @Override
    public List<Fault> check(Model model) {
        return validator.get().validate(model).stream()
                .filter(violation -> violation.getLeafBean() == model || !isNested(model, violation))
                .map(violation -> faultOf(model, violation))
                .sorted(Comparator.comparing(Fault::below)
                        .thenComparing(Fault::code)
                        .thenComparing(Fault::message))
                .toList();
    }

    private static boolean isNested(Model model, ConstraintViolation<?> violation) {
        String name = violation.getPropertyPath().iterator().next().getName();
        return Nodes.schema(model).find(String.valueOf(name)) instanceof NodeAttribute;
    }

    private static Fault faultOf(Model model, ConstraintViolation<?> violation) {
        Iterator<jakarta.validation.Path.Node> steps =
                violation.getPropertyPath().iterator();
        Attribute attribute =
                Nodes.schema(model).find(String.valueOf(steps.next().getName()));
        String below = "";
        while (attribute != null && steps.hasNext()) {
            jakarta.validation.Path.Node step = steps.next();
            Object position = step.getIndex() != null ? step.getIndex() : step.getKey();
            below = position == null ? below : Pointers.child(below, position.toString());
            below = step.getKind() == ElementKind.PROPERTY ? Pointers.child(below, step.getName()) : below;
        }
        String code = violation
                .getConstraintDescriptor()
                .getAnnotation()
                .annotationType()
                .getSimpleName();
        return new Fault(attribute, below, violation.getMessage(), code);
    }

    /** Built on the first constrained model. */
    private static final class Provided {
        static final Constraints CONSTRAINTS = find();

        private static Constraints find() {
            try {
                Configuration<?> configuration =
                        jakarta.validation.Validation.byDefaultProvider().configure();
                Validator validator = configuration
                        .messageInterpolator(new RootLocale(interpolator(configuration)))
                        .buildValidatorFactory()
                        .getValidator();
                return new JakartaConstraints(() -> validator);
            } catch (NoProviderFoundException absent) {
                return new NoProvider();
            }
        }

        /** Hibernate Validator's default needs an expression language, which its plain messages do without. */
        private static MessageInterpolator interpolator(Configuration<?> configuration) {
            try {
                return configuration.getDefaultMessageInterpolator();
            } catch (jakarta.validation.ValidationException | NoClassDefFoundError noExpressions) {
                try {
                    return Class.forName("org.hibernate.validator.messageinterpolation.ParameterMessageInterpolator")
                            .asSubclass(MessageInterpolator.class)
                            .getConstructor()
                            .newInstance();
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException("Jakarta Validation needs an expression language; add one", e);
                }
            }
        }
    }

    /** Keeps messages independent of the default locale. */
    private record RootLocale(MessageInterpolator delegate) implements MessageInterpolator {
        @Override
        public String interpolate(String template, Context context) {
            return delegate.interpolate(template, context, Locale.ROOT);
        }

        @Override
        public String interpolate(String template, Context context, Locale locale) {
            return delegate.interpolate(template, context, locale);
        }
    }
}
