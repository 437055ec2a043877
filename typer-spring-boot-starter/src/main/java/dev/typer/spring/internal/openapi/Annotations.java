package dev.typer.spring.internal.openapi;

import dev.typer.internal.description.AttributeDescription;
import io.swagger.v3.core.jackson.ModelResolver;
import io.swagger.v3.oas.annotations.Hidden;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What swagger's and Jakarta's annotations on a model say. */
final class Annotations {

    private static final Class<io.swagger.v3.oas.annotations.media.Schema> MARK =
            io.swagger.v3.oas.annotations.media.Schema.class;

    private static final ConstraintReader CONSTRAINTS = new ConstraintReader();

    private Annotations() {}

    static @Nullable String nameOf(Class<?> type) {
        var mark = type.getDeclaredAnnotation(MARK);
        return mark == null || mark.name().isEmpty() ? null : mark.name();
    }

    /** Whether an attribute is declared, and not hidden from the documentation. */
    static boolean isShown(AttributeDescription attribute) {
        Method getter = attribute.getter();
        var mark = getter == null ? null : getter.getAnnotation(MARK);
        boolean hidden =
                getter != null && (getter.isAnnotationPresent(Hidden.class) || (mark != null && mark.hidden()));
        return attribute.isDeclared() && !hidden;
    }

    static void describe(Schema<?> schema, @Nullable AnnotatedElement element) {
        var mark = element == null ? null : element.getDeclaredAnnotation(MARK);
        if (element != null && (element.isAnnotationPresent(Deprecated.class) || (mark != null && mark.deprecated()))) {
            schema.setDeprecated(true);
        }
        if (mark != null) {
            ifGiven(mark.title(), schema::setTitle);
            ifGiven(mark.description(), schema::setDescription);
            ifGiven(mark.format(), schema::setFormat);
            ifGiven(mark.example(), schema::setExample);
        }
    }

    private static void ifGiven(String text, Consumer<String> setter) {
        if (!text.isEmpty()) {
            setter.accept(text);
        }
    }

    /** Applies a getter's constraints, and returns whether they require a value. */
    static boolean constrain(Schema<?> schema, @Nullable Method getter) {
        if (getter == null) {
            return false;
        }
        CONSTRAINTS.apply(schema, getter.getAnnotations());
        return Arrays.stream(getter.getAnnotations())
                .map(annotation -> annotation.annotationType().getName())
                .anyMatch(name -> name.matches("jakarta\\.validation\\.constraints\\.Not(Null|Blank|Empty)"));
    }

    /** Opens swagger's own reading of constraints. */
    private static final class ConstraintReader extends ModelResolver {

        ConstraintReader() {
            super(new com.fasterxml.jackson.databind.ObjectMapper());
        }

        void apply(Schema<?> schema, Annotation[] annotations) {
            applyBeanValidatorAnnotations(schema, annotations, null, false);
        }
    }
}
