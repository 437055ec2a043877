package dev.typer.spring.autoconfigure;

import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.json.TyperModule;
import dev.typer.spring.internal.jpa.PersistenceUnitSettings;
import dev.typer.spring.internal.json.JmsTypeIds;
import dev.typer.spring.internal.json.SerializationSettings;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.function.SingletonSupplier;

/**
 * Adds the {@link TyperModule} to the application's mappers. They write for clients, so no secret gets into a response,
 * and read leniently, as befits another service's reply. It also readies JPA columns, JMS converters and Java serialization for models.
 */
@AutoConfiguration(after = TyperAutoConfiguration.class)
public final class TyperJacksonAutoConfiguration {
    TyperJacksonAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean
    TyperModule typerModule(ObjectProvider<Settings> settings) {
        return new TyperModule()
                .readingWith(SingletonSupplier.of(() -> Options.lenient().withSettings(settings.getObject()))::obtain)
                .writingWith(Options.lenient().forClient());
    }

    @Bean
    static SerializationSettings typerSerializationSettings() {
        return new SerializationSettings();
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(
            name = {"org.hibernate.SessionFactory", "org.springframework.orm.jpa.AbstractEntityManagerFactoryBean"})
    static final class JsonColumns {
        @Bean
        static PersistenceUnitSettings typerPersistenceUnitSettings(ObjectProvider<Settings> settings) {
            return new PersistenceUnitSettings(settings);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = {"jakarta.jms.Message", "org.springframework.jms.core.JmsTemplate"})
    static final class JmsMessages {
        @Bean
        static JmsTypeIds typerJmsTypeIds() {
            return new JmsTypeIds();
        }
    }
}
