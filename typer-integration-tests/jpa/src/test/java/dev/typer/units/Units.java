package dev.typer.units;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.bridge.SLF4JBridgeHandler;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;

/** Small applications on H2, each with its own entities. */
final class Units {
    @EnableAutoConfiguration
    static class App {}

    static {
        // Typer's core logs through the JDK, whose own handler keeps the System.err of whichever test came first.
        if (!SLF4JBridgeHandler.isInstalled()) {
            SLF4JBridgeHandler.removeHandlersForRootLogger();
            SLF4JBridgeHandler.install();
        }
    }

    private Units() {}

    static ApplicationContextRunner of(Class<?>... entities) {
        String[] names = Stream.of(entities).map(Class::getName).toArray(String[]::new);
        return new ApplicationContextRunner()
                .withUserConfiguration(App.class)
                .withBean(PersistenceManagedTypes.class, () -> PersistenceManagedTypes.of(names))
                .withPropertyValues("spring.jpa.hibernate.ddl-auto=create", "typer.verify=false");
    }

    static void inTransaction(ApplicationContext context, Consumer<EntityManager> work) {
        context.getBean(EntityManagerFactory.class).runInTransaction(work);
    }

    static String column(ApplicationContext context, String sql) {
        return context.getBean(JdbcTemplate.class).queryForObject(sql, String.class);
    }
}
