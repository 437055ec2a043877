package dev.typer.internal.description;

import dev.typer.Model;
import dev.typer.Settings;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Fronts;
import dev.typer.io.IOEndpoint;

/** Reads what {@link Settings} has no getters for. */
public final class SettingsLookups {
    private SettingsLookups() {}

    /** The settings that calls on a model run with. */
    public static Settings settingsOf(Model model) {
        return Config.settingsOf(model);
    }

    public static boolean hasEndpoint(Settings settings, String name) {
        return Fronts.inner(settings).endpoints.apply(name) != null;
    }

    /** An endpoint as a model's own calls would get it: observed, or replaced in a test. */
    public static IOEndpoint mapped(IOEndpoint endpoint, Settings settings) {
        return Fronts.inner(settings).endpointMapping.apply(endpoint);
    }

    /** Ask only if a type has constraints, since Jakarta Validation may otherwise be absent. */
    public static boolean checksConstraints(Settings settings) {
        return Fronts.inner(settings).checksConstraints();
    }
}
