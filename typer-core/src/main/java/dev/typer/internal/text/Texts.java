package dev.typer.internal.text;

import java.util.Locale;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Makes users' text safe to put in a message or a log line. */
public final class Texts {
    private static final int QUOTED_LENGTH = 60;
    private static final int PRINTED_LENGTH = 400;

    private Texts() {}

    /** The text in quotes, shortened, on one line. */
    public static String quote(String text) {
        return '"' + escape(text, QUOTED_LENGTH, Texts::isUnsafe).replace("\"", "\\\"") + '"';
    }

    /** The text on one line, with control characters escaped. */
    public static String printable(@Nullable String text) {
        return escape(String.valueOf(text), PRINTED_LENGTH, Texts::isUnsafe);
    }

    /** JSON text in which half a surrogate pair is escaped, since encoding it would make it a question mark. */
    public static String wellFormed(String json) {
        return isWellFormed(json) ? json : escape(json, Integer.MAX_VALUE, Texts::isHalfPair);
    }

    /** Whether the text is free of half surrogate pairs. */
    public static boolean isWellFormed(String text) {
        boolean surrogates = false;
        for (int i = 0; i < text.length() && !surrogates; i++) {
            surrogates = Character.isSurrogate(text.charAt(i));
        }
        return !surrogates || text.codePoints().noneMatch(Texts::isHalfPair);
    }

    private static boolean isHalfPair(int c) {
        return Character.getType(c) == Character.SURROGATE;
    }

    /** The text without the spaces around it, the no-break ones that spreadsheets leave included. */
    public static String strip(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c);
    }

    /** What breaks a line, turns the direction of the text that follows, or cannot be encoded. */
    private static boolean isUnsafe(int c) {
        return Character.isISOControl(c)
                || (c >= 0x2028 && c <= 0x202E)
                || (c >= 0x2066 && c <= 0x2069)
                || isHalfPair(c);
    }

    private static String escape(String text, int limit, IntPredicate unsafe) {
        StringBuilder out = new StringBuilder();
        text.codePoints().limit(limit).forEach(c -> {
            if (unsafe.test(c)) {
                out.append(String.format(Locale.ROOT, "\\u%04x", c));
            } else {
                out.appendCodePoint(c);
            }
        });
        return text.codePointCount(0, text.length()) > limit ? out + "..." : out.toString();
    }
}
