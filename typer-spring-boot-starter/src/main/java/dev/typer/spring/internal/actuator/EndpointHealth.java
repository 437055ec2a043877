package dev.typer.spring.internal.actuator;

import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.endpoints.RestEndpoint;
import dev.typer.io.EndpointException;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.NotFoundException;
import dev.typer.io.Query;
import dev.typer.spring.internal.endpoint.EndpointBeans;
import java.util.Objects;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;

/** Down when an endpoint bean fails a read. */
public final class EndpointHealth implements HealthIndicator {
    private final EndpointBeans endpoints;

    public EndpointHealth(EndpointBeans endpoints) {
        this.endpoints = endpoints;
    }

    @Override
    public Health health() {
        Health.Builder health = Health.up();
        for (String name : endpoints.names()) {
            try {
                probe(Objects.requireNonNull(endpoints.find(name)));
                health.withDetail(name, "UP");
            } catch (EndpointException failure) {
                health.down().withDetail(name, "DOWN: " + failure.getMessage());
            } catch (UnsupportedOperationException | IllegalArgumentException | IllegalStateException needsAModel) {
                health.withDetail(name, "UNKNOWN: " + needsAModel.getMessage());
            }
        }
        return health.build();
    }

    /** A mock is left alone, since a call would use up a scripted failure and fix its seed's id attribute. */
    private static void probe(IOEndpoint endpoint) {
        if (endpoint instanceof RestEndpoint rest) {
            if (!hasAddress(rest)) {
                throw new UnsupportedOperationException("its URL depends on a model");
            }
            rest.retries(0).list(Query.all().limit(0), IOContext.defaults());
        } else if (!(endpoint instanceof MemoryEndpoint)) {
            try {
                endpoint.read("0", IOContext.defaults());
            } catch (NotFoundException answered) {
                // That it could say so is all that was asked.
            }
        }
    }

    private static boolean hasAddress(RestEndpoint rest) {
        try {
            return rest.locate(null, IOContext.defaults()).isPresent();
        } catch (EndpointException unknownVariable) {
            return false;
        }
    }
}
