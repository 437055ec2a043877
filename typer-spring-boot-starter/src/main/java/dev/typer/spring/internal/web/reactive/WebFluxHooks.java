package dev.typer.spring.internal.web.reactive;

import dev.typer.spring.internal.web.body.WebSupport;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;

/**
 * Puts Typer's reader and resolvers ahead of WebFlux's own. They take only what holds models. For resolvers WebFlux has no
 * public way to do that, so its private lists are edited. If they are missing, the reader still guards all bodies.
 */
public final class WebFluxHooks implements BeanPostProcessor, SmartInitializingSingleton {
    private static final Log LOG = LogFactory.getLog(WebFluxHooks.class);

    private final ListableBeanFactory beans;
    private final List<ReactiveFormResolver> formResolvers = new ArrayList<>();

    public WebFluxHooks(ListableBeanFactory beans) {
        this.beans = beans;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof ServerCodecConfigurer codecs) {
            codecs.customCodecs().register(new FunctionalBodyReader(web(), bodies(), codecs));
        } else if (bean instanceof RequestMappingHandlerAdapter adapter) {
            try {
                Object methods = field(adapter, "methodResolver");
                addArgumentResolvers(methods, Objects.requireNonNull(adapter.getReactiveAdapterRegistry()));
                addProblemHandlers(methods);
            } catch (NoSuchFieldException unknown) {
                LOG.warn(
                        "Typer does not know this version of WebFlux. Request bodies are guarded, but @ReadOnly and checks may"
                                + " not apply to forms; upgrade Typer",
                        unknown);
            }
        }
        return bean;
    }

    private void addArgumentResolvers(Object methods, ReactiveAdapterRegistry adapters) throws NoSuchFieldException {
        RequestWork work = beans.getBean(RequestWork.class);
        List<HandlerMethodArgumentResolver> forHandlers = resolvers(methods, "requestMappingResolvers");
        forHandlers.add(0, new ReactiveBodyResolver(web(), bodies(), adapters));
        ReactiveFormResolver forms = new ReactiveFormResolver(web(), work, adapters, List.copyOf(forHandlers));
        forHandlers.add(0, forms);
        formResolvers.add(forms);
        List<HandlerMethodArgumentResolver> forAttributes = resolvers(methods, "modelAttributeResolvers");
        forAttributes.add(0, new ReactiveFormResolver(web(), work, adapters, List.copyOf(forAttributes)));
    }

    @SuppressWarnings("unchecked")
    private void addProblemHandlers(Object methods) throws NoSuchFieldException {
        resolvers(methods, "exceptionHandlerResolvers").add(0, new ProblemHandlerMappings.ProblemParameter());
        var advices = (Map<ControllerAdviceBean, ExceptionHandlerMethodResolver>)
                field(methods, "exceptionHandlerAdviceCache");
        advices.replaceAll((advice, usual) -> Objects.requireNonNullElse(
                ProblemHandlerMappings.of(Objects.requireNonNull(advice.getBeanType())), usual));
        var controllers = (Map<Class<?>, ExceptionHandlerMethodResolver>) field(methods, "exceptionHandlerCache");
        for (String name : beans.getBeanNamesForAnnotation(Controller.class)) {
            Class<?> type = beans.getType(name, false);
            if (type != null) {
                controllers.computeIfAbsent(ClassUtils.getUserClass(type), ProblemHandlerMappings::of);
            }
        }
    }

    @Override
    public void afterSingletonsInstantiated() {
        beans.getBeanProvider(RequestMappingHandlerMapping.class)
                .forEach(mapping -> formResolvers.stream()
                        .findFirst()
                        .ifPresent(forms -> FormBeanWarning.check(
                                mapping.getHandlerMethods().values(), forms::otherFormType)));
    }

    private WebSupport web() {
        return beans.getBean(WebSupport.class);
    }

    private ReactiveBodies bodies() {
        return new ReactiveBodies(web(), beans.getBean(RequestWork.class));
    }

    @SuppressWarnings("unchecked")
    private static List<HandlerMethodArgumentResolver> resolvers(Object methods, String name)
            throws NoSuchFieldException {
        return (List<HandlerMethodArgumentResolver>) field(methods, name);
    }

    private static Object field(Object owner, String name) throws NoSuchFieldException {
        Field field = ReflectionUtils.findField(owner.getClass(), name);
        if (field == null) {
            throw new NoSuchFieldException(name);
        }
        ReflectionUtils.makeAccessible(field);
        return Objects.requireNonNull(ReflectionUtils.getField(field, owner));
    }
}
