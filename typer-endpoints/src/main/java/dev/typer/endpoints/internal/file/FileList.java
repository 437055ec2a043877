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
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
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
    private final Map<String, ShortValue> filters = new HashMap<>();
    private final Set<String> attributes = new HashSet<>();

    /** The order of each pair of long texts that had to be read again. */
    private final Map<List<ShortValue>, Integer> ties = new HashMap<>();

    /** A record that matches, and the values that it sorts by. */
    private record Match(Entry entry, List<ShortValue> values) {}

    FileList(FileStorage storage, Query query, IOContext context) {
        this.storage = storage;
        this.query = query;
        this.context = context;
        query.filters().forEach((attribute, value) -> filters.put(attribute, ShortValue.of(value)));
        attributes.addAll(filters.keySet());
        query.orders().forEach(order -> attributes.add(order.attribute()));
    }

    /** @param entries all files, in creation order */
    Page answer(List<Entry> entries) {
        List<Entry> listed = attributes.isEmpty() ? entries : select(entries);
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
        List<Match> matches = new ArrayList<>();
        List<Entry> unreadable = new ArrayList<>();
        for (Entry entry : entries) {
            try {
                match(entry).ifPresent(matches::add);

            } catch (UnreadableRecordException unknown) {
                unreadable.add(entry);
            }
        }
        return Stream.concat(sorted(matches).stream().map(Match::entry), unreadable.stream())
                .toList();
    }

    private Optional<Match> match(Entry entry) {
        Map<String, ShortValue> glanced = storage.glance(entry.key(), attributes, context.limits());
        if (glanced != null) {
            Function<String, ShortValue> values = attribute -> glanced.getOrDefault(attribute, ShortValue.ABSENT);
            if (!filters.entrySet().stream()
                    .allMatch(filter -> filter.getValue().mayEqual(values.apply(filter.getKey())))) {
                return Optional.empty();
            } else if (!filters.containsValue(ShortValue.CONTAINER)) {
                return Optional.of(match(entry, values));
            }
        }
        return readWhole(entry)
                .filter(query::matches)
                .map(record -> match(entry, attribute -> ShortValue.of(record.path(attribute))));
    }

    private Match match(Entry entry, Function<String, ShortValue> values) {
        return new Match(
                entry,
                query.orders().stream()
                        .map(order -> values.apply(order.attribute()))
                        .toList());
    }

    private Optional<JsonNode> readWhole(Entry entry) {
        return Optional.ofNullable(storage.read(entry.key(), FileStorage::requireRoom, context))
                .map(Storage.Found::record);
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
            ShortValue first = a.values().get(i);
            ShortValue second = b.values().get(i);
            int result = first.compareTo(
                    second,
                    () -> ties.computeIfAbsent(
                            List.of(first, second),
                            pair -> Queries.compare(wholeValue(a, order), wholeValue(b, order))));

            if (result != 0) {
                return order.descending() ? -result : result;
            }
        }
        return 0;
    }

    private JsonNode wholeValue(Match match, Query.Order order) {
        try {
            return readWhole(match.entry()).orElse(Trees.NODES.missingNode()).path(order.attribute());
        } catch (UnreadableRecordException reportedWithItsPage) {
            return Trees.NODES.missingNode();
        }
    }
}
