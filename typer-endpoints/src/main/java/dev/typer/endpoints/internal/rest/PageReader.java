package dev.typer.endpoints.internal.rest;

import dev.typer.internal.text.Allowance;
import dev.typer.internal.text.Weight;
import dev.typer.io.IOContext;
import dev.typer.io.Query;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sends the requests of one list call, and bounds the memory of the pages that the call keeps. */
final class PageReader {
    private final Settings settings;
    private final Query query;
    private final IOContext context;
    private final Address address;
    private long bytes;
    private long weight;

    PageReader(Settings settings, Query query, IOContext context) {
        this.settings = settings;
        this.query = query;
        this.context = context;
        address = settings.slashed(settings.url.expand(context, query.parameters()));
    }

    /** The request for the query's filters and sort, with those parameters for the page. */
    Request request(List<String> paging) {
        return request(query.orders(), paging);
    }

    Request unsorted(List<String> paging) {
        return request(List.of(), paging);
    }

    private Request request(List<Query.Order> orders, List<String> paging) {
        List<String> pairs = settings.names().filters(query);
        pairs.addAll(settings.sorting.pairs(orders));
        // A page size in the endpoint's URL is the application's own choice.
        paging.stream()
                .filter(pair -> !(settings.paging.isNumbered() && isInUrl(Urls.nameOf(pair))))
                .forEach(pairs::add);
        return Request.get(address, pairs);
    }

    boolean isInUrl(String parameter) {
        return address.pairs().stream().map(Urls::nameOf).anyMatch(parameter::equals);
    }

    ListReply read(Request request) {
        return parse(Call.send(request, settings, context.limits()));
    }

    /** Null for 404 and 410, which some servers answer for a page beyond the last. */
    @Nullable
    ListReply readIfFound(Request request) {
        Reply reply = Call.send(request, settings, context.limits());
        return reply.isGone() ? null : parse(reply);
    }

    private ListReply parse(Reply reply) {
        // A range of records, unlike one of bytes, is whole JSON.
        if (reply.status != 206
                || Objects.toString(reply.header("Content-Range"), "bytes").startsWith("bytes")) {
            Problems.check(reply, context.limits());
        }
        Allowance.current().requireList(weight + Weight.ofText(reply.bytes).total());
        return new ListReply(reply, settings, context);
    }

    /** Counts a page whose records go into the result. */
    void keep(ListReply page) {
        bytes += page.reply.bytes.length;
        weight += Weight.ofText(page.reply.bytes).total();
        if (bytes > context.limits().maxReplyBytes()) {
            throw page.reply.unusable("the pages together are larger than the limit of "
                    + context.limits().maxReplyBytes() + " bytes");
        }
    }

    long keptWeight() {
        return weight;
    }
}
