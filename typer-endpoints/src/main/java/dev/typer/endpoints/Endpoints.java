package dev.typer.endpoints;

/** Makes endpoints. Each is safe for many threads; keep one for each set of records, and close it when done. */
public final class Endpoints {
    private Endpoints() {}

    /** A new, empty endpoint on the heap: the mock for tests and prototypes. */
    public static MemoryEndpoint memory() {
        return new MemoryEndpoint();
    }

    /**
     * The records of a REST resource. Nothing is sent until the first call.
     *
     * @param url the address of the list, such as {@code https://host/boards/{board}/tasks}, or {@code ./tasks} for one
     *     below the owner's
     * @throws IllegalArgumentException if that is no such URL
     */
    public static RestEndpoint restful(String url) {
        return RestEndpoint.resource(url);
    }

    /**
     * Fetches one model by that HTTP method, and refuses every other call.
     *
     * @param url as for {@link #restful}, but nothing is appended to it; {@code {id}} stands for the model's id
     * @throws IllegalArgumentException if the method or the URL is faulty
     */
    public static RestEndpoint readOnly(String method, String url) {
        return RestEndpoint.readOnly(method, url);
    }
}
