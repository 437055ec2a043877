package dev.typer.spring.internal.json;

import dev.typer.Settings;
import dev.typer.Subscription;
import dev.typer.internal.record.RunningApplications;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.function.SingletonSupplier;

/**
 * Lets deserialized models find the application's settings. It is a post-processor so that it runs before the web server
 * restores its sessions.
 */
public final class SerializationSettings implements BeanFactoryPostProcessor, DisposableBean {
    private Subscription listing = () -> {};

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        listing = RunningApplications.add(SingletonSupplier.of(() -> beans.getBean(Settings.class))::obtain);
    }

    @Override
    public void destroy() {
        listing.close();
    }
}
