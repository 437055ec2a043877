package dev.typer.endpoints.internal.rest;

import dev.typer.Limits;
import dev.typer.MalformedJsonException;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.text.Trees;
import java.net.URI;
import java.net.URL;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What a page says about further records, in places that no option names: the envelope's members and the headers, under
 * the names that servers commonly use. These are guesses, so they can keep a list going or fail it, but never give its total.
 */
final class PagingHints {
    private static final int DEEPEST = 3;

    // Names are matched in lower case, with all but their letters removed.
    private static final Pattern NEXT = Pattern.compile(
            "(?:odata|hydra)?next(?:page|records)?(?:url|uri|link|href|token|cursor|offset|key|marker|start)?"
                    + "|continue|continuation(?:token)?|after|(?:end)?cursor|pagetoken|lastevaluatedkey");
    private static final Pattern PREVIOUS = Pattern.compile("prev(?:ious)?(?:page)?(?:url|uri|link)?");
    private static final Pattern HAS_MORE = Pattern.compile(
            "(?:has|is)?(?:more|next)(?:pages?|results|items|records|data)?(?:available)?|(?:is)?truncated|incompleteresults");
    private static final Pattern IS_LAST = Pattern.compile("(?:is)?last(?:page)?|done");
    private static final Pattern FIRST_OR_LATER = Pattern.compile("(?:is)?first(?:page)?|hasprev(?:ious)?(?:page)?");
    private static final Pattern TOTAL = Pattern.compile(
            "(?:odata|hydra|wp|pagination)?(?:count|total(?:count|size|elements|items|itemcount|results|records|entries|rows|hits|docs)?)"
                    + "|items|numfound|(?:result|record|item)s?count");
    private static final Pattern PAGES =
            Pattern.compile("(?:wp|pagination)?(?:(?:total|num)?pages|pagecount|lastpage)");
    private static final Pattern PAGE_SIZE = Pattern.compile("limit|perpage|pagesize|maxresults");

    /** The places of links that lead to this page or an earlier one, or are in a header. */
    private static final Pattern NOT_FORWARD = Pattern.compile(
            ".*(?:self|current|request|first|last|prev|canonical).*|.*/(?:url|uri|href|link|path|@?id)|x-.*");

    private static final Pattern COUNT = Pattern.compile("[0-9]{1,15}");
    private static final Pattern URL = Pattern.compile("(?:https?://|[/?]|\\.\\.?/).*", Pattern.DOTALL);
    private static final Pattern RANGE = Pattern.compile("(?:\\w+[ =])?(?:[0-9]+-[0-9]+|\\*)/([0-9]{1,15})");
    private static final Pattern JSON_HEADER = Pattern.compile("(?i)(?:X-)?Pagination");
    private static final String HAL_NEXT = "/_links/next";

    /** The next page's URL. */
    @Nullable
    String link;

    /** A cursor, or the next page's number. */
    @Nullable
    String token;

    /** Whether a flag says that no records follow. */
    boolean deniesMore;

    /** Whether a place for the next page is empty. */
    boolean marksEnd;

    boolean hasPrevious;

    /** The fewest records that the list can have, or -1. */
    long leastTotal = -1;

    /** Where {@link #leastTotal} comes from, for a message. */
    String totalSource = "";

    /** Where the page states a size that it fills, for a message. More records may or may not follow. */
    @Nullable
    String fullPage;

    private final Reply reply;
    private final int span;
    private @Nullable String flag;
    private @Nullable String lead;

    /** No hints. */
    PagingHints(Reply reply, int span) {
        this.reply = reply;
        this.span = span;
    }

    static PagingHints of(Reply reply, JsonNode body, int span) {
        PagingHints hints = new PagingHints(reply, span);
        hints.readMembers(body, "", 1);
        hints.readHeaders();
        return hints;
    }

    /** Why more records are taken to follow, for a message; null if nothing says so. */
    @Nullable
    String sign() {
        return flag != null || deniesMore || marksEnd || span == 0 ? flag : lead;
    }

    boolean affirmsMore() {
        return flag != null;
    }

    /** Whether text is a URL and no bare cursor. */
    static boolean looksLikeUrl(String text) {
        return URL.matcher(text).matches();
    }

    /** The value of a member that is a link, which HAL puts in an object, and may end in a template. */
    static JsonNode target(JsonNode link) {
        JsonNode href = link.path("href");
        return href.isString() ? Trees.NODES.stringNode(Urls.withoutTemplate(href.stringValue())) : link;
    }

    private void readMembers(JsonNode object, String place, int depth) {
        for (Map.Entry<String, JsonNode> member : object.properties()) {
            String pointer = Pointers.child(place, member.getKey());
            JsonNode value = target(member.getValue());
            if (value.isArray() && member.getKey().equals("links")) {
                value.valueStream()
                        .filter(each -> each.path("rel").isString())
                        .forEach(each -> read(each.get("rel").stringValue(), pointer, target(each)));
            } else if (!value.isArray()) {
                read(member.getKey(), pointer, value);
            }
            if (value.isObject() && depth < DEEPEST) {
                readMembers(value, pointer, depth + 1);
            }
        }
    }

    private void readHeaders() {
        reply.headers.map().forEach((name, values) -> {
            if (JSON_HEADER.matcher(name).matches() && values.get(0).startsWith("{")) {
                readJsonHeader(values.get(0));
            } else if (name.regionMatches(true, 0, "X-", 0, 2)) {
                read(name.substring(2), name, Trees.NODES.stringNode(values.get(0)));
            }
        });
        Matcher range = RANGE.matcher(Objects.toString(reply.header("Content-Range"), ""));
        if (range.matches()) {
            noteTotal(Long.parseLong(range.group(1)), "Content-Range");
        } else if (reply.status == 206) {
            flag = "its status is 206";
        }
    }

    /** ASP.NET services commonly put the whole envelope in one header. */
    private void readJsonHeader(String text) {
        try {
            readMembers(JsonText.parse(text, Limits.defaults()), "X-Pagination", 1);
        } catch (MalformedJsonException unreadable) {
            lead = "it has an X-Pagination header";
        }
    }

    private void read(String key, String place, JsonNode value) {
        String name = key.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
        String text = value.isValueNode() && !value.isNull() ? value.asString() : "";
        boolean isEmpty = value.isObject() ? value.isEmpty() : text.isEmpty() || text.equals("0");
        if (text.equals("true") || text.equals("false")) {
            readFlag(name, place, text.equals("true"));
        } else if (NEXT.matcher(name).matches()) {
            // Some servers send the request's own cursor back under a name such as "cursor".
            marksEnd |= isEmpty && name.contains("next");
            if (!isEmpty) {
                readNext(place, text);
            }
        } else if (PREVIOUS.matcher(name).matches()) {
            hasPrevious |= !isEmpty;
        } else if (COUNT.matcher(text).matches()) {
            readCount(name, place, Long.parseLong(text));
        } else if (lead == null
                && !NOT_FORWARD.matcher(place.toLowerCase(Locale.ROOT)).matches()
                && isOtherPage(text)) {
            lead = "it links to another page at " + reply.safe(place);
        }
    }

    private void readFlag(String name, String place, boolean value) {
        boolean meansMore = HAS_MORE.matcher(name).matches();
        if (FIRST_OR_LATER.matcher(name).matches()) {
            hasPrevious |= value == name.startsWith("has");
        } else if (meansMore || IS_LAST.matcher(name).matches()) {
            if (value == meansMore) {
                flag = "its " + reply.safe(place) + " is " + value;
            } else if (!name.contains("complete")) {
                deniesMore = true;
            }
        }
    }

    private void readNext(String place, String text) {
        lead = "it names a next page at " + reply.safe(place);
        if (place.equals(HAL_NEXT) || isOtherPage(text)) {
            link = text.isEmpty() ? link : text;
        } else if (!text.isEmpty()
                && (token == null || place.toLowerCase(Locale.ROOT).contains("next"))) {
            token = text;
        }
    }

    private void readCount(String name, String place, long count) {
        if (TOTAL.matcher(name).matches()) {
            noteTotal(count, place);
        } else if (PAGES.matcher(name).matches() && count > 1 && span > 0) {
            noteTotal((Math.min(count, Integer.MAX_VALUE) - 1) * span + 1, place);
        } else if (PAGE_SIZE.matcher(name).matches() && count == span) {
            fullPage = "it fills the size at " + reply.safe(place);
        }
    }

    private void noteTotal(long count, String place) {
        if (count > leastTotal) {
            leastTotal = count;
            totalSource = reply.safe(place);
        }
    }

    /** Whether text is the list's own URL with another query. A proxy may have changed the start of the path. */
    private boolean isOtherPage(String text) {
        URI own = reply.request.url;
        URI other = looksLikeUrl(text) ? Urls.resolve(own, text) : null;
        return other != null
                && other.getRawQuery() != null
                && Urls.endAlike(own, other, 1)
                && !Set.copyOf(Urls.pairs(own.getRawQuery())).containsAll(Urls.pairs(other.getRawQuery()));
    }
}
