package dev.typer.spring.internal.endpoint;

import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.util.ClassUtils;

/** Finds the application's data source for a PostgreSQL endpoint. */
final class DataSources {
    private static final boolean TRANSACTIONS = ClassUtils.isPresent(
            "org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy", DataSources.class.getClassLoader());

    /** Migrations run first: they may create the schema, and Flyway refuses one that already has a table. */
    private static final List<String> MIGRATIONS =
            List.of("flywayInitializer", "liquibase", "dataSourceScriptDatabaseInitializer");

    private DataSources() {}

    /** The named or else the primary data source, joined to Spring's transactions; it outlives {@code user}. */
    static @Nullable DataSource find(
            ConfigurableListableBeanFactory beans, @Nullable String name, @Nullable String user) {
        String bean;
        try {
            bean = name == null ? beans.resolveNamedBean(DataSource.class).getBeanName() : name;
        } catch (NoSuchBeanDefinitionException noneOrSeveral) {
            return null;
        }
        if (!beans.containsBean(bean) || !beans.isTypeMatch(bean, DataSource.class)) {
            return null;
        }
        DataSource source = beans.getBean(bean, DataSource.class);
        if (user != null) {
            beans.registerDependentBean(bean, user);
        }
        MIGRATIONS.stream()
                .filter(migration -> beans.containsBean(migration) && !beans.isCurrentlyInCreation(migration))
                .forEach(beans::getBean);
        return TRANSACTIONS ? Transactions.join(source) : source;
    }

    private static final class Transactions {
        static DataSource join(DataSource source) {
            return source instanceof TransactionAwareDataSourceProxy
                    ? source
                    : new TransactionAwareDataSourceProxy(source);
        }
    }
}
