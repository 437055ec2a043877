package dev.typer.endpoints.internal.rest;

import dev.typer.internal.record.PageBuilder;
import dev.typer.internal.text.Allowance;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Weight;
import dev.typer.io.IOContext;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.UnavailableException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One list call: reads page after page until one of the query's limits or the end. */
public final class Listing {
    private static final int MAX_FRUITLESS_PAGES = 100;
    private static final int MAX_RESTARTS = 10;
    private static final Pattern CURSOR_IN_LINK = Pattern.compile("[?&]" + QueryNames.CURSOR + "=([\\w-]+)");

    private final Settings settings;
    private final Query query;
    private final IOContext context;
    private final Address address;
    private final List<JsonNode> records = new ArrayList<>();
    private final List<String> unreadable = new ArrayList<>();
    private final Set<String> ids = new HashSet<>();
    private long position;
    private long bytes;
    private long weight;
    private long total = -1;
    private int asked;
    private int fruitless;
    private boolean linked;

    private Listing(Settings settings, Query query, IOContext context) {
        this.settings = settings;
        this.query = query;
        this.context = context;
        this.address = settings.url.expand(context, query.parameters());
        this.position = query.offset();
    }

    /** Lists the records that match. */
    public static Page list(Settings settings, Query query, IOContext context) {
        for (int restarts = 0; restarts <= MAX_RESTARTS; restarts++) {
            Page page = new Listing(settings, query, context).run();
            if (page != null) {
                return page;
            }
        }
        throw new UnavailableException("The list at " + settings.url + " lost records between its pages "
                + (MAX_RESTARTS + 1) + " times in a row, so a complete list could not be read");
    }

    /** Reads one page of a {@code ModelController}, which may be shorter than the query's limit. */
    public static Page byCursor(Settings settings, Query query, IOContext context) {
        Listing listing = new Listing(settings, query, context);
        List<String> pairs = settings.names.page(query, query.offset(), query.limit());
        pairs.add(Address.pair(QueryNames.CURSOR, String.valueOf(query.cursor())));
        ListReply page = listing.fetch(Request.get(listing.address, pairs));
        String link = page.next();
        Matcher cursor = CURSOR_IN_LINK.matcher(link == null ? "" : link);
        if (page.total() >= 0 || (link != null && !cursor.find())) {
            throw page.reply().unusable("it does not page by cursor; set typerQueries only for a ModelController");
        }
        return new Page(page.records(), -1, page.unreadable(), link == null ? null : cursor.group(1));
    }

    /** Null if the list shrank between two pages, which lets a record slip to a page that was read already. */
    private @Nullable Page run() {
        ListReply page = fetch(nextByOffset());
        if (position > 0 && !page.records().isEmpty() && !startsAtOffset(page)) {
            return sliceHere();
        }
        while (page.total() < 0 || page.total() >= total) {
            collect(page);
            boolean full = wanted() <= 0 || (PageBuilder.mayEndEarly(query) && !records.isEmpty() && !hasRoomForMore());
            Request next = full ? null : following(page);
            if (next == null) {
                return new Page(records, total >= 0 ? total : (position == query.offset() ? 0 : position), unreadable);
            }
            page = fetch(next);
        }
        return null;
    }

    private int wanted() {
        return query.limit() - records.size() - unreadable.size();
    }

    /** A list with no stated total goes on, since its caller could not tell that it had ended early. */
    private boolean hasRoomForMore() {
        return total < 0 || 2 * weight <= query.byteLimit();
    }

    /** Whether the server has honoured the offset. If its reply does not show that, its first record is asked for. */
    private boolean startsAtOffset(ListReply page) {
        long end = position + page.span();
        if (page.records().size() > asked || (page.total() >= 0 && end > page.total())) {
            return false;
        }
        String link = page.next();
        // Only a server that speaks the protocol reports gaps.
        boolean evident = !page.unreadable().isEmpty()
                || (link == null
                        ? end == page.total() && page.records().size() < asked
                        : List.of(link.split("[?&]", -1))
                                .contains(Address.pair(settings.names.offset(), Long.toString(end))));
        if (evident) {
            return true;
        }
        ListReply head = fetch(Request.get(address, settings.names.page(query, 0, 1)));
        return head.span() == 1
                && (head.records().isEmpty()
                        || !isSameRecord(head.records().get(0), page.records().get(0)));
    }

    private boolean isSameRecord(JsonNode a, JsonNode b) {
        String id = context.idOf(a);
        return id == null ? a.equals(b) : id.equals(context.idOf(b));
    }

    /** Reads from the start of the list, and skips the offset on this side. */
    private Page sliceHere() {
        int skipped = (int) Math.min(query.offset(), Integer.MAX_VALUE);
        int wanted = (int) Math.min((long) skipped + query.limit(), Integer.MAX_VALUE);
        Page all = list(settings, query.offset(0).limit(wanted), context);
        int size = all.records().size();
        return new Page(all.records().subList(Math.min(skipped, size), size), all.total(), all.unreadable());
    }

    private ListReply fetch(Request request) {
        Reply reply = Problems.check(Call.send(request, settings, context.limits()), context.limits());
        bytes += reply.bytes.length;
        if (bytes > context.limits().maxReplyBytes()) {
            throw reply.unusable("the pages together are larger than the limit of "
                    + context.limits().maxReplyBytes() + " bytes");
        }
        weight += Weight.ofText(reply.bytes).total();
        Allowance.current().requireList(weight);
        return ListReply.of(reply, settings, context.limits());
    }

    /** Keeps a page's records, less those that an insert has pushed over from an earlier page. */
    private void collect(ListReply page) {
        List<JsonNode> fresh = page.records().stream()
                .filter(record -> !ids.contains(context.idOf(record)))
                .limit(wanted())
                .toList();
        for (JsonNode record : fresh) {
            String id = context.idOf(record);
            if (id != null) {
                ids.add(id);
            }
        }
        records.addAll(fresh);
        unreadable.addAll(page.unreadable());
        if (!page.unreadable().isEmpty()) {
            Call.LOG.log(
                    System.Logger.Level.WARNING,
                    () -> page.reply() + ", but left out records that it cannot read: "
                            + page.unreadable().size());
        }
        fruitless = fresh.isEmpty() ? fruitless + 1 : 0;
        position += page.span();
        total = Math.max(total, page.total());
    }

    private @Nullable Request following(ListReply page) {
        Reply reply = page.reply();
        String link = page.next();
        if (link != null) {
            if (fruitless >= MAX_FRUITLESS_PAGES) {
                throw reply.unusable("its next-page links brought nothing new " + fruitless + " times in a row");
            }
            linked = true;
            return reply.request.movedTo(link);
        }
        int received = page.span();
        if (linked || received == 0) {
            return null;
        }
        if (fruitless > 0 && (page.unreadable().isEmpty() || fruitless >= MAX_FRUITLESS_PAGES)) {
            throw reply.unusable("it repeats an earlier page; if the server does not know "
                    + Texts.quote(settings.names.offset()) + " and " + Texts.quote(settings.names.limit())
                    + ", name its own with pagingParameters");
        }
        return (total >= 0 ? position < total : received == asked) ? nextByOffset() : null;
    }

    private Request nextByOffset() {
        if (query.limit() != Integer.MAX_VALUE) {
            asked = wanted();
        } else {
            // Some servers, json-server among them, ignore an offset that comes without a limit.
            asked = position == 0 ? Integer.MAX_VALUE : context.limits().maxPageSize();
        }
        return Request.get(address, settings.names.page(query, position, asked));
    }
}
