package dev.typer.endpoints.internal.file;

import dev.typer.endpoints.internal.file.RecordFiles.Entry;
import dev.typer.endpoints.internal.storage.PageBuilder;
import dev.typer.endpoints.internal.storage.Queries;
import dev.typer.endpoints.internal.storage.Storage;
import dev.typer.internal.text.Trees;
import dev.typer.io.IOContext;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.UnreadableRecordException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * One list call. It first finds the order of the matching files, keeping only what they sort by, and then reads the files
 * of its page. Writes go on meanwhile, so each record is listed as it is when its file is read.
 */
final class FileList {
    private final FileStorage storage;
    private final Query query;
    private final IOContext context;

    /** A record that matches, and the values that it sorts by. */
    private record Match(Entry entry, List<SortValue> values) {}

    FileList(FileStorage storage, Query query, IOContext context) {
        this.storage = storage;
        this.query = query;
        this.context = context;
    }

    /** @param entries all files, in creation order */
    Page answer(List<Entry> entries) {
        List<Entry> listed = query.filters().isEmpty() && query.orders().isEmpty() ? entries : select(entries);
        PageBuilder page = new PageBuilder(query);
        long total = listed.size();
        for (long index = query.offset(); index < listed.size() && !page.isFull(); index++) {
            Entry entry = listed.get((int) index);
            try {
                Storage.Found<?> found = storage.read(entry.key(), page::admits, context);
                if (found != null && query.matches(found.record())) {
                    page.add(found.record());
                } else if (found != null || !page.isFull()) {
                    total--;
                }
            } catch (UnreadableRecordException unreadable) {
                page.skip(FileNames.id(entry.key()), unreadable);
            }
        }
        Page read = page.build(total);
        // A record's sort key may have changed since the first pass.
        return new Page(read.records().stream().sorted(Queries.order(query)).toList(), total, read.unreadable());
    }

    /** The files that match, in order. Those that cannot be read might match, and come last. */
    private List<Entry> select(List<Entry> entries) {
        Set<String> keys = new HashSet<>(query.filters().keySet());
        query.orders().forEach(order -> keys.add(order.attribute()));
        List<Match> matches = new ArrayList<>();
        List<Entry> unreadable = new ArrayList<>();
        for (Entry entry : entries) {
            try {
                JsonNode values = storage.valuesOf(entry.key(), keys, context);
                if (values != null && query.matches(values)) {
                    matches.add(new Match(
                            entry,
                            query.orders().stream()
                                    .map(order -> SortValue.of(values.path(order.attribute())))
                                    .toList()));
                }
            } catch (UnreadableRecordException unknown) {
                unreadable.add(entry);
            }
        }
        return Stream.concat(sorted(matches).stream().map(Match::entry), unreadable.stream())
                .toList();
    }

    /** A merge sort, since Java's own throws if a file that is read again gives another answer. */
    private List<Match> sorted(List<Match> matches) {
        if (matches.size() < 2 || query.orders().isEmpty()) {
            return matches;
        }
        List<Match> left = sorted(matches.subList(0, matches.size() / 2));
        List<Match> right = sorted(matches.subList(matches.size() / 2, matches.size()));
        List<Match> merged = new ArrayList<>(matches.size());
        for (int l = 0, r = 0; l + r < matches.size(); ) {
            boolean takesLeft = r == right.size() || (l < left.size() && compare(left.get(l), right.get(r)) <= 0);
            merged.add(takesLeft ? left.get(l++) : right.get(r++));
        }
        return merged;
    }

    private int compare(Match a, Match b) {
        for (int i = 0; i < query.orders().size(); i++) {
            Query.Order order = query.orders().get(i);
            int result = a.values()
                    .get(i)
                    .compareTo(b.values().get(i), () -> Queries.compare(wholeValue(a, order), wholeValue(b, order)));
            if (result != 0) {
                return order.descending() ? -result : result;
            }
        }
        return 0;
    }

    private JsonNode wholeValue(Match match, Query.Order order) {
        JsonNode values = storage.valuesOf(match.entry().key(), Set.of(order.attribute()), context);
        return values == null ? Trees.NODES.missingNode() : values.path(order.attribute());
    }
}
