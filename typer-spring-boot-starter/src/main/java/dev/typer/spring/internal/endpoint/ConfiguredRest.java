package dev.typer.spring.internal.endpoint;

import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.RestEndpoint;
import dev.typer.spring.autoconfigure.EndpointProperties;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a REST endpoint from its properties. */
final class ConfiguredRest {
    private final EndpointProperties properties;
    private final PropertyFaults faults;
    private RestEndpoint endpoint;

    ConfiguredRest(EndpointProperties properties, PropertyFaults faults) {
        this.properties = properties;
        this.faults = faults;
        endpoint = Endpoints.restful(faults.required("url", properties.getUrl()));
    }

    RestEndpoint build() {
        addCredentials();
        set("timeout", properties.getTimeout(), RestEndpoint::timeout);
        set("retries", properties.getRetries(), RestEndpoint::retries);
        set("typer-queries", properties.isTyperQueries(), RestEndpoint::typerQueries);
        set("records-at", properties.getRecordsAt(), RestEndpoint::recordsAt);
        set("single-record-at", properties.getSingleRecordAt(), RestEndpoint::singleRecordAt);
        set("self-link-at", properties.getSelfLinkAt(), RestEndpoint::selfLinkAt);
        set("trailing-slash", properties.getTrailingSlash(), RestEndpoint::trailingSlash);
        set("update-method", properties.getUpdateMethod(), RestEndpoint::updateMethod);
        set("accepted-is-done", properties.getAcceptedIsDone(), RestEndpoint::acceptedIsDone);
        set("atomic-modify", properties.getAtomicModify(), RestEndpoint::atomicModify);
        set("version-is-etag", properties.getVersionIsEtag(), RestEndpoint::versionIsETag);
        set("first-version", properties.getFirstVersion(), RestEndpoint::firstVersion);
        addPaging();
        addFiltersAndSorts();
        return endpoint;
    }

    private void addCredentials() {
        properties.getHeaders().forEach((name, value) -> endpoint = endpoint.header(name, value));
        String token = properties.getBearerToken();
        if (properties.getUsername() != null || properties.getPassword() != null) {
            if (token != null) {
                throw faults.invalid("username", properties.getUsername(), "Set either it or bearer-token.");
            }
            endpoint = endpoint.basicAuth(
                    faults.required("username", properties.getUsername()),
                    Objects.requireNonNullElse(properties.getPassword(), ""));
        } else if (token != null) {
            endpoint = endpoint.header("Authorization", "Bearer " + faults.required("bearer-token", token));
        }
    }

    private void addPaging() {
        List<String> numbered = properties.getPageParameters();
        Integer firstPage = properties.getFirstPage();
        requireOneAtMost(
                List.of("paging-parameters", "range-parameters", "page-parameters"),
                Arrays.asList(properties.getPagingParameters(), properties.getRangeParameters(), numbered));
        if ((numbered == null) != (firstPage == null)) {
            throw faults.invalid("first-page", firstPage, "It and page-parameters need each other.");
        } else if (numbered != null) {
            requirePair("page-parameters", numbered);
            set("first-page", firstPage, (rest, first) -> rest.pageParameters(numbered.get(0), numbered.get(1), first));
        }
        setPair("paging-parameters", properties.getPagingParameters(), endpoint::pagingParameters);
        setPair("range-parameters", properties.getRangeParameters(), endpoint::rangeParameters);
        set("total-at", properties.getTotalAt(), RestEndpoint::totalAt);
        set("next-page-at", properties.getNextPageAt(), RestEndpoint::nextPageAt);
        set("next-page-parameter", properties.getNextPageParameter(), RestEndpoint::nextPageParameter);
    }

    private void addFiltersAndSorts() {
        requireOneAtMost(
                List.of("sort-parameter", "sort-parameters", "repeated-sort-parameter"),
                Arrays.asList(
                        properties.getSortParameter(),
                        properties.getSortParameters(),
                        properties.getRepeatedSortParameter()));
        set("sort-parameter", properties.getSortParameter(), RestEndpoint::sortParameter);
        setPair("sort-parameters", properties.getSortParameters(), endpoint::sortParameters);
        set("repeated-sort-parameter", properties.getRepeatedSortParameter(), RestEndpoint::repeatedSortParameter);
        set(
                "server-filters",
                properties.getServerFilters(),
                (rest, keys) -> rest.serverFilters(keys.toArray(String[]::new)));
        set("server-sorts", properties.getServerSorts(), (rest, keys) -> rest.serverSorts(keys.toArray(String[]::new)));
    }

    private <T> void set(String key, @Nullable T value, BiFunction<RestEndpoint, T, RestEndpoint> option) {
        try {
            endpoint = value == null ? endpoint : option.apply(endpoint, value);
        } catch (IllegalArgumentException refused) {
            throw faults.invalid(key, value, String.valueOf(refused.getMessage()));
        }
    }

    private void setPair(String key, @Nullable List<String> names, BiFunction<String, String, RestEndpoint> option) {
        if (names != null) {
            requirePair(key, names);
            endpoint = option.apply(names.get(0), names.get(1));
        }
    }

    private void requirePair(String key, List<String> names) {
        if (names.size() != 2 || names.stream().anyMatch(String::isBlank)) {
            throw faults.invalid(key, names, "Give two names, separated by a comma.");
        }
    }

    private void requireOneAtMost(List<String> keys, List<@Nullable Object> values) {
        int[] given = IntStream.range(0, keys.size())
                .filter(i -> values.get(i) != null)
                .toArray();
        if (given.length > 1) {
            throw faults.invalid(
                    keys.get(given[0]), values.get(given[0]), "Set either it or " + keys.get(given[1]) + ".");
        }
    }
}
