package dev.typer.spring.autoconfigure;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code typer.endpoints.NAME.*} properties of one endpoint. */
public class EndpointProperties {
    /** Kind of endpoint. May be left out when a seed, directory, URL or table says it. */
    private @Nullable Type type;

    /** Memory: location of a JSON array of first records, such as classpath:users.json. */
    private @Nullable String seed;

    /** File: directory that keeps the records. */
    private @Nullable String directory;

    /** PostgreSQL: table that keeps the records. By default the endpoint's name. */
    private @Nullable String table;

    /** PostgreSQL: name of the DataSource bean. By default the primary one. */
    private @Nullable String dataSource;

    /** REST: address of the list of records. */
    private @Nullable String url;

    /** REST: headers to send with every request. */
    private final Map<String, String> headers = new LinkedHashMap<>();

    /** REST: bearer token. */
    private @Nullable String bearerToken;

    /** REST: user name for basic authentication. */
    private @Nullable String username;

    /** REST: password for basic authentication. */
    private @Nullable String password;

    /** REST: bound on each attempt. 30 seconds by default. */
    private @Nullable Duration timeout;

    /** REST: how often a request that is safe to repeat is repeated. Twice by default. */
    private @Nullable Integer retries;

    /** REST: whether the server is a ModelController of 0.2.0 or later, and so takes ranges, searches and cursors. */
    private boolean typerQueries;

    /** Creates the defaults. */
    public EndpointProperties() {}

    public @Nullable Type getType() {
        return type;
    }

    public void setType(@Nullable Type type) {
        this.type = type;
    }

    public @Nullable String getSeed() {
        return seed;
    }

    public void setSeed(@Nullable String seed) {
        this.seed = seed;
    }

    public @Nullable String getDirectory() {
        return directory;
    }

    public void setDirectory(@Nullable String directory) {
        this.directory = directory;
    }

    public @Nullable String getTable() {
        return table;
    }

    public void setTable(@Nullable String table) {
        this.table = table;
    }

    public @Nullable String getDataSource() {
        return dataSource;
    }

    public void setDataSource(@Nullable String dataSource) {
        this.dataSource = dataSource;
    }

    public @Nullable String getUrl() {
        return url;
    }

    public void setUrl(@Nullable String url) {
        this.url = url;
    }

    public Map<String, String> getHeaders() {
        return headers;
    }

    public @Nullable String getBearerToken() {
        return bearerToken;
    }

    public void setBearerToken(@Nullable String bearerToken) {
        this.bearerToken = bearerToken;
    }

    public @Nullable String getUsername() {
        return username;
    }

    public void setUsername(@Nullable String username) {
        this.username = username;
    }

    public @Nullable String getPassword() {
        return password;
    }

    public void setPassword(@Nullable String password) {
        this.password = password;
    }

    public @Nullable Duration getTimeout() {
        return timeout;
    }

    public void setTimeout(@Nullable Duration timeout) {
        this.timeout = timeout;
    }

    public @Nullable Integer getRetries() {
        return retries;
    }

    public void setRetries(@Nullable Integer retries) {
        this.retries = retries;
    }

    public boolean isTyperQueries() {
        return typerQueries;
    }

    public void setTyperQueries(boolean typerQueries) {
        this.typerQueries = typerQueries;
    }

    /** The kinds of endpoint. */
    public enum Type {
        /** Records on the heap. */
        MEMORY,
        /** One JSON file for each record. */
        FILE,
        /** A REST resource. */
        REST,
        /** A PostgreSQL table, which joins Spring's transactions. */
        POSTGRES
    }
}
