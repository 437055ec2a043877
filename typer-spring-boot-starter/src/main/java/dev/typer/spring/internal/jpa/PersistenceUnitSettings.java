package dev.typer.spring.internal.jpa;

import dev.typer.Settings;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.orm.jpa.AbstractEntityManagerFactoryBean;
import org.springframework.orm.jpa.hibernate.LocalSessionFactoryBean;
import org.springframework.util.function.SingletonSupplier;

/** Hands the application's settings to {@link ModelColumns}, in each persistence unit that Spring makes. */
public final class PersistenceUnitSettings implements BeanPostProcessor {
    private final Supplier<Settings> settings;

    public PersistenceUnitSettings(ObjectProvider<Settings> settings) {
        this.settings = SingletonSupplier.of(settings::getObject)::obtain;
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (bean instanceof AbstractEntityManagerFactoryBean factory) {
            factory.getJpaPropertyMap().put(ModelColumns.SETTINGS, settings);
        } else if (bean instanceof LocalSessionFactoryBean factory) {
            factory.getHibernateProperties().put(ModelColumns.SETTINGS, settings);
        }
        return bean;
    }
}
