package dev.typer.endpoints;

/** Makes endpoints. Each is safe for many threads; keep one for each set of records, and close it when done. */
public final class Endpoints {
    private Endpoints() {}

    /** A new, empty endpoint on the heap: the mock for tests and prototypes. */
    public static MemoryEndpoint memory() {
        return new MemoryEndpoint();
    }
}
