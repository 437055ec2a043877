package dev.typer.internal.record;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** Pauses between attempts, which double from {@code first} up to {@code longest}. */
public record Backoff(Duration first, Duration longest) {
    /** The pause after that many earlier pauses. */
    public Duration pause(int earlier) {
        return Duration.ofMillis((long) Math.min(first.toMillis() * Math.pow(2, earlier), (double) longest.toMillis()));
    }

    /** Between half of the pause and all of it, so that clients that failed together do not return together. */
    public Duration jittered(int earlier) {
        return Duration.ofMillis(Math.round(
                pause(earlier).toMillis() * ThreadLocalRandom.current().nextDouble(0.5, 1)));
    }

    /** The jittered pause, or what the server asked for if that is longer. */
    public Duration jittered(int earlier, Duration asked) {
        Duration own = jittered(earlier);
        return asked.compareTo(own) > 0 ? asked : own;
    }
}
