package dev.typer.spring.internal.web.body;

import dev.typer.Model;
import dev.typer.ValidationError;
import dev.typer.internal.record.HostedTrees;
import dev.typer.spring.internal.web.memory.RequestMemory;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.WebDataBinder;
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
                && (Model.class.isAssignableFrom(type) || HeldModels.areIn(type));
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
        Class<? extends Model> type = declared.asSubclass(Model.class);
        Model existing = type.cast(container.getModel().get(name));
        Map<String, String[]> fields = container.isBindingDisabled(name) ? Map.of() : fieldsOf(request);
        Model target = existing == null ? Form.blank(type, fields, web.bound(false)) : existing;
        WebDataBinder binder = binders.createBinder(request, target, name);
        Form form = new Form(fields, binder, web, existing == null);
        Bound bound;
        try {
            AtomicReference<Report> report = new AtomicReference<>();
            HostedTrees.edit(target, web.settings(), () -> {
                Report found = bind(form, target, binder, parameter);
                report.set(found);
                if (existing != null && !found.isEmpty()) {
                    throw new Refused(new Bound(target.copy(), found));
                }
            });
            bound = new Bound(target, Objects.requireNonNull(report.get()));
        } catch (Refused refused) {
            bound = refused.bound;
        }
        container.addAttribute(name, bound.model());
        BindingResult result = new FormBinding(
                binders.createBinder(request, bound.model(), name).getBindingResult(),
                form.refused(),
                web.mapper().get());
        Arguments.conclude(parameter, bound.report(), result, container);
        return bound.model();
    }

    private Report bind(Form form, Model target, WebDataBinder binder, MethodParameter parameter) {
        List<ValidationError> errors = form.applyTo(target, web.isStrict(parameter));
        Report report = new Report(web, target, binder.getObjectName()).add(errors, form::typedAt);
        Object[] groups = Arguments.validationGroups(parameter);
        return groups == null
                ? report
                : report.addChecks().addValidatorBeans().addValidators(binder.getValidators(), groups);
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
        long size = 0;
        for (String[] values : request.getParameterMap().values()) {
            size += Arrays.stream(values).mapToLong(String::length).sum();
        }
        Upload.requireRoom(size);
    }

    private record Bound(Model model, Report report) {}

    /** Undoes a refused edit of an existing model. The handler gets a copy, so that a page can show what was typed. */
    private static final class Refused extends RuntimeException {

        private static final long serialVersionUID = 1L;

        private final transient Bound bound;

        Refused(Bound bound) {
            super(null, null, false, false);
            this.bound = bound;
        }
    }
}
