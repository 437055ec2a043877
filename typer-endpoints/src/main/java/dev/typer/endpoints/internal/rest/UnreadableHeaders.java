package dev.typer.endpoints.internal.rest;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The headers in which a server reports the records that it left out of a page because it cannot read them. */
public final class UnreadableHeaders {
    public static final String COUNT = "X-Unreadable-Count";
    public static final String IDS = "X-Unreadable-Ids";

    /** Servers and proxies refuse a reply whose headers have more than a few kilobytes. */
    private static final int LONGEST_IDS = 1_000;

    private static final Pattern NUMBER = Pattern.compile("[0-9]{1,6}");

    private UnreadableHeaders() {}

    /** Reports the ids, of which the empty ones are only counted. */
    public static void write(List<String> ids, BiConsumer<String, String> headers) {
        StringJoiner named = new StringJoiner(",");
        for (String id : ids) {
            String encoded = Percent.component(id);
            if (!id.isEmpty() && named.length() + encoded.length() < LONGEST_IDS) {
                named.add(encoded);
            }
        }
        if (!ids.isEmpty()) {
            headers.accept(COUNT, Integer.toString(ids.size()));
        }
        if (named.length() > 0) {
            headers.accept(IDS, named.toString());
        }
    }

    static List<String> read(Function<String, @Nullable String> headers) {
        String count = headers.apply(COUNT);
        if (count == null || !NUMBER.matcher(count).matches()) {
            return List.of();
        }
        Stream<String> named = Stream.ofNullable(headers.apply(IDS))
                .flatMap(ids -> Arrays.stream(ids.split(",", -1)))
                .map(id -> Percent.decode(id.strip()));
        return Stream.concat(named, Stream.generate(() -> ""))
                .limit(Integer.parseInt(count))
                .toList();
    }
}
