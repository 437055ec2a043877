package dev.typer.endpoints.internal.rest;

import dev.typer.internal.text.Trees;
import dev.typer.io.IOContext;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;

/** One page of a list, taken out of its envelope and headers. */
final class ListReply {
    private static final Pattern COUNT = Pattern.compile("[0-9]{1,18}");

    final Reply reply;
    final List<JsonNode> records;

    /** The ids of the records that the server says it left out; empty text for one that it does not name. */
    final List<String> unreadable;

    /** The total that the reply states, or -1. */
    final long total;

    final PagingHints hints;

    /** The reference to the next page. */
    final @Nullable String link;

    /** The cursor or number of the next page. */
    final @Nullable String token;

    /** Why more records are taken to follow, for a message. */
    final @Nullable String sign;

    final boolean hasPrevious;

    /** Whether the page says that it is the last. */
    final boolean isLast;

    private final @Nullable String previousLink;

    ListReply(Reply reply, Settings settings, IOContext context) {
        this.reply = reply;
        JsonNode body = reply.json(context.limits());
        records = records(reply, body, settings.recordsAt);
        records.forEach(new RecordForm(settings, context)::completeListed);
        unreadable = UnreadableHeaders.read(reply::header);

        JsonNode stated = at(body, settings.totalAt);
        String count = stated.isNumber() || stated.isString() ? stated.asString() : reply.header("X-Total-Count");
        total = count != null && COUNT.matcher(count).matches() ? Long.parseLong(count) : -1;
        // By pointing totalAt at the records, an application says that nothing else in the envelope is about paging.
        hints = stated.isArray() ? new PagingHints(reply, span()) : PagingHints.of(reply, body, span());

        List<String> header = reply.headers.allValues("Link");
        previousLink = LinkHeader.find(header, reply.request.url, "prev", "previous");
        hasPrevious = previousLink != null || hints.hasPrevious;
        String headerLink = LinkHeader.find(header, reply.request.url, "next");

        JsonNode next = PagingHints.target(at(body, settings.nextPageAt));
        String text = next.isString() || next.isNumber() ? next.asString() : "";
        boolean isNamed = next.isValueNode();
        boolean isToken =
                settings.nextPageParameter != null || COUNT.matcher(text).matches();
        boolean namesMore = next.isBoolean() ? next.booleanValue() : !text.isEmpty() && !text.equals("0");
        if (!text.isEmpty() && !isToken) {
            link = text;
        } else {
            link = headerLink != null || isNamed ? headerLink : hints.link;
        }
        if (isNamed) {
            sign = namesMore && !hints.deniesMore ? "it names a next page at " + settings.nextPageAt : null;
            token = sign == null || !isToken ? null : next.isBoolean() ? lastId(context) : text;
        } else {
            sign = hints.sign();
            token = hints.deniesMore
                    ? null
                    : hints.token == null && hints.affirmsMore() ? lastId(context) : hints.token;
        }
        boolean endsItsLinks = previousLink != null || LinkHeader.find(header, reply.request.url, "last") != null;
        isLast = link == null && sign == null && (isNamed || endsItsLinks || hints.marksEnd || hints.deniesMore);
    }

    /** How many places of the list this page covers. */
    int span() {
        return records.size() + unreadable.size();
    }

    /** The fewest records that the list has by this page's account, or -1. */
    long leastTotal() {
        return total >= 0 ? total : hints.leastTotal;
    }

    /** Whether the page shows, by the numbers of its neighbours, that it is the one with that number. */
    boolean hasNumber(long number, PagingNames names) {
        return Long.toString(number + 1).equals(token)
                || Urls.hasPair(link, names.startPair(number + 1))
                || Urls.hasPair(previousLink, names.startPair(number - 1));
    }

    private @Nullable String lastId(IOContext context) {
        return records.isEmpty() ? null : context.idOf(records.get(records.size() - 1));
    }

    private static List<JsonNode> records(Reply reply, JsonNode body, JsonPointer place) {
        JsonNode array = body.at(place);
        if (body.isMissingNode() || isEmptyHalList(body, place)) {
            return List.of();
        } else if (!array.isArray()) {
            throw reply.unusable(
                    place.matches()
                            ? "its body is not an array; if the list is in an envelope, name its place with recordsAt"
                            : "its body has no array at " + place + "; check recordsAt"
                                    + (body.isArray() ? ", or set pageParameters if only pages have an envelope" : ""));
        }
        List<JsonNode> records = new ArrayList<>(array.size());
        for (JsonNode record : array) {
            if (!record.isObject()) {
                throw reply.unusable("the item at " + place + "/" + records.size() + " is not an object");
            }
            records.add(record);
        }
        return records;
    }

    /** HAL leaves {@code _embedded} out if there is nothing to embed. */
    private static boolean isEmptyHalList(JsonNode body, JsonPointer place) {
        return "_embedded".equals(place.getMatchingProperty())
                && body.path("_embedded").isEmpty()
                && (body.has("_links") || body.has("page"));
    }

    private static JsonNode at(JsonNode body, @Nullable JsonPointer place) {
        return place == null ? Trees.NODES.missingNode() : body.at(place);
    }
}
