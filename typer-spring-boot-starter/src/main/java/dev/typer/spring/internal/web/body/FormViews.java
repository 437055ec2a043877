package dev.typer.spring.internal.web.body;

import dev.typer.Model;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.BindingResult;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;

/** Gives a {@link FormBinding} to each model that a handler passes to its view, as for the first showing of a form. */
public final class FormViews implements HandlerInterceptor {
    private final WebSupport web;

    public FormViews(WebSupport web) {
        this.web = web;
    }

    @Override
    public void postHandle(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable ModelAndView view) {
        if (view == null) {
            return;
        }
        for (Map.Entry<String, Object> attribute : view.getModel().entrySet()) {
            if (attribute.getValue() instanceof BindingResult result
                    && hasModels(result.getTarget())
                    && !(result instanceof FormBinding)) {
                attribute.setValue(
                        new FormBinding(result, Map.of(), web.mapper().get()));
            }
        }
    }

    private static boolean hasModels(@Nullable Object form) {
        return form instanceof Model || (form != null && FormObjects.holdsModels(form.getClass()));
    }
}
