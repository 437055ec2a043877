package dev.typer.spring.internal.web.body;

import dev.typer.spring.internal.json.HeldNodes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpEntity;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.RequestEntity;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.util.ObjectUtils;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import tools.jackson.databind.JavaType;

/** Resolves a body, part or entity that holds models. Spring's own resolver fetches it; validating it is done here. */
record BodyResolver(WebSupport web, HandlerMethodArgumentResolver others) implements HandlerMethodArgumentResolver {

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        Class<?> type = parameter.getParameterType();
        boolean isBody = parameter.hasParameterAnnotation(RequestBody.class)
                || parameter.hasParameterAnnotation(RequestPart.class)
                || type == HttpEntity.class
                || type == RequestEntity.class;
        return isBody && HeldNodes.areIn(web.mapper().get(), bodyType(parameter));
    }

    private JavaType bodyType(MethodParameter parameter) {
        return Arguments.contentOf(web.mapper().get(), parameter, type -> false);
    }

    @Override
    public @Nullable Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders)
            throws Exception {
        BodyReading reading = new BodyReading(web, bodyType(parameter), parameter);
        Object argument = fetch(reading, parameter, request);
        Object body =
                argument instanceof HttpEntity<?> entity ? entity.getBody() : ObjectUtils.unwrapOptional(argument);
        String name = Arguments.nameOf(parameter, bodyType(parameter).getRawClass());
        WebDataBinder binder = Objects.requireNonNull(binders).createBinder(request, body, name);
        Report report = reading.report(body, name, Arguments.validationGroups(parameter), binder.getValidators());
        Arguments.conclude(parameter, report, binder.getBindingResult(), container);
        return argument;
    }

    private @Nullable Object fetch(BodyReading reading, MethodParameter parameter, NativeWebRequest request)
            throws Exception {
        try {
            return BodyConverter.during(reading, () -> others.resolveArgument(parameter, null, request, null));
        } catch (HttpMediaTypeNotSupportedException | InvalidMediaTypeException unreadable) {
            throw Bodies.notJson();
        } catch (HttpMessageNotReadableException missing) {
            // Spring's message for a missing body names the handler method.
            throw missing.getCause() == null ? Bodies.empty(missing) : missing;
        }
    }
}
