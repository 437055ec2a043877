package dev.typer.spring.internal.openapi;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.typer.internal.description.AttributeDescription;
import io.swagger.v3.oas.annotations.Hidden;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What swagger's annotations, and Jackson's descriptions, say about a model. */
final class Annotations {

    private Annotations() {}

    static @Nullable String nameOf(Class<?> type) {
        var mark = type.getDeclaredAnnotation(io.swagger.v3.oas.annotations.media.Schema.class);
        return mark == null || mark.name().isEmpty() ? null : mark.name();
    }

    static Annotation[] of(AttributeDescription attribute) {
        Method getter = attribute.getter();
        return getter == null ? new Annotation[0] : getter.getAnnotations();
    }

    /** Whether an attribute is declared, and not hidden from the documentation. */
    static boolean isShown(AttributeDescription attribute) {
        return attribute.isDeclared() && !hide(of(attribute));
    }

    static boolean hide(Annotation[] marks) {
        return Arrays.stream(marks)
                .anyMatch(mark -> mark instanceof Hidden
                        || (mark instanceof io.swagger.v3.oas.annotations.media.Schema given && given.hidden()));
    }

    static void describe(Schema<?> schema, Annotation[] marks) {
        for (Annotation mark : marks) {
            if (mark instanceof Deprecated) {
                schema.setDeprecated(true);
            } else if (schema.getDescription() == null && mark instanceof JsonClassDescription given) {
                ifGiven(given.value(), schema::setDescription);
            } else if (schema.getDescription() == null && mark instanceof JsonPropertyDescription given) {
                ifGiven(given.value(), schema::setDescription);
            } else if (mark instanceof io.swagger.v3.oas.annotations.media.Schema given) {
                if (given.deprecated()) {
                    schema.setDeprecated(true);
                }
                ifGiven(given.title(), schema::setTitle);
                ifGiven(given.description(), schema::setDescription);
                ifGiven(given.format(), schema::setFormat);
                ifGiven(given.example(), schema::setExample);
            }
        }
    }

    private static void ifGiven(String text, Consumer<String> setter) {
        if (!text.isEmpty()) {
            setter.accept(text);
        }
    }
}
