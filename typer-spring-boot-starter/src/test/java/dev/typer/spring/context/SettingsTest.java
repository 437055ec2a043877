package dev.typer.spring.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Limits;
import dev.typer.Model;
import dev.typer.Settings;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.annotation.Secret;
import dev.typer.json.TyperModule;
import dev.typer.spring.SettingsCustomizer;
import dev.typer.spring.autoconfigure.TyperProperties;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;
import org.springframework.context.MessageSource;
import org.springframework.context.support.StaticMessageSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class SettingsTest {
    private final ApplicationContextRunner runner = Contexts.PLAIN;

    abstract static class Visit extends Model {
        public abstract Instant getStartsAt();

        @Size(max = 2, message = "{too.long}")
        public abstract String getRoom();

        @Secret
        public abstract String getDoorCode();
    }

    @Test
    void defaultsAreTheCores() {
        runner.run(context -> assertThat(context.getBean(Settings.class).limits())
                .usingRecursiveComparison()
                .isEqualTo(Limits.defaults()));
    }

    @Test
    void bindsEveryLimit() {
        Limits expected = Limits.defaults()
                .withMaxNesting(11)
                .withMaxRequestBytes(2048)
                .withMaxReplyBytes(3 << 20)
                .withMaxNumberLength(14)
                .withMaxTokens(15)
                .withMaxErrors(16)
                .withMaxPatchOperations(17)
                .withMaxPageSize(18)
                .withMaxQueuedEvents(19);
        runner.withPropertyValues(Stream.of(
                                "nesting=11",
                                "request-size=2KB",
                                "reply-size=3MB",
                                "number-length=14",
                                "tokens=15",
                                "errors=16",
                                "patch-operations=17",
                                "page-size=18",
                                "queued-events=19")
                        .map("typer.limits.max-"::concat)
                        .toArray(String[]::new))
                .run(context -> assertThat(context.getBean(Settings.class).limits())
                        .usingRecursiveComparison()
                        .isEqualTo(expected));
    }

    @Test
    void refusesALimitOutOfRange() {
        runner.withPropertyValues("typer.limits.max-reply-size=4GB")
                .run(context -> assertThat(context).getFailure().hasMessageContaining("typer.limits.max-reply-size"));
    }

    @Test
    void takesTheZoneAndTheMappersNaming() {
        runner.withPropertyValues("typer.zone=Asia/Tokyo", "spring.jackson.property-naming-strategy=SNAKE_CASE")
                .run(context -> {
                    String json = "{\"starts_at\":\"2031-01-01 09:00\",\"door_code\":\"1234\"}";
                    JsonMapper mapper = context.getBean(JsonMapper.class);
                    for (Visit visit : List.of(
                            Model.from(Visit.class, json, Contexts.of(context)), mapper.readValue(json, Visit.class))) {
                        assertThat(visit.getStartsAt()).isEqualTo("2031-01-01T00:00:00Z");
                        assertThat(visit.toJson()).contains("\"door_code\":\"1234\"");
                        assertThat(mapper.writeValueAsString(visit))
                                .contains("starts_at")
                                .doesNotContain("1234");
                    }
                });
    }

    @Test
    void canFailOnLenientProblems() {
        runner.withPropertyValues("typer.fail-on-problems=true")
                .run(context -> assertThatThrownBy(() -> Model.from(Visit.class, "{\"rom\":1}", Contexts.of(context)))
                        .isInstanceOf(ValidationException.class));
    }

    @Test
    void checksConstraintsWithTheApplicationsValidator() {
        StaticMessageSource messages = new StaticMessageSource();
        messages.addMessage("too.long", Locale.getDefault(), "is no room of ours");
        runner.withConfiguration(AutoConfigurations.of(ValidationAutoConfiguration.class))
                .withBean("messageSource", MessageSource.class, () -> messages)
                .run(context -> assertThat(Model.from(Visit.class, "{\"room\":\"abc\"}", Contexts.of(context))
                                .validationErrors())
                        .extracting(ValidationError::message)
                        .containsExactly("is no room of ours"));
    }

    @Test
    void appliesCustomizers() {
        runner.withBean(
                        SettingsCustomizer.class,
                        () -> settings -> settings.withLimits(settings.limits().withMaxErrors(3)))
                .run(context -> assertThat(
                                context.getBean(Settings.class).limits().maxErrors())
                        .isEqualTo(3));
    }

    @Test
    void backsOff() {
        TyperModule module = new TyperModule();
        runner.withBean(Settings.class, Settings::defaults)
                .withBean(TyperModule.class, () -> module)
                .run(context -> {
                    assertThat(context).getBean(Settings.class).isSameAs(Settings.defaults());
                    assertThat(context.getBean(JsonMapper.class).writeValueAsString(Model.create(Visit.class)))
                            .contains("doorCode");
                });
    }

    @Test
    void describesEveryPropertyForEditors() throws IOException {
        Path classes = Path.of(java.net.URI.create(TyperProperties.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString()));
        JsonNode properties = JsonMapper.shared()
                .readTree(Files.readString(classes.resolve("META-INF/spring-configuration-metadata.json")))
                .get("properties");

        assertThat(properties.findValuesAsString("name"))
                .contains(
                        "typer.zone", "typer.endpoints", "typer.limits.max-errors", "management.health.typer.enabled");
        assertThat(properties.values()).allMatch(property -> property.has("description"));
    }
}
