package dev.typer.spring.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.DefinitionException;
import dev.typer.Store;
import dev.typer.annotation.Secret;
import dev.typer.spring.autoconfigure.TyperAutoConfiguration;
import dev.typer.spring.autoconfigure.TyperEndpointAutoConfiguration;
import dev.typer.spring.autoconfigure.TyperStartupAutoConfiguration;
import dev.typer.spring.autoconfigure.TyperStoreAutoConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import tools.jackson.databind.json.JsonMapper;

class StartupCheckTest {
    private static final String SCAN = "typer.packages=dev.typer.spring.faulty";

    abstract static class Broken extends Store {
        public abstract void launch();
    }

    abstract static class Vault extends Store {
        @Secret
        public abstract String getKey();
    }

    @ImportAutoConfiguration({
        TyperAutoConfiguration.class,
        TyperStoreAutoConfiguration.class,
        TyperEndpointAutoConfiguration.class,
        TyperStartupAutoConfiguration.class
    })
    static class Application {}

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void reportsEveryFaultWithNoStackTrace(CapturedOutput output) {
        SpringApplication application = new SpringApplication(Application.class);
        application.setWebApplicationType(WebApplicationType.NONE);

        assertThatThrownBy(() -> application.run("--" + SCAN, "--typer.endpoints.books.type=memory"))
                .isInstanceOfSatisfying(
                        DefinitionException.class,
                        failure -> assertThat(failure.faults()).hasSize(3));

        assertThat(output)
                .contains("APPLICATION FAILED TO START")
                .contains("Book: no endpoint is named \"boks\", only books; set typer.endpoints.boks.type")
                .contains("Book.shelf: the path \"store.shelve\" names no attribute of any store")
                .contains("any store; did you mean \"shelves\"?")
                .contains("Book.sequel: the path \"store.shelves\" leads to models of type Shelf")
                .doesNotContain("\tat ");
    }

    @Test
    void canBeTurnedOff() {
        Contexts.PLAIN
                .withPropertyValues(SCAN, "typer.verify=false")
                .run(context -> assertThat(context).hasBean("library"));
    }

    @Test
    void refusesAFaultyDefinition() {
        Contexts.PLAIN
                .withUserConfiguration(Broken.class)
                .run(context -> assertThat(context).getFailure().rootCause().hasMessageContaining("Broken.launch()"));
    }

    @Test
    void refusesAMapperThatWouldWriteSecrets() {
        ApplicationContextRunner runner = Contexts.PLAIN.withUserConfiguration(Vault.class);
        runner.withBean(JsonMapper.class, JsonMapper::new)
                .run(context -> assertThat(context).getFailure().hasMessageContainingAll("Vault.key", "TyperModule"));
        runner.withBean(
                        JsonMapper.class,
                        () -> JsonMapper.builder().findAndAddModules().build())
                .run(context -> assertThat(
                                context.getBean(JsonMapper.class).writeValueAsString(context.getBean(Vault.class)))
                        .isEqualTo("{}"));
    }
}
