package dev.typer.endpoints.internal.rest;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** Pauses that double from {@code first} up to {@code longest}, with jitter so that clients do not return together. */
public record Backoff(Duration first, Duration longest) {
    /** The pause after that many earlier pauses: between half of the nominal one and all of it. */
    Duration pause(int earlier) {
        double nominal = Math.min(first.toMillis() * Math.pow(2, earlier), (double) longest.toMillis());
        return Duration.ofMillis(
                Math.round(nominal * ThreadLocalRandom.current().nextDouble(0.5, 1)));
    }

    /** The pause, or what the server asked for if that is longer. */
    Duration pause(int earlier, Duration asked) {
        Duration own = pause(earlier);
        return asked.compareTo(own) > 0 ? asked : own;
    }
}
