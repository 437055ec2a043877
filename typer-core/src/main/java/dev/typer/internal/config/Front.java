package dev.typer.internal.config;

/** A public type that carries internal state without showing it in its API. */
public abstract class Front<T> {
    final T inner;

    protected Front(T inner) {
        this.inner = inner;
    }
}
