package dev.typer.endpoints.internal.rest;

import static dev.typer.endpoints.internal.rest.PagingNames.ALL;

import dev.typer.endpoints.internal.rest.ProvenParameters.Use;
import dev.typer.internal.text.Texts;
import dev.typer.io.IOContext;
import dev.typer.io.Query;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Finds a page that starts at the query's offset, or before it. A server may ignore paging parameters, lower a size, or take
 * a parameter for a filter. So a page counts as starting past the first record only if the server has shown that it does.
 */
final class FirstPage {
    /** Servers with numbered pages commonly allow no more, and some refuse a larger size. */
    private static final int LARGEST_NUMBERED_PAGE = 100;

    private final Settings settings;
    private final PagingNames names;
    private final Query query;
    private final IOContext context;
    private final PageReader reader;

    /**
     * A page, and where it stands.
     *
     * @param position the index of its first record
     * @param asked how many records were asked for
     * @param number its number, if pages have numbers
     */
    record Placed(ListReply page, long position, int asked, long number) {
        long end() {
            return position + page.span();
        }
    }

    FirstPage(Settings settings, Query query, IOContext context, PageReader reader) {
        this.settings = settings;
        this.query = query;
        this.context = context;
        this.reader = reader;
        names = settings.paging;
    }

    /** Some servers, json-server 0.17 among them, ignore an offset that comes without a limit. */
    static int countFor(long offset, int wanted, IOContext context) {
        return wanted == ALL && offset > 0 ? context.limits().maxPageSize() : wanted;
    }

    Placed find() {
        if (names.isNumbered()) {
            return numbered();
        } else if (settings.nextPageParameter != null) {
            return unlessMisread(fromStart());
        }
        Placed placed = unlessMisread(at(query.offset(), countFor(query.offset(), query.limit(), context)));
        return placed.position == 0 || settings.typerQueries || startsAtOffset(placed) ? placed : fromStart();
    }

    private Placed at(long offset, int count) {
        return new Placed(reader.read(reader.request(names.pairs(offset, count))), offset, count, 0);
    }

    private Placed fromStart() {
        return at(0, windowEnd());
    }

    private int windowEnd() {
        return (int) Math.min(Math.min(query.offset(), ALL) + query.limit(), ALL);
    }

    private boolean startsAtOffset(Placed placed) {
        ListReply page = placed.page;
        if (page.span() == 0) {
            return placed.asked == 0 || page.leastTotal() <= placed.position;
        } else if (page.records.size() > placed.asked || (page.total >= 0 && placed.end() > page.total)) {
            return false;
        }
        // Only a server that speaks the protocol reports gaps.
        boolean honoured = !page.unreadable.isEmpty()
                || settings.proven.has(Use.OFFSET, names.start())
                || (Urls.hasParameter(page.link, names.start())
                        ? Urls.hasPair(page.link, names.startPair(placed.end()))
                        : differsFromStart(page));
        if (honoured) {
            settings.proven.add(Use.OFFSET, names.start());
        }
        return honoured;
    }

    private boolean differsFromStart(ListReply page) {
        ListReply head = at(0, 1).page;
        // A server that takes the offset for a page's number would differ too.
        boolean countsPages = names.start().toLowerCase(Locale.ROOT).matches("_?" + PagingNames.PAGE_NUMBER);
        return head.span() == 1
                && !countsPages
                && (head.records.isEmpty()
                        || !Listing.identity(head.records.get(0), context)
                                .equals(Listing.identity(page.records.get(0), context)));
    }

    private Placed numbered() {
        if (reader.isInUrl(names.start())) {
            throw new IllegalArgumentException("With pageParameters the client sets " + Texts.quote(names.start())
                    + " itself; give the query an offset and a limit instead");
        }
        int size = Math.max(1, Math.min(windowEnd(), LARGEST_NUMBERED_PAGE));
        ListReply head = reader.read(reader.request(names.pairs(names.firstPage(), size)));
        if (head.hasPrevious || head.hasNumber(names.firstPage() + 1L, names)) {
            throw head.reply.unusable("the server does not take " + names.firstPage()
                    + " for its first page; check the last argument of pageParameters");
        }
        Placed first = unlessMisread(new Placed(head, 0, size, names.firstPage()));
        // The first page shows the size that the server really uses.
        long passed = head.span() == 0 ? 0 : query.offset() / head.span();
        if (passed < 2 || !head.hasNumber(names.firstPage(), names)) {
            return first;
        }
        if (head.total >= 0) {
            passed = Math.min(passed, Math.max(0, head.total - 1) / head.span());
        }
        long number = names.firstPage() + passed;
        ListReply later = reader.readIfFound(reader.request(names.pairs(number, size)));
        boolean arrived = later != null
                && later.span() > 0
                && (later.hasNumber(number, names)
                        || (later.isLast
                                && later.total == head.total
                                && passed * head.span() + later.span() == head.total));
        return later != null && arrived ? new Placed(later, passed * head.span(), size, number) : first;
    }

    /** A server that takes every unknown parameter for a filter, as json-server 1 does, answers with an empty list. */
    private Placed unlessMisread(Placed placed) {
        ListReply page = placed.page;
        List<String> unproven = Urls.pairs(page.reply.request.url.getRawQuery()).stream()
                .map(Urls::nameOf)
                .filter(name -> settings.names().isReserved(name) && !settings.proven.has(Use.TOLERATED, name))
                .toList();
        if (unproven.isEmpty() || settings.typerQueries) {
            return placed;
        } else if (!isEmptyList(page) || ((placed.position > 0 || placed.asked == 0) && hasRecordsAtStart())) {
            unproven.forEach(name -> settings.proven.add(Use.TOLERATED, name));
            return placed;
        }
        Placed plain = placed.asked == ALL ? placed : withoutPaging();
        if (isEmptyList(plain.page)
                && !query.orders().isEmpty()
                && !isEmptyList(reader.read(reader.unsorted(leastPaging())))) {
            // The first record may have been created in the meantime.
            plain = withoutPaging();
            if (isEmptyList(plain.page)) {
                throw page.reply.unusable("the list is empty only when it is sorted, so the server takes "
                        + Texts.quote(settings.sorting.keys()) + " for a filter; name its own with sortParameter");
            }
        }
        return plain;
    }

    private boolean hasRecordsAtStart() {
        Set<String> pairs = new LinkedHashSet<>(List.of(names.startPair(0)));
        pairs.addAll(names.pairs(0, 1));
        return !isEmptyList(reader.read(reader.request(List.copyOf(pairs))));
    }

    private Placed withoutPaging() {
        return new Placed(reader.read(reader.request(leastPaging())), 0, ALL, names.firstPage());
    }

    /** A server may use the envelope only if it is asked for a page. */
    private List<String> leastPaging() {
        return names.isNumbered() && !settings.recordsAt.matches() ? names.pairs(names.firstPage(), ALL) : List.of();
    }

    private static boolean isEmptyList(ListReply page) {
        return page.span() == 0 && page.link == null && page.leastTotal() <= 0;
    }
}
