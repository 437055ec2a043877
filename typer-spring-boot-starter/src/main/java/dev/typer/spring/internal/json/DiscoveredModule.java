package dev.typer.spring.internal.json;

import dev.typer.Options;
import dev.typer.json.TyperModule;
import tools.jackson.core.Version;
import tools.jackson.databind.JacksonModule;

/**
 * The module for mappers that search the class path, such as that of {@code RestClient.create()}. Without it they would
 * write a model by its getters, secrets included. A {@link TyperModule} that is added later replaces it.
 */
public final class DiscoveredModule extends JacksonModule {
    private final TyperModule module =
            new TyperModule().writingWith(Options.lenient().forClient());

    @Override
    public String getModuleName() {
        return module.getModuleName();
    }

    @Override
    public Object getRegistrationId() {
        return module.getRegistrationId();
    }

    @Override
    public Version version() {
        return module.version();
    }

    @Override
    public void setupModule(SetupContext context) {
        module.setupModule(context);
    }
}
