package dev.typer.spring.internal.endpoint;

import dev.typer.Limits;
import dev.typer.MalformedJsonException;
import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.internal.text.JsonText;
import java.io.IOException;
import org.springframework.core.io.Resource;

/** Fills memory endpoints from resources. */
public final class Seeds {
    private Seeds() {}

    public static MemoryEndpoint plant(MemoryEndpoint endpoint, Resource seed) {
        try {
            return endpoint.seed(JsonText.parse(seed.getContentAsByteArray(), null, Limits.defaults())
                    .toString());
        } catch (IOException | MalformedJsonException | IllegalArgumentException failure) {
            throw new IllegalArgumentException(
                    "Cannot seed an endpoint from " + seed.getDescription() + ": " + failure.getMessage(), failure);
        }
    }
}
