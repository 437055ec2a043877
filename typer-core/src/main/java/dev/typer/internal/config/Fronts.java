package dev.typer.internal.config;

/** Reaches behind public types. */
public final class Fronts {
    private Fronts() {}

    public static <T> T inner(Front<T> front) {
        return front.inner;
    }
}
