package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.spring.ModelController;
import dev.typer.spring.autoconfigure.TyperAutoConfiguration;
import dev.typer.spring.autoconfigure.TyperOpenApiAutoConfiguration;
import dev.typer.spring.autoconfigure.TyperWebAutoConfiguration;
import dev.typer.spring.internal.openapi.ModelSchemas;
import dev.typer.spring.internal.web.body.WebSupport;
import dev.typer.spring.internal.web.events.EventStreams;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.servlet.DispatcherServlet;

class WebConfigurationTest {

    private static final AutoConfigurations TYPER = AutoConfigurations.of(
            TyperAutoConfiguration.class, TyperWebAutoConfiguration.class, TyperOpenApiAutoConfiguration.class);

    private final WebApplicationContextRunner web = new WebApplicationContextRunner().withConfiguration(TYPER);

    @Test
    void nothingIsConfiguredWithoutAWebLayer() {
        new ApplicationContextRunner()
                .withConfiguration(TYPER)
                .run(context -> assertThat(context).doesNotHaveBean(WebSupport.class));
        web.withClassLoader(new FilteredClassLoader(DispatcherServlet.class))
                .run(context -> assertThat(context).doesNotHaveBean(WebSupport.class));
    }

    @Test
    void springdocIsOptionalAndBeansBackOff() {
        EventStreams own = new EventStreams(Duration.ofSeconds(1));

        web.withBean(EventStreams.class, () -> own).run(context -> {
            assertThat(context).hasSingleBean(WebSupport.class).doesNotHaveBean(ModelSchemas.class);
            assertThat(context).getBean(EventStreams.class).isSameAs(own);
        });
    }

    @Test
    void aControllerWithNoEndpointOrNoModelFailsAtStartUp() {
        web.withBean(Homeless.class)
                .run(context ->
                        assertThat(context).getFailure().rootCause().hasMessageContaining("put @Endpoint on Item"));
        web.withBean(Vague.class)
                .run(context ->
                        assertThat(context).getFailure().rootCause().hasMessageContaining("does not name its model"));
    }

    @Test
    void aHeartbeatMustTakeTime() {
        web.withPropertyValues("typer.web.heartbeat=0")
                .run(context -> assertThat(context).getFailure().rootCause().hasMessageContaining("at least 1ms"));
    }

    @Test
    void aSecurityRuleThatWouldBeIgnoredFailsAtStartUp() {
        web.withBean(RuleOnClass.class)
                .run(context -> assertThat(context)
                        .getFailure()
                        .rootCause()
                        .hasMessageContaining("inherited routes [create, delete, events, patch, read, replace]"));
        web.withBean(RuleOnHook.class)
                .run(context ->
                        assertThat(context).getFailure().rootCause().hasMessageContaining("RuleOnHook.beforeDelete"));
    }

    @PreAuthorize("denyAll")
    static class RuleOnClass extends ModelController<Shop.Order> {
        @Override
        public ResponseEntity<List<Shop.Order>> list(HttpServletRequest request) {
            return super.list(request);
        }
    }

    static class RuleOnHook extends ModelController<Shop.Order> {
        @Override
        @PreAuthorize("denyAll")
        protected void beforeDelete(Shop.Order stored, HttpServletRequest request) {}
    }

    static class Homeless extends ModelController<Shop.Item> {}

    static class Vague extends ModelController<Model> {}
}
