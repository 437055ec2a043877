package dev.typer.spring.internal.openapi;

import io.swagger.v3.core.jackson.ModelResolver;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.core.annotation.AnnotationUtils;

/** What Jakarta's constraints say about JSON. They go by name, since Jakarta Validation is optional. */
final class Constraints {
    private static final String PACKAGE = "jakarta.validation.";
    private static final SwaggersReader READER = new SwaggersReader();

    /** Flags, possessive and atomic forms, and classes and anchors that JSON Schema's ECMAScript patterns lack. */
    private static final Pattern JAVA_ONLY = Pattern.compile("\\(\\?[a-zA-Z>-]|[*+?}]\\+|&&|\\\\[pPQAZzhHRXG]");

    private Constraints() {}

    /** Adds the keywords that every valid value meets. A text that is required is not empty. */
    static void apply(Schema<?> schema, Annotation[] marks, boolean isRequiredText) {
        Annotation[] checked = checked(marks)
                // A size counts bytes, and a length counts the characters of their Base64.
                .filter(mark -> !(is(mark, "constraints.Size") && "byte".equals(schema.getFormat())))
                .filter(mark -> !(is(mark, "constraints.Pattern") && isJavaOnly(mark)))
                .toArray(Annotation[]::new);
        READER.apply(schema, checked);
        String pattern = schema.getPattern();
        if (pattern != null && !(pattern.startsWith("^") && pattern.endsWith("$"))) {
            // Jakarta matches the whole text, and JSON Schema any part of it.
            schema.setPattern("^(?:" + pattern + ")$");
        }
        if (isRequiredText && (schema.getMinLength() == null || schema.getMinLength() == 0)) {
            schema.setMinLength(1);
        }
        if ("email".equals(schema.getFormat())) {
            // Jakarta takes any script, which this format allows, and empty text, which no format does.
            boolean mayBeEmpty = schema.getMinLength() == null || schema.getMinLength() == 0;
            schema.setFormat(mayBeEmpty ? null : "idn-email");
            if (mayBeEmpty && schema.getPattern() == null) {
                schema.setPattern("^$|@");
            }
        }
    }

    static boolean refuseNull(Annotation[] marks) {
        return refuseEmpty(marks) || checked(marks).anyMatch(mark -> is(mark, "constraints.NotNull"));
    }

    static boolean refuseEmpty(Annotation[] marks) {
        return checked(marks).anyMatch(mark -> is(mark, "constraints.NotEmpty") || is(mark, "constraints.NotBlank"));
    }

    /** Whether the constraints inside the value are checked too. */
    static boolean cascade(Annotation[] marks) {
        return Arrays.stream(marks).anyMatch(mark -> is(mark, "Valid"));
    }

    /** Only the default group is checked. */
    private static Stream<Annotation> checked(Annotation[] marks) {
        return Arrays.stream(marks)
                .filter(mark -> !(AnnotationUtils.getValue(mark, "groups") instanceof Class<?>[] groups)
                        || groups.length == 0
                        || Arrays.stream(groups)
                                .anyMatch(group -> group.getName().equals(PACKAGE + "groups.Default")));
    }

    private static boolean isJavaOnly(Annotation pattern) {
        return (AnnotationUtils.getValue(pattern, "flags") instanceof Object[] flags && flags.length > 0)
                || JAVA_ONLY
                        .matcher(String.valueOf(AnnotationUtils.getValue(pattern, "regexp")))
                        .find();
    }

    private static boolean is(Annotation mark, String name) {
        return mark.annotationType().getName().equals(PACKAGE + name);
    }

    /** Opens swagger's own reading of constraints. */
    private static final class SwaggersReader extends ModelResolver {
        SwaggersReader() {
            super(new com.fasterxml.jackson.databind.ObjectMapper());
        }

        void apply(Schema<?> schema, Annotation[] annotations) {
            applyBeanValidatorAnnotations(schema, annotations, null, false);
        }
    }
}
