package dev.typer.spring.internal.web.body;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolverComposite;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Puts Typer's resolvers and converters ahead of Spring's own, which a {@code WebMvcConfigurer} cannot do. They take only parameters
 * that hold models.
 */
public final class ArgumentResolvers implements BeanPostProcessor {

    private final ObjectProvider<WebSupport> web;

    public ArgumentResolvers(ObjectProvider<WebSupport> web) {
        this.web = web;
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (bean instanceof RequestMappingHandlerAdapter adapter) {
            adapter.setMessageConverters(
                    prepend(List.of(new BodyConverter(), new RecordWriter()), adapter.getMessageConverters()));
        }
        return bean;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof RequestMappingHandlerAdapter adapter) {
            List<HandlerMethodArgumentResolver> present = Objects.requireNonNull(adapter.getArgumentResolvers());
            HandlerMethodArgumentResolverComposite others =
                    new HandlerMethodArgumentResolverComposite().addResolvers(present);
            WebSupport support = web.getObject();
            adapter.setArgumentResolvers(prepend(
                    List.of(
                            new PatchResolver(support),
                            new BodyResolver(support, others),
                            new FormResolver(support, present)),
                    present));
        } else if (bean instanceof RouterFunctionMapping router) {
            router.setMessageConverters(
                    prepend(List.of(new RouterBodyConverter(web.getObject())), convertersOf(router)));
        }
        return bean;
    }

    /** The mapping has a setter, but no getter. */
    @SuppressWarnings("unchecked")
    private static List<HttpMessageConverter<?>> convertersOf(RouterFunctionMapping router) {
        return (List<HttpMessageConverter<?>>)
                Objects.requireNonNull(new DirectFieldAccessor(router).getPropertyValue("messageConverters"));
    }

    private static <T> List<T> prepend(List<T> first, List<T> rest) {
        List<T> all = new ArrayList<>(first);
        all.addAll(rest);
        return all;
    }
}
