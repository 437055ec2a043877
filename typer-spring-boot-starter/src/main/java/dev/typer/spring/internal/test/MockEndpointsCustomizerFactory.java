package dev.typer.spring.internal.test;

import dev.typer.spring.test.MockEndpoints;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.MergedContextConfiguration;
import org.springframework.test.context.TestContextAnnotationUtils;

/** Gives the context of a test with {@link MockEndpoints} its mocks. */
final class MockEndpointsCustomizerFactory implements ContextCustomizerFactory {
    /** Tests with equal seeds can share a context. */
    private record Customizer(List<String> seeds) implements ContextCustomizer {
        @Override
        public void customizeContext(ConfigurableApplicationContext context, MergedContextConfiguration configuration) {
            Mocks mocks = new Mocks(context, seeds);
            context.addBeanFactoryPostProcessor(mocks);
            context.getBeanFactory().registerSingleton(Mocks.BEAN, mocks.state());
        }
    }

    @Override
    public @Nullable ContextCustomizer createContextCustomizer(
            Class<?> test, List<ContextConfigurationAttributes> attributes) {
        MockEndpoints mark = TestContextAnnotationUtils.findMergedAnnotation(test, MockEndpoints.class);
        return mark == null ? null : new Customizer(List.of(mark.seeds()));
    }
}
