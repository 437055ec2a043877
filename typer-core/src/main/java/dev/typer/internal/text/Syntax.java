package dev.typer.internal.text;

import dev.typer.MalformedJsonException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** Words a parser's complaint for the person who typed the JSON. */
final class Syntax {
    private static final Pattern PARSER_DETAIL = Pattern.compile(
            " \\((?:start marker|for \\w+ starting) at .*|, from `[^`]*`|: enable `.*| \\(consider enabling.*",
            Pattern.DOTALL);

    private Syntax() {}

    /** Explains a failure at a character offset of {@code text}. */
    static MalformedJsonException explain(String text, int offset, JacksonException failure) {
        int place = Math.max(0, Math.min(offset, text.length()));
        String said = failure.getOriginalMessage();
        int before = skipSpaceBack(text, place - 1);
        char here = place < text.length() ? text.charAt(place) : 0;
        boolean afterComma = before >= 0 && text.charAt(before) == ',';
        String reason;
        if (said.contains("comment") || (here == '#' && said.startsWith("Unexpected character"))) {
            reason = "JSON has no comments; remove this one";
        } else if (afterComma && (here == '}' || here == ']')) {
            return at(text, before, "a trailing comma; remove it", failure);
        } else if (afterComma && before == place - 1 && isDigit(text, place) && isDigit(text, before - 1)) {
            return at(text, before, "a decimal comma; write the number with a point", failure);
        } else {
            reason = reason(failure);
        }
        return at(text, place, reason, failure);
    }

    static String reason(JacksonException failure) {
        return Texts.printable(
                PARSER_DETAIL.matcher(failure.getOriginalMessage()).replaceAll(""));
    }

    static MalformedJsonException at(String text, int offset, String reason, @Nullable Throwable cause) {
        int line = 1;
        int lineStart = 0;
        for (int i = 0; i < offset; i++) {
            char c = text.charAt(i);
            if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
                line++;
                lineStart = i + 1;
            }
        }
        return new MalformedJsonException(reason, line, offset - lineStart + 1, cause);
    }

    private static int skipSpaceBack(String text, int from) {
        int at = from;
        while (at >= 0 && Character.isWhitespace(text.charAt(at))) {
            at--;
        }
        return at;
    }

    private static boolean isDigit(String text, int index) {
        return index >= 0 && index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
    }
}
