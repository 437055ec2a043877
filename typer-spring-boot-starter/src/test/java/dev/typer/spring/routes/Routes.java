package dev.typer.spring.routes;

import dev.typer.Model;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.Required;
import dev.typer.annotation.Version;
import dev.typer.spring.autoconfigure.TyperAutoConfiguration;
import dev.typer.spring.autoconfigure.TyperEndpointAutoConfiguration;
import dev.typer.spring.autoconfigure.TyperJacksonAutoConfiguration;
import dev.typer.spring.autoconfigure.TyperWebAutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.aop.AopAutoConfiguration;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;

/** A small web application for the controllers under test. */
final class Routes {
    static final WebApplicationContextRunner APPLICATION = new WebApplicationContextRunner()
            .withPropertyValues("typer.endpoints.notes.type=memory")
            .withConfiguration(AutoConfigurations.of(
                    AopAutoConfiguration.class,
                    JacksonAutoConfiguration.class,
                    WebMvcAutoConfiguration.class,
                    TyperAutoConfiguration.class,
                    TyperEndpointAutoConfiguration.class,
                    TyperJacksonAutoConfiguration.class,
                    TyperWebAutoConfiguration.class));

    private Routes() {}

    @Endpoint("notes")
    public abstract static class Note extends Model {
        @Version
        public abstract long getVersion();

        @Required
        public abstract String getTitle();
    }
}
