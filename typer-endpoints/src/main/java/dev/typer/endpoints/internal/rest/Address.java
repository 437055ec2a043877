package dev.typer.endpoints.internal.rest;

import java.net.URI;
import java.util.List;
import java.util.stream.Stream;

/**
 * A URL that is filled in, and at which the endpoint's credentials may be shown.
 *
 * @param bare scheme, host, port and path
 * @param pairs the encoded {@code name=value} parts of the query string
 */
record Address(String bare, List<String> pairs) {
    static String pair(String name, String value) {
        return Percent.component(name) + "=" + Percent.component(value);
    }

    /** The address of the record with that id in this list. */
    Address child(String id) {
        if (id.isEmpty()) {
            throw new IllegalArgumentException("An empty id cannot name a record of " + bare);
        }
        return new Address(Urls.child(bare, Percent.segment(id)), pairs);
    }

    Address withSlash() {
        return new Address(Urls.child(bare, ""), pairs);
    }

    /** The URL, with more pairs in its query string. */
    URI url(List<String> more) {
        return Urls.withQuery(bare, Stream.concat(pairs.stream(), more.stream()).toList());
    }

    @Override
    public String toString() {
        return bare;
    }
}
