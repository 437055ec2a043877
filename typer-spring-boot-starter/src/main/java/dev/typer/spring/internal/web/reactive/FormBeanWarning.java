package dev.typer.spring.internal.web.reactive;

import dev.typer.spring.internal.web.body.FormObjects;
import java.util.Collection;
import java.util.function.Function;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.method.HandlerMethod;
import tools.jackson.databind.JavaType;

/** Warns of handlers whose form is a bean with a model inside, since Spring binds such a model through its setters. */
final class FormBeanWarning {
    private static final Log LOG = LogFactory.getLog(FormBeanWarning.class);

    private FormBeanWarning() {}

    /** {@code formType} gives the type that Spring's own data binding fills for a parameter, or null. */
    static void check(Collection<HandlerMethod> handlers, Function<MethodParameter, @Nullable JavaType> formType) {
        for (HandlerMethod handler : handlers) {
            for (MethodParameter parameter : handler.getMethodParameters()) {
                JavaType type = exposingType(parameter, formType);
                if (type != null) {
                    LOG.warn(handler.getBeanType().getSimpleName() + "."
                            + handler.getMethod().getName() + " takes a form of type "
                            + type.getRawClass().getSimpleName() + ", which holds a model. Spring binds that"
                            + " model through its setters, so @ReadOnly and the model's checks do not apply; make the model"
                            + " a parameter of its own");
                }
            }
        }
    }

    private static @Nullable JavaType exposingType(
            MethodParameter parameter, Function<MethodParameter, @Nullable JavaType> formType) {
        try {
            JavaType type = formType.apply(parameter);
            return type != null && FormObjects.holdsModels(type.getRawClass()) ? type : null;
        } catch (RuntimeException unsupported) {
            // Spring reports such a parameter when its handler is called, so it must not stop the start-up.
            LOG.debug("The parameter cannot be examined: " + parameter, unsupported);
            return null;
        }
    }
}
