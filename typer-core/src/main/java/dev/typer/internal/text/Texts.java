package dev.typer.internal.text;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Makes users' text safe to put in a message or a log line. */
public final class Texts {
    private static final int QUOTED_LENGTH = 60;
    private static final int PRINTED_LENGTH = 400;

    private Texts() {}

    /** The text in quotes, shortened, on one line. */
    public static String quote(String text) {
        return '"' + escape(text, QUOTED_LENGTH) + '"';
    }

    /** The text on one line, with control characters escaped. */
    public static String printable(@Nullable String text) {
        return escape(String.valueOf(text), PRINTED_LENGTH);
    }

    private static String escape(String text, int limit) {
        StringBuilder out = new StringBuilder();
        text.codePoints().limit(limit).forEach(c -> {
            if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029) {
                out.append(String.format(Locale.ROOT, "\\u%04x", c));
            } else {
                out.appendCodePoint(c);
            }
        });
        return text.codePointCount(0, text.length()) > limit ? out + "..." : out.toString();
    }
}
