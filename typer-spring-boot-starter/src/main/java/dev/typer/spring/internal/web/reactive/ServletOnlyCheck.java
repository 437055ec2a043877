package dev.typer.spring.internal.web.reactive;

import dev.typer.DefinitionException;
import dev.typer.spring.ModelController;
import dev.typer.spring.StoreBean;
import dev.typer.spring.internal.store.StoreBeans;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/**
 * Tells a reactive application about beans that need Spring MVC. It stops the start-up only where making the bean would
 * stop it anyway, with an error that does not say why.
 */
public final class ServletOnlyCheck implements BeanFactoryPostProcessor {
    private static final Log LOG = LogFactory.getLog(ServletOnlyCheck.class);

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        checkControllers(beans);
        for (StoreBeans.Declared store : new StoreBeans(beans).declared()) {
            if (store.scope() != StoreBean.Scope.APPLICATION) {
                LOG.warn(
                        store.type().getSimpleName() + ": a "
                                + store.scope().name().toLowerCase(Locale.ROOT)
                                + " store needs Spring MVC, but this is a WebFlux application. Using the bean will fail, and"
                                + " references will not find it; make the store in the handler, or give it the application's scope");
            }
        }
    }

    private static void checkControllers(ConfigurableListableBeanFactory beans) {
        List<String> faults = new ArrayList<>();
        for (String name : beans.getBeanNamesForType(ModelController.class, true, false)) {
            String fault = Objects.requireNonNull(beans.getType(name, false)).getSimpleName()
                    + ": a ModelController needs Spring MVC, but this is a WebFlux application; use"
                    + " spring-boot-starter-webmvc, or write a controller that calls a ModelRepository";
            if (isMadeAtStartUp(beans, name)) {
                faults.add(fault);
            } else {
                LOG.warn(fault);
            }
        }
        if (!faults.isEmpty()) {
            throw new DefinitionException(faults);
        }
    }

    private static boolean isMadeAtStartUp(ConfigurableListableBeanFactory beans, String name) {
        if (!beans.containsBeanDefinition(name)) {
            return false;
        }
        BeanDefinition definition = beans.getBeanDefinition(name);
        return definition.isSingleton() && !definition.isLazyInit();
    }
}
