package dev.typer.internal.schema;

import dev.typer.internal.config.Config;
import dev.typer.io.IOEndpoint;
import org.jspecify.annotations.Nullable;

/** An endpoint that a definition gives, or names. */
public record EndpointRef(
        @Nullable IOEndpoint endpoint, @Nullable String name) {
    public boolean exists(Config config) {
        return name == null || config.endpoints.apply(name) != null;
    }

    public IOEndpoint resolve(Config config) {
        IOEndpoint found = name == null ? endpoint : config.endpoints.apply(name);
        if (found == null) {
            throw new IllegalStateException(
                    "No endpoint is named \"" + name + "\" here; under Spring bind the tree to a"
                            + " store bean or to the Settings bean, and elsewhere see Settings.withEndpoints");
        }
        return found;
    }
}
