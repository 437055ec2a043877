package dev.typer.endpoints.internal.rest;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What a server has been seen to do with list parameters. It spares later lists the requests that found this out. */
final class ProvenParameters {
    /** A server's own clients can choose the sort keys, and so make any number of entries. */
    private static final int MOST = 1_000;

    enum Use {
        /** The server answers with records, so it does not take the parameter for a filter that nothing passes. */
        TOLERATED,
        OFFSET,
        FILTER,
        SORT
    }

    private record Entry(Use use, String parameter) {}

    private final Set<Entry> entries = ConcurrentHashMap.newKeySet();

    boolean has(Use use, String parameter) {
        return entries.contains(new Entry(use, parameter));
    }

    void add(Use use, String parameter) {
        if (entries.size() < MOST) {
            entries.add(new Entry(use, parameter));
        }
    }
}
