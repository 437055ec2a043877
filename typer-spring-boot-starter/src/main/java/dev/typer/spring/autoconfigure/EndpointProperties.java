package dev.typer.spring.autoconfigure;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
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

    /** REST: JSON Pointer of a list's records in an envelope, such as /data. */
    private @Nullable String recordsAt;

    /** REST: JSON Pointer of a single record in an envelope. */
    private @Nullable String singleRecordAt;

    /** REST: JSON Pointer of a record's own URL, which ends in its id. /_links/self/href by default. */
    private @Nullable String selfLinkAt;

    /** REST: JSON Pointer of a list's total. */
    private @Nullable String totalAt;

    /** REST: JSON Pointer of the next page's URL or cursor. */
    private @Nullable String nextPageAt;

    /** REST: query parameter that takes the next page's cursor. */
    private @Nullable String nextPageParameter;

    /** REST: the two query parameters for offset and limit. offset,limit by default. */
    private @Nullable List<String> pagingParameters;

    /** REST: the two query parameters for the first index and the index after the last. */
    private @Nullable List<String> rangeParameters;

    /** REST: the two query parameters for a page's number and size. */
    private @Nullable List<String> pageParameters;

    /** REST: number of the first page, 0 or 1. Required with page-parameters. */
    private @Nullable Integer firstPage;

    /** REST: query parameter that lists the sort keys, as in the default sort=name,-age. */
    private @Nullable String sortParameter;

    /** REST: the two query parameters for sort keys and their directions. */
    private @Nullable List<String> sortParameters;

    /** REST: query parameter that is repeated for each sort key with its direction, as in Spring Data. */
    private @Nullable String repeatedSortParameter;

    /** REST: attributes that the server filters by; empty for none. By default every filter is sent. */
    private @Nullable List<String> serverFilters;

    /** REST: attributes that the server sorts by; empty for none. By default every sort is sent. */
    private @Nullable List<String> serverSorts;

    /** REST: whether a record's URL ends in a slash. */
    private @Nullable Boolean trailingSlash;

    /** REST: method that writes a whole record: PUT, as by default, PATCH or POST. */
    private @Nullable String updateMethod;

    /** REST: whether a write that is answered with 202 counts as carried out. False by default. */
    private @Nullable Boolean acceptedIsDone;

    /** REST: whether modify refuses a record that has neither a strong ETag nor a version. True by default. */
    private @Nullable Boolean atomicModify;

    /** REST: whether a record's ETag is its version in quotes. True by default. */
    private @Nullable Boolean versionIsEtag;

    /** REST: version that the server gives a new record, 0 or 1. 1 by default. */
    private @Nullable Integer firstVersion;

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

    public @Nullable String getRecordsAt() {
        return recordsAt;
    }

    public void setRecordsAt(@Nullable String recordsAt) {
        this.recordsAt = recordsAt;
    }

    public @Nullable String getSingleRecordAt() {
        return singleRecordAt;
    }

    public void setSingleRecordAt(@Nullable String singleRecordAt) {
        this.singleRecordAt = singleRecordAt;
    }

    public @Nullable String getSelfLinkAt() {
        return selfLinkAt;
    }

    public void setSelfLinkAt(@Nullable String selfLinkAt) {
        this.selfLinkAt = selfLinkAt;
    }

    public @Nullable String getTotalAt() {
        return totalAt;
    }

    public void setTotalAt(@Nullable String totalAt) {
        this.totalAt = totalAt;
    }

    public @Nullable String getNextPageAt() {
        return nextPageAt;
    }

    public void setNextPageAt(@Nullable String nextPageAt) {
        this.nextPageAt = nextPageAt;
    }

    public @Nullable String getNextPageParameter() {
        return nextPageParameter;
    }

    public void setNextPageParameter(@Nullable String nextPageParameter) {
        this.nextPageParameter = nextPageParameter;
    }

    public @Nullable List<String> getPagingParameters() {
        return pagingParameters;
    }

    public void setPagingParameters(@Nullable List<String> pagingParameters) {
        this.pagingParameters = pagingParameters;
    }

    public @Nullable List<String> getRangeParameters() {
        return rangeParameters;
    }

    public void setRangeParameters(@Nullable List<String> rangeParameters) {
        this.rangeParameters = rangeParameters;
    }

    public @Nullable List<String> getPageParameters() {
        return pageParameters;
    }

    public void setPageParameters(@Nullable List<String> pageParameters) {
        this.pageParameters = pageParameters;
    }

    public @Nullable Integer getFirstPage() {
        return firstPage;
    }

    public void setFirstPage(@Nullable Integer firstPage) {
        this.firstPage = firstPage;
    }

    public @Nullable String getSortParameter() {
        return sortParameter;
    }

    public void setSortParameter(@Nullable String sortParameter) {
        this.sortParameter = sortParameter;
    }

    public @Nullable List<String> getSortParameters() {
        return sortParameters;
    }

    public void setSortParameters(@Nullable List<String> sortParameters) {
        this.sortParameters = sortParameters;
    }

    public @Nullable String getRepeatedSortParameter() {
        return repeatedSortParameter;
    }

    public void setRepeatedSortParameter(@Nullable String repeatedSortParameter) {
        this.repeatedSortParameter = repeatedSortParameter;
    }

    public @Nullable List<String> getServerFilters() {
        return serverFilters;
    }

    public void setServerFilters(@Nullable List<String> serverFilters) {
        this.serverFilters = serverFilters;
    }

    public @Nullable List<String> getServerSorts() {
        return serverSorts;
    }

    public void setServerSorts(@Nullable List<String> serverSorts) {
        this.serverSorts = serverSorts;
    }

    public @Nullable Boolean getTrailingSlash() {
        return trailingSlash;
    }

    public void setTrailingSlash(@Nullable Boolean trailingSlash) {
        this.trailingSlash = trailingSlash;
    }

    public @Nullable String getUpdateMethod() {
        return updateMethod;
    }

    public void setUpdateMethod(@Nullable String updateMethod) {
        this.updateMethod = updateMethod;
    }

    public @Nullable Boolean getAcceptedIsDone() {
        return acceptedIsDone;
    }

    public void setAcceptedIsDone(@Nullable Boolean acceptedIsDone) {
        this.acceptedIsDone = acceptedIsDone;
    }

    public @Nullable Boolean getAtomicModify() {
        return atomicModify;
    }

    public void setAtomicModify(@Nullable Boolean atomicModify) {
        this.atomicModify = atomicModify;
    }

    public @Nullable Boolean getVersionIsEtag() {
        return versionIsEtag;
    }

    public void setVersionIsEtag(@Nullable Boolean versionIsEtag) {
        this.versionIsEtag = versionIsEtag;
    }

    public @Nullable Integer getFirstVersion() {
        return firstVersion;
    }

    public void setFirstVersion(@Nullable Integer firstVersion) {
        this.firstVersion = firstVersion;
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
