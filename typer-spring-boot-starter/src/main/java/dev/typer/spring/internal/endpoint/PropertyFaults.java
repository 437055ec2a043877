package dev.typer.spring.internal.endpoint;

import dev.typer.DefinitionException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;

/** Reports a faulty property of the endpoint with that name. */
record PropertyFaults(String endpoint) {
    String required(String key, @Nullable String value) {
        if (value == null || value.isBlank()) {
            throw invalid(key, value, "This endpoint needs it.");
        }
        return value;
    }

    RuntimeException invalid(String key, @Nullable Object value, String reason) {
        String property = "typer.endpoints." + endpoint + "." + key;
        // Boot's analyzer explains only a property that some source holds.
        return value == null
                ? new DefinitionException(List.of(property + " is not set. " + reason))
                : new InvalidConfigurationPropertyValueException(property, value, reason);
    }
}
