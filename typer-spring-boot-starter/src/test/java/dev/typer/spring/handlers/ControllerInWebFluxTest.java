package dev.typer.spring.handlers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.spring.autoconfigure.TyperAutoConfiguration;
import dev.typer.spring.autoconfigure.TyperWebAutoConfiguration;
import dev.typer.spring.autoconfigure.TyperWebFluxAutoConfiguration;
import dev.typer.spring.handlers.ProblemHandlerTest.Notes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ReactiveWebApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** A reactive application that also has Spring MVC on its class path. */
class ControllerInWebFluxTest {
    private static final String MESSAGE = "Notes: a ModelController needs Spring MVC";

    private final ReactiveWebApplicationContextRunner reactive = new ReactiveWebApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    TyperAutoConfiguration.class,
                    TyperWebAutoConfiguration.class,
                    TyperWebFluxAutoConfiguration.class));

    @Test
    void aModelControllerSaysWhyItCannotStart() {
        reactive.withBean(Notes.class)
                .run(context -> assertThat(context).getFailure().hasMessageContaining(MESSAGE));
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aLazyOneOnlyGetsAWarning(CapturedOutput output) {
        reactive.withBean(Notes.class, Notes::new, definition -> definition.setLazyInit(true))
                .run(context -> assertThat(context).hasNotFailed());

        assertThat(output).contains(MESSAGE);
    }
}
