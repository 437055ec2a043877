package dev.typer.spring.internal.web.body;

import dev.typer.spring.ModelPatch;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;

/** Resolves a {@link ModelPatch}, with or without {@code @RequestBody}. */
record PatchResolver(WebSupport web) implements HandlerMethodArgumentResolver {

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.getParameterType() == ModelPatch.class;
    }

    @Override
    public ModelPatch resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders) {
        HttpServletRequest servlet = Objects.requireNonNull(request.getNativeRequest(HttpServletRequest.class));
        boolean removes = JsonBody.removes(servlet.getParameter(JsonBody.REMOVE));
        JsonBody body = JsonBody.patch(servlet, removes, web.limits());
        return new ClientEdit(body, web, web.isStrict(parameter), JsonViews.ofBody(parameter))::commit;
    }
}
