package dev.typer.endpoints.internal.rest;

import java.util.ArrayList;
import java.util.List;

/**
 * How a server spells a page.
 *
 * @param start the parameter for the first record's index, or for the page's number
 * @param size the parameter for the count of records, or for the index after the last
 * @param firstPage the number of the first page, if pages have numbers
 * @param isStated whether the application has named the parameters, so that the server is known to page
 */
public record PagingNames(Style style, String start, String size, int firstPage, boolean isStated) {
    static final PagingNames DEFAULT = new PagingNames(Style.OFFSET, "offset", "limit", 0, false);

    /** The count that asks for all records. */
    static final int ALL = Integer.MAX_VALUE;

    /** A pattern for the usual names of a page's number, in lower case. */
    static final String PAGE_NUMBER = "page(?:.?(?:number|num|no|index))?";

    public enum Style {
        OFFSET,
        RANGE,
        NUMBERED
    }

    boolean isNumbered() {
        return style == Style.NUMBERED;
    }

    /** Whether a parameter says where a page is, unlike how large it is. */
    boolean isPosition(String name) {
        return name.equals(start) || (style == Style.RANGE && name.equals(size));
    }

    /** @param from an index, or the number of a page */
    List<String> pairs(long from, int count) {
        List<String> pairs = new ArrayList<>();
        if (from > 0 || isNumbered() || (style == Style.RANGE && count != ALL)) {
            pairs.add(startPair(from));
        }
        if (count != ALL) {
            long end = from + Math.min(count, Long.MAX_VALUE - from);
            pairs.add(Address.pair(size, Long.toString(style == Style.RANGE ? end : count)));
        }
        return pairs;
    }

    String startPair(long from) {
        return Address.pair(start, Long.toString(from));
    }
}
