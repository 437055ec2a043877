package dev.typer.endpoints;

import dev.typer.Model;
import dev.typer.endpoints.internal.file.FileStorage;
import dev.typer.endpoints.internal.postgres.PostgresStorage;
import dev.typer.endpoints.internal.proxy.ProxyEndpoint;
import dev.typer.endpoints.internal.storage.StoringEndpoint;
import dev.typer.internal.record.MembersEndpoint;
import dev.typer.io.IOEndpoint;
import dev.typer.schema.ModelType;
import java.nio.file.Path;
import java.util.Objects;
import javax.sql.DataSource;

/** Makes endpoints. Each is safe for many threads; keep one for each set of records, and close it when done. */
public final class Endpoints {
    private Endpoints() {}

    /** A new, empty endpoint on the heap: the mock for tests and prototypes. */
    public static MemoryEndpoint memory() {
        return new MemoryEndpoint();
    }

    /**
     * Opens a directory that keeps one readable JSON file for each record, and creates it if need be. A write is on the
     * disk when it returns, and a crash leaves each record whole. The directory belongs to the endpoint until that is
     * closed or the process ends. Reading or changing a record whose file is damaged throws an exception that names
     * the file, and leaves it alone. Lists leave that record out and report the gap.
     *
     * @throws dev.typer.io.UnavailableException if another process or endpoint has the directory, or it cannot be opened
     * @throws dev.typer.io.EndpointException if the directory is damaged or has a newer format
     */
    public static IOEndpoint file(Path directory) {
        return new StoringEndpoint<>(FileStorage.open(directory));
    }

    /**
     * Opens a PostgreSQL table of {@code jsonb} documents, and creates it if need be. Any number of processes may share
     * it, and each hears the others' writes. Closing the endpoint leaves the data source open.
     *
     * <p>Each write commits by itself. To join Spring's transactions instead, pass a
     * {@code TransactionAwareDataSourceProxy}; a call that fails then leaves the transaction usable. While there are
     * subscribers, the endpoints of one data source keep one of its connections between them.
     *
     * <p>If {@code table} names no schema, a call throws an {@link dev.typer.io.EndpointException} on a connection with
     * another search path than the first. Open one endpoint for each tenant.
     *
     * @param table up to 50 ASCII letters, digits, {@code _} and {@code -}, whose case counts; a schema and a dot may
     *     come first
     * @throws IllegalArgumentException if {@code table} is no such name
     * @throws dev.typer.io.UnavailableException if the database cannot be reached
     * @throws dev.typer.io.EndpointException if the table is not Typer's, has a newer format or cannot be created
     */
    public static IOEndpoint postgres(DataSource dataSource, String table) {
        return new StoringEndpoint<>(PostgresStorage.open(dataSource, table));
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

    /**
     * Makes fetching a model fetch its members that have an endpoint: concurrently, and applying all the replies or
     * none. The model has no record of its own, so saving or destroying it throws
     * {@link UnsupportedOperationException}.
     */
    public static IOEndpoint attributes() {
        return MembersEndpoint.INSTANCE;
    }

    /**
     * Like {@link #proxy(Class, IOEndpoint)}, in front of the type's own endpoint. A named one is looked up in the
     * global settings.
     *
     * @throws IllegalArgumentException if the type has no endpoint
     */
    public static IOEndpoint proxy(Class<? extends Model> type) {
        return new ProxyEndpoint(ModelType.of(type), null);
    }

    /**
     * Passes the records of {@code target} through a model type's casts, defaults and checks. A write that the type
     * would refuse in strict mode throws a {@link dev.typer.io.RefusedException} with the errors. Keys that the type
     * does not know pass unchanged. Closing the proxy ends its subscriptions, and leaves {@code target} open.
     */
    public static IOEndpoint proxy(Class<? extends Model> type, IOEndpoint target) {
        return proxy(ModelType.of(type), target);
    }

    /** Like {@link #proxy(Class, IOEndpoint)}, for a type defined at run time. */
    public static IOEndpoint proxy(ModelType<?> type, IOEndpoint target) {
        return new ProxyEndpoint(type, Objects.requireNonNull(target, "target"));
    }
}
