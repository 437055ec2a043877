package dev.typer.spring.internal.web.body;

import dev.typer.spring.internal.web.problem.InvalidBodyException;
import java.lang.annotation.Annotation;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Conventions;
import org.springframework.core.GenericTypeResolver;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpEntity;
import org.springframework.util.ClassUtils;
import org.springframework.validation.BindingResult;
import org.springframework.validation.Errors;
import org.springframework.validation.annotation.ValidationAnnotationUtils;
import org.springframework.web.method.support.ModelAndViewContainer;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.json.JsonMapper;

/** Spring's conventions for a validated argument. */
public final class Arguments {

    private Arguments() {}

    /** The type of a parameter's content: what is inside any {@link Optional}, entity or other wrapper. */
    public static JavaType contentOf(JsonMapper mapper, MethodParameter parameter, Predicate<Class<?>> isOtherWrapper) {
        JavaType type = mapper.constructType(
                GenericTypeResolver.resolveType(parameter.getGenericParameterType(), parameter.getContainingClass()));
        while (type.hasRawClass(Optional.class)
                || type.isTypeOrSubTypeOf(HttpEntity.class)
                || isOtherWrapper.test(type.getRawClass())) {
            type = type.containedTypeOrUnknown(0);
        }
        return type;
    }

    public static String nameOf(MethodParameter parameter, Class<?> bodyType) {
        boolean isList = Collection.class.isAssignableFrom(parameter.getParameterType()) || bodyType.isArray();
        return isList
                ? Conventions.getVariableNameForParameter(parameter)
                : ClassUtils.getShortNameAsProperty(bodyType);
    }

    /** The groups that {@code @Valid} or {@code @Validated} names; null if the parameter has neither. */
    public static Object @Nullable [] validationGroups(MethodParameter parameter) {
        for (Annotation annotation : parameter.getParameterAnnotations()) {
            Object[] groups = ValidationAnnotationUtils.determineValidationHints(annotation);
            if (groups != null) {
                return groups;
            }
        }
        return null;
    }

    public static boolean isFollowedByErrors(MethodParameter parameter) {
        Class<?>[] types = parameter.getExecutable().getParameterTypes();
        int next = parameter.getParameterIndex() + 1;
        return next < types.length && Errors.class.isAssignableFrom(types[next]);
    }

    /** Gives the report to the {@link Errors} parameter that follows. If there is none, any fault is a refusal. */
    static void conclude(
            MethodParameter parameter, Report report, BindingResult result, @Nullable ModelAndViewContainer container)
            throws InvalidBodyException {
        report.copyTo(result);
        if (!report.isEmpty() && !isFollowedByErrors(parameter)) {
            throw new InvalidBodyException(parameter, result, report.errors());
        }
        if (container != null) {
            // Spring takes the last entry of the model for the result.
            String key = BindingResult.MODEL_KEY_PREFIX + result.getObjectName();
            container.getModel().remove(key);
            container.addAttribute(key, result);
        }
    }
}
