package dev.typer.spring.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Model;
import dev.typer.annotation.Endpoint;
import dev.typer.io.IOEndpoint;
import dev.typer.io.NotFoundException;
import dev.typer.spring.autoconfigure.TyperActuatorAutoConfiguration;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.observation.DefaultMeterObservationHandler;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.health.contributor.Status;
import org.springframework.boot.micrometer.observation.autoconfigure.ObservationAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class ActuatorTest {
    private final ApplicationContextRunner runner =
            Contexts.PLAIN.withConfiguration(AutoConfigurations.of(TyperActuatorAutoConfiguration.class));

    @Endpoint("notes")
    abstract static class Note extends Model {}

    @Test
    void observesCallsByEndpointOperationAndError() {
        MeterRegistry meters = new SimpleMeterRegistry();
        runner.withConfiguration(AutoConfigurations.of(ObservationAutoConfiguration.class))
                .withBean(
                        DefaultMeterObservationHandler.class,
                        () -> DefaultMeterObservationHandler.builder(meters).build())
                .withPropertyValues("typer.endpoints.notes.type=memory")
                .run(context -> {
                    Note note = Model.create(Note.class, Contexts.of(context));
                    note.endpoint(note.endpoint());
                    note.save();
                    note.destroy();
                    assertThatThrownBy(Model.from(Note.class, "{\"id\":9}", Contexts.of(context))::fetch)
                            .isInstanceOf(NotFoundException.class);
                });

        assertThat(meters.get("typer.endpoint").tag("endpoint", "notes").timers())
                .extracting(timer ->
                        timer.getId().getTag("operation") + " " + timer.getId().getTag("error") + " " + timer.count())
                .containsExactlyInAnyOrder("create none 1", "destroy none 1", "read NotFoundException 1");
    }

    @Test
    void leavesEndpointsBareWithNoRegistry() {
        runner.withPropertyValues("typer.endpoints.notes.type=memory")
                .run(context -> assertThat(
                                Model.create(Note.class, Contexts.of(context)).endpoint())
                        .isSameAs(context.getBean("notes")));
    }

    @Test
    void isDownWhenAnEndpointFails(@TempDir Path directory) {
        runner.withPropertyValues(
                        "typer.endpoints.notes.directory=" + directory,
                        "typer.endpoints.cache.type=memory",
                        "typer.endpoints.nested.url=./tasks",
                        "typer.endpoints.template.url=http://127.0.0.1/{board}/tasks")
                .run(context -> {
                    HealthIndicator indicator = context.getBean("typerHealthIndicator", HealthIndicator.class);
                    Health health = indicator.health();
                    assertThat(health.getStatus()).isEqualTo(Status.UP);
                    assertThat(health.getDetails()).containsEntry("notes", "UP").containsEntry("cache", "UP");
                    assertThat(health.getDetails().get("nested")).asString().startsWith("UNKNOWN");
                    assertThat(health.getDetails().get("template")).asString().startsWith("UNKNOWN");

                    context.getBean("notes", IOEndpoint.class).close();

                    assertThat(indicator.health().getStatus()).isEqualTo(Status.DOWN);
                });
    }

    @Test
    void theIndicatorBacksOff() {
        runner.withPropertyValues("management.health.typer.enabled=false")
                .run(context -> assertThat(context).doesNotHaveBean(HealthIndicator.class));
        runner.withBean(
                        "typerHealthIndicator",
                        HealthIndicator.class,
                        () -> () -> Health.unknown().build())
                .run(context -> assertThat(
                                context.getBean(HealthIndicator.class).health().getStatus())
                        .isEqualTo(Status.UNKNOWN));
    }
}
