package dev.typer.endpoints.internal.rest;

import dev.typer.Limits;
import dev.typer.internal.text.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;

/**
 * One page of a list, taken out of its envelope and headers.
 *
 * @param unreadable the ids of the records that the server says it left out; empty text for one that it does not name
 * @param total the total that the reply states, or -1
 * @param next the reference to the next page, if there is one
 */
record ListReply(
        Reply reply,
        List<JsonNode> records,
        List<String> unreadable,
        long total,
        @Nullable String next) {
    private static final Pattern COUNT = Pattern.compile("[0-9]{1,18}");

    static ListReply of(Reply reply, Settings settings, Limits limits) {
        JsonNode body = reply.json(limits);
        JsonNode total = at(body, settings.totalAt);
        JsonNode next = at(body, settings.nextPageAt);
        String count = total.isNumber() || total.isString() ? total.asString() : reply.header("X-Total-Count");
        String link = next.isString() ? next.asString() : LinkHeader.next(reply.headers.allValues("Link"));
        return new ListReply(
                reply,
                body.isMissingNode() ? List.of() : records(reply, body, settings.recordsAt),
                UnreadableHeaders.read(reply::header),
                count != null && COUNT.matcher(count).matches() ? Long.parseLong(count) : -1,
                link == null || link.isEmpty() ? null : link);
    }

    /** How many places of the list this page covers. */
    int span() {
        return records.size() + unreadable.size();
    }

    private static List<JsonNode> records(Reply reply, JsonNode body, JsonPointer place) {
        JsonNode array = body.at(place);
        if (!array.isArray()) {
            throw reply.unusable(
                    place.matches()
                            ? "its body is not an array; if the list is in an envelope, name its place with recordsAt"
                            : "its body has no array at " + place);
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

    private static JsonNode at(JsonNode body, @Nullable JsonPointer place) {
        return place == null ? Trees.NODES.missingNode() : body.at(place);
    }
}
