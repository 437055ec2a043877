package dev.typer.endpoints.internal.rest;

import dev.typer.endpoints.internal.rest.FirstPage.Placed;
import dev.typer.internal.record.PageBuilder;
import dev.typer.io.EndpointException;
import dev.typer.io.IOContext;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.UnavailableException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One list call: reads page after page until one of the query's limits or the end. If it cannot go on although the server has
 * shown a sign of more records, it fails.
 */
public final class Listing {
    private static final int MAX_FRUITLESS_PAGES = 100;
    private static final int MAX_RESTARTS = 10;
    private static final Pattern CURSOR_IN_LINK = Pattern.compile("[?&]" + QueryNames.CURSOR + "=([\\w-]+)");
    private static final Pattern POSITION =
            Pattern.compile("(?i)_?(?:" + PagingNames.PAGE_NUMBER + "|offset|start)=[0-9]+");
    private static final Pattern NUMERIC = Pattern.compile("[^=]+=[0-9]+");
    private static final String ADVICE =
            "say how the server pages, with nextPageAt, nextPageParameter, pagingParameters or pageParameters";

    private final Settings settings;
    private final Query query;
    private final IOContext context;
    private final PageReader reader;
    private final Placed first;

    /** Whether the caller's own parameters have chosen a later page, so that the total covers more than this call can reach. */
    private final boolean startsMidway;

    private final List<JsonNode> records = new ArrayList<>();
    private final List<String> unreadable = new ArrayList<>();
    private final Set<String> ids = new HashSet<>();
    private Placed current;

    /** The index after the last record that was new. */
    private long reached;

    private long total = -1;
    private int fruitless;
    private boolean linked;

    private Listing(Settings settings, Query query, IOContext context) {
        this.settings = settings;
        this.query = query;
        this.context = context;
        reader = new PageReader(settings, query, context);
        first = new FirstPage(settings, query, context, reader).find();
        current = first;
        reached = first.position();
        startsMidway = first.position() == 0 && first.page().hasPrevious;
    }

    /** Lists the records that match. */
    public static Page list(Settings settings, Query query, IOContext context) {
        Page page = unchecked(settings, query, context);
        if (!settings.typerQueries) {
            new AnswerCheck(settings, query, context, page).run();
        }
        return page;
    }

    /** Takes the server's word for the filters and the sort. */
    static Page unchecked(Settings settings, Query query, IOContext context) {
        for (int restarts = 0; restarts <= MAX_RESTARTS; restarts++) {
            Page page = new Listing(settings, query, context).run();
            if (page != null) {
                return page;
            }
        }
        throw new UnavailableException("The list at " + settings.url + " lost records between its pages "
                + (MAX_RESTARTS + 1) + " times in a row, so a complete list could not be read. If it does not change"
                + " that fast, sort by a unique attribute too, or " + ADVICE);
    }

    /** Reads one page of a {@code ModelController}, which may be shorter than the query's limit. */
    public static Page byCursor(Settings settings, Query query, IOContext context) {
        PageReader reader = new PageReader(settings, query, context);
        List<String> pairs = settings.paging.pairs(query.offset(), query.limit());
        pairs.add(Address.pair(QueryNames.CURSOR, String.valueOf(query.cursor())));
        ListReply page = reader.read(reader.request(pairs));
        Matcher cursor = CURSOR_IN_LINK.matcher(page.link == null ? "" : page.link);
        if (page.total >= 0 || (page.link == null ? page.sign != null : !cursor.find())) {
            throw page.reply.unusable("it does not page by cursor; set typerQueries only for a ModelController");
        }
        return new Page(page.records, -1, page.unreadable, page.link == null ? null : cursor.group(1));
    }

    /** What tells a record from the others. */
    static Object identity(JsonNode record, IOContext context) {
        return Objects.requireNonNullElse(context.idOf(record), record);
    }

    /** Null if records have slipped to a page that was read already, as they do when the list shrinks. */
    private @Nullable Page run() {
        collect();
        while (!isFull()) {
            Placed next = following();
            if (next == null) {
                return ended();
            } else if (next.page().total >= 0 && next.page().total < total) {
                return null;
            }
            current = next;
            collect();
        }
        boolean mayGoOn = current.page().link != null || promise() != null || isEndInDoubt();
        return result(mayGoOn ? -1 : reached);
    }

    /** A list with no stated total goes on beyond its bytes, since its caller could not tell that it had ended early. */
    private boolean isFull() {
        return wanted() <= 0
                || (PageBuilder.mayEndEarly(query)
                        && !records.isEmpty()
                        && total >= 0
                        && 2 * reader.keptWeight() > query.byteLimit());
    }

    private int wanted() {
        return query.limit() - records.size() - unreadable.size();
    }

    /** @param counted the length of the list, if this call has seen its end; otherwise -1 */
    private Page result(long counted) {
        boolean sawNone = first.position() > 0 && reached == first.position();
        return new Page(
                records, total >= 0 ? Math.max(total, sawNone ? 0 : reached) : sawNone ? -1 : counted, unreadable);
    }

    /** Keeps a page's records within the window, less those that an insert has pushed over from an earlier page. */
    private void collect() {
        ListReply page = current.page();
        List<JsonNode> fresh = fresh(page);
        long skipped = Math.max(0, query.offset() - reached);
        fresh.stream().skip(skipped).limit(wanted()).forEach(records::add);
        fresh.stream().map(context::idOf).filter(Objects::nonNull).forEach(ids::add);
        reached += fresh.size() + page.unreadable.size();
        if (reached > query.offset()) {
            reader.keep(page);
            unreadable.addAll(page.unreadable);
        }
        if (!page.unreadable.isEmpty()) {
            Call.LOG.log(
                    System.Logger.Level.WARNING,
                    () -> page.reply + ", but left out records that it cannot read: " + page.unreadable.size());
        }
        fruitless = fresh.isEmpty() ? fruitless + 1 : 0;
        total = Math.max(total, page.total);
    }

    private List<JsonNode> fresh(ListReply page) {
        return page.records.stream()
                .filter(record -> !ids.contains(context.idOf(record)))
                .toList();
    }

    /** The page after the current one, or null if there is none. */
    private @Nullable Placed following() {
        ListReply page = current.page();
        Request named = namedNext(page);
        if (fruitless >= MAX_FRUITLESS_PAGES && (named != null || !linked)) {
            throw page.reply.unusable("its pages brought nothing new " + fruitless + " times in a row; " + ADVICE);
        } else if (named == null) {
            return linked || page.span() == 0 ? null : askForMore();
        }
        linked = true;
        ListReply next = reader.readIfFound(named);
        if (next == null) {
            throw page.reply.unusable("its next page is not found, at " + named
                    + "; if the server gives a cursor and no URL, set nextPageParameter");
        }
        return new Placed(next, current.end(), current.asked(), current.number() + 1);
    }

    private @Nullable Request namedNext(ListReply page) {
        String parameter = settings.nextPageParameter;
        if (parameter == null || page.token == null) {
            return page.link == null ? null : withQueryKept(page.reply.request, page.link);
        }
        String cursor = Address.pair(parameter, page.token);
        List<String> pairs = settings.paging.pairs(0, current.asked());
        pairs.removeIf(pair -> Urls.nameOf(pair).equals(settings.paging.start()));
        pairs.add(cursor);
        // Some servers end a list with an empty page that has the same cursor again.
        return page.span() == 0 && Urls.hasPair(page.reply.request.url.toString(), cursor)
                ? null
                : reader.request(pairs);
    }

    /**
     * Some servers, Laravel among them, link to {@code ?page=2} and drop the filters and the sort. A link with a cursor stays as it
     * is, since the cursor may stand for them.
     */
    private Request withQueryKept(Request asked, String link) {
        Request next = asked.movedTo(link);
        List<String> pairs = new ArrayList<>(Urls.pairs(next.url.getRawQuery()));
        boolean isByNumber = pairs.stream().anyMatch(POSITION.asMatchPredicate())
                && pairs.stream()
                        .allMatch(pair -> NUMERIC.matcher(pair).matches()
                                || Urls.hasParameter(asked.url.toString(), Urls.nameOf(pair)));
        if (!isByNumber || !next.trusted || !Urls.endAlike(asked.url, next.url, 1)) {
            return next;
        }
        for (String pair : Urls.pairs(asked.url.getRawQuery())) {
            String name = Urls.nameOf(pair);
            boolean isPosition = POSITION.matcher(pair).matches() || settings.paging.isPosition(name);
            if (!isPosition && !Urls.hasParameter(link, name)) {
                pairs.add(pair);
            }
        }
        return next.movedTo(Urls.withQuery(Urls.bare(next.url), pairs).toString());
    }

    /** Asks for the next offset or number, if there is any reason to. */
    private @Nullable Placed askForMore() {
        String promise = promise();
        if (promise == null && !isEndInDoubt()) {
            return null;
        }
        ListReply page = current.page();
        boolean numbered = settings.paging.isNumbered();
        long rest =
                query.limit() == PagingNames.ALL ? PagingNames.ALL : wanted() + Math.max(0, query.offset() - reached);
        int count = numbered
                ? current.asked()
                : FirstPage.countFor(current.end(), (int) Math.min(rest, PagingNames.ALL), context);
        long number = current.number() + 1;
        ListReply next =
                reader.readIfFound(reader.request(settings.paging.pairs(numbered ? number : current.end(), count)));
        boolean repeats = next != null
                && next.span() > 0
                && next.unreadable.isEmpty()
                && (fresh(next).isEmpty() || next.records.equals(page.records));
        if (next != null && ((next.span() > 0 && !repeats) || (next.total >= 0 && next.total < total))) {
            return new Placed(next, current.end(), count, number);
        }
        // Once the server has turned a page, a repeat only means that it answers with its last page beyond the end.
        String reason = promise == null && repeats && current.position() == first.position() ? fullPage() : promise;
        if (reason != null) {
            throw incomplete(reason);
        }
        return null;
    }

    /** Why records are known to follow the current page, for a message; null if nothing says so. */
    private @Nullable String promise() {
        ListReply page = current.page();
        return page.sign == null && !startsMidway && current.end() < page.leastTotal() ? shortfall(page) : page.sign;
    }

    /** Whether records may follow, although nothing says so. */
    private boolean isEndInDoubt() {
        ListReply page = current.page();
        // A server that gives more than was asked for does not know the parameters for offset and limit.
        boolean pages = settings.paging.isNumbered() || (settings.paging.isStated() && page.span() <= current.asked());
        return !linked && !page.isLast && page.total < 0 && (pages || fullPage() != null);
    }

    private @Nullable String fullPage() {
        ListReply page = current.page();
        if (page.span() == current.asked()) {
            return "the page is full";
        }
        return page.leastTotal() < 0 ? page.hints.fullPage : null;
    }

    private @Nullable Page ended() {
        ListReply last = current.page();
        if (last.sign != null && (last.span() > 0 || settings.nextPageParameter == null)) {
            throw incomplete(last.sign);
        } else if (startsMidway || reached >= first.page().leastTotal()) {
            return result(reached);
        } else if (reached < current.end() || (last.leastTotal() >= 0 && last.leastTotal() <= reached)) {
            return null;
        }
        throw incomplete(shortfall(first.page()));
    }

    private String shortfall(ListReply page) {
        return "it gave " + reached + " of "
                + (page.total >= 0
                        ? page.total + " records"
                        : "at least " + page.hints.leastTotal + " records, going by " + page.hints.totalSource);
    }

    private EndpointException incomplete(String reason) {
        return current.page()
                .reply
                .unusable("the rest of the list cannot be read, although " + reason + "; " + ADVICE
                        + (total >= 0 || settings.recordsAt.matches()
                                ? ""
                                : ". If the server does not page, point totalAt at the records"));
    }
}
