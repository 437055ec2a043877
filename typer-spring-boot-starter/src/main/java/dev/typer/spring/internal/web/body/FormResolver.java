package dev.typer.spring.internal.web.body;

import dev.typer.Model;
import dev.typer.spring.internal.web.memory.RequestMemory;
import jakarta.servlet.http.HttpServletRequest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.method.annotation.ModelAttributeMethodProcessor;
import org.springframework.web.method.annotation.ModelFactory;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerMapping;

/**
 * Binds form fields, query parameters and path variables into a model that Spring would treat as a model attribute. A form
 * object that only holds models is left to Spring, within their guards.
 */
record FormResolver(WebSupport web, List<HandlerMethodArgumentResolver> others)
        implements HandlerMethodArgumentResolver {
    /** Tomcat's default, which stands in for the size of a form that does not declare one. */
    private static final int USUAL_FORM_LIMIT = 2 << 20;

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        Class<?> type = parameter.getParameterType();
        return springsResolver(parameter) instanceof ModelAttributeMethodProcessor
                && (Model.class.isAssignableFrom(type) || FormObjects.holdsModels(type));
    }

    private @Nullable HandlerMethodArgumentResolver springsResolver(MethodParameter parameter) {
        return others.stream()
                .filter(other -> other.supportsParameter(parameter))
                .findFirst()
                .orElse(null);
    }

    @Override
    public @Nullable Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders)
            throws Exception {
        Objects.requireNonNull(container);
        Objects.requireNonNull(binders);
        Class<?> declared = parameter.getParameterType();
        if (!Model.class.isAssignableFrom(declared)) {
            return Objects.requireNonNull(springsResolver(parameter))
                    .resolveArgument(
                            parameter, container, request, new GuardedBinders(binders, declared, fieldsOf(request)));
        }
        String name = ModelFactory.getNameForParameter(parameter);
        ModelAttribute mark = parameter.getParameterAnnotation(ModelAttribute.class);
        if (mark != null) {
            container.setBinding(name, mark.binding());
        }
        Object existing = container.getModel().get(name);
        FormSubmission submission =
                new FormSubmission(web, parameter, container.isBindingDisabled(name) ? Map.of() : fieldsOf(request));
        Model target = submission.target(declared.asSubclass(Model.class), existing);
        FormSubmission.Bound bound =
                submission.bind(target, existing == null, binders.createBinder(request, target, name));
        container.addAttribute(name, bound.model());
        BindingResult result = submission.resultOf(bound, binders.createBinder(request, bound.model(), name));
        Arguments.conclude(parameter, bound.report(), result, container);
        return bound.model();
    }

    private static Map<String, String[]> fieldsOf(NativeWebRequest request) {
        requireRoom(Objects.requireNonNull(request.getNativeRequest(HttpServletRequest.class)));
        Map<String, String[]> fields = new LinkedHashMap<>(request.getParameterMap());
        if (request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, RequestAttributes.SCOPE_REQUEST)
                instanceof Map<?, ?> variables) {
            variables.forEach((key, value) -> fields.put(String.valueOf(key), new String[] {String.valueOf(value)}));
        }
        return fields;
    }

    /** The container reads a form when it is first asked for a field, and holds a multipart body's files on disk. */
    private static void requireRoom(HttpServletRequest request) {
        if (StringUtils.startsWithIgnoreCase(request.getContentType(), MediaType.APPLICATION_FORM_URLENCODED_VALUE)) {
            long declared = request.getContentLengthLong();
            RequestMemory.requireUpload(declared < 0 ? USUAL_FORM_LIMIT : declared);
        }
    }
}
