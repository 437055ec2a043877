package dev.typer.spring;

import dev.typer.Settings;

/** A bean that adjusts the auto-configured {@link Settings}. Several are applied in their {@code @Order}. */
@FunctionalInterface
public interface SettingsCustomizer {
    /** Returns the settings to use in place of those given. */
    Settings customize(Settings settings);
}
