package dev.typer;

import dev.typer.internal.validation.JakartaConstraints;
import java.util.function.Supplier;

/**
 * Chooses the Jakarta validator. Without it, Typer uses the provider on the class path. It stands apart from
 * {@link Settings} because Jakarta Validation is optional.
 */
@SuppressWarnings("exports")
public final class BeanValidation {
    private BeanValidation() {}

    /** Returns settings that check constraints with that validator, which is asked for on each use. */
    public static Settings using(Settings settings, Supplier<jakarta.validation.Validator> validator) {
        return settings.with(config -> config.constraints = new JakartaConstraints(validator));
    }
}
