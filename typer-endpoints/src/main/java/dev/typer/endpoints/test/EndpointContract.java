package dev.typer.endpoints.test;

import dev.typer.io.IOEndpoint;

/**
 * The tests that every storing {@link IOEndpoint} passes. Extend it in a JUnit Jupiter test, and implement
 * {@link #newEndpoint()}.
 *
 * <p>The tests store records with the attributes below and no others, unless a switch allows more. They compare only
 * attributes that they have set, so an endpoint may fill in defaults.
 *
 * <table>
 *   <caption>Attributes of the test records</caption>
 *   <tr><th>Name</th><th>Java type</th><th>Use</th></tr>
 *   <tr><td>{@code id}</td><td>{@code Long}</td><td>The id, which the endpoint generates</td></tr>
 *   <tr><td>{@code version}</td><td>{@code long}</td><td>The version</td></tr>
 *   <tr><td>{@code name}</td><td>{@code String}</td><td>In every record; filtered and sorted by</td></tr>
 *   <tr><td>{@code count}</td><td>{@code long}</td><td>May be absent; filtered and sorted by</td></tr>
 *   <tr><td>{@code price}</td><td>nullable {@code BigDecimal}</td><td>May be absent; filtered and sorted by</td></tr>
 *   <tr><td>{@code tag}</td><td>nullable {@code String}</td><td>May be absent; filtered and sorted by</td></tr>
 * </table>
 *
 * <p>Every switch is on by default. A test whose switch is off is reported as skipped.
 */
public abstract class EndpointContract extends LiveContract {
    /** For subclasses. */
    protected EndpointContract() {}

    /**
     * Returns an endpoint with no records. It is called once for each test, after the {@code @BeforeEach} methods, and
     * the endpoint is closed afterwards.
     *
     * @throws Exception to fail the test
     */
    @Override
    protected abstract IOEndpoint newEndpoint() throws Exception;

    /** Whether records may have any attributes, of any JSON type, and may lack a version. */
    @Override
    protected boolean storesAnyJson() {
        return true;
    }

    /** Whether a new record may bring its own id, as a number or any text, and ids may have any name and kind. */
    @Override
    protected boolean storesAnyId() {
        return true;
    }

    /** Whether {@link IOEndpoint#subscribe} is supported. */
    @Override
    protected boolean hasLiveUpdates() {
        return true;
    }
}
