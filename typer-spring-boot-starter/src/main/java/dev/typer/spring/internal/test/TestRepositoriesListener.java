package dev.typer.spring.internal.test;

import dev.typer.Model;
import dev.typer.spring.internal.endpoint.RepositoryDefinitions;
import dev.typer.spring.internal.startup.InjectedRepositories;
import java.util.Set;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.support.AbstractTestExecutionListener;
import org.springframework.test.context.support.DependencyInjectionTestExecutionListener;

/** Defines the repositories that only a test injects, such as those of models that are nested in the test's class. */
final class TestRepositoriesListener extends AbstractTestExecutionListener {
    /** Just ahead of the listener that injects the test's fields. */
    @Override
    public int getOrder() {
        return DependencyInjectionTestExecutionListener.ORDER - 1;
    }

    @Override
    public void prepareTestInstance(TestContext test) {
        Set<Class<? extends Model>> models = InjectedRepositories.modelsIn(test.getTestClass());
        if (!models.isEmpty()) {
            test.getApplicationContext()
                    .getBeanProvider(RepositoryDefinitions.class)
                    .ifUnique(definitions -> definitions.define(models));
        }
    }
}
