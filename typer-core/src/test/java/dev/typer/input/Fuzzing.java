package dev.typer.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the Jazzer targets share. */
final class Fuzzing {
    static final Options QUIET = Options.lenient()
            .withSettings(Settings.defaults().withProblemHandler(problem -> {
                assertThat(problem.getMessage()).doesNotContain("\n", "\r");
            }));

    private Fuzzing() {}

    /** Gives text to an attribute. It is refused, or stored so that it reads back equal. */
    static @Nullable Object cast(String name, String text) {
        Sample sample;
        try {
            sample = Model.from(Sample.class, Map.of(name, text), Options.strict());
        } catch (ValidationException refusal) {
            assertThat(refusal.errors()).extracting(ValidationError::pointer).containsOnly("/" + name);
            return null;
        }
        assertThat(Model.from(Sample.class, sample.toJsonBytes(), Options.strict())
                        .get(name))
                .isEqualTo(sample.get(name));
        return sample.get(name);
    }
}
