package dev.typer.internal.text;

import dev.typer.Limits;
import dev.typer.MalformedJsonException;
import java.util.List;
import java.util.Map;
import tools.jackson.core.JacksonException;

/**
 * Words a parser's complaint for the person who typed the JSON. Jackson's own text names its settings and quotes the
 * input, which may be a secret, so neither that text nor its exception is passed on.
 */
final class Syntax {
    /** A part of Jackson's message, and what to say for it. The first that matches counts. */
    private static final List<Map.Entry<String, String>> REASONS = List.of(
            Map.entry("Unrecognized token", "not a JSON value; put text in double quotes"),
            Map.entry("Non-standard token", "JSON has no NaN or Infinity"),
            Map.entry("end-of-input", "the input ends before the JSON does"),
            Map.entry("Unexpected close marker", "this bracket does not match the open one"),
            Map.entry("Illegal unquoted character", "a line break or control character in text; escape it"),
            Map.entry("character escape", "not a valid escape; write a backslash as \\\\"),
            Map.entry("Leading zeroes", "a number has a leading zero; remove it, or use double quotes"),
            Map.entry("numeric value", "not a valid number"),
            Map.entry("double-quote to start", "expected a key in double quotes"),
            Map.entry("colon to separate", "expected a colon after the key"),
            Map.entry("comma to separate", "expected a comma or a closing bracket"),
            Map.entry("Illegal character", "a control character; check the encoding"),
            Map.entry("root-level values", "content after the end of the JSON"),
            Map.entry("surrogate", "a key " + Bounds.BROKEN_KEY),
            Map.entry("Name length", "a key " + Bounds.LONG_KEY),
            Map.entry(Bounds.LONG_KEY, "a key " + Bounds.LONG_KEY));

    private Syntax() {}

    /** Explains a failure at a character offset of {@code text}. */
    static MalformedJsonException explain(String text, int offset, JacksonException failure, Limits limits) {
        int place = Math.max(0, Math.min(offset, text.length()));
        String said = failure.getOriginalMessage();
        if (said.startsWith("Unrecognized token")) {
            // Jackson 3.0 points at the end of the word, and later releases at its start.
            while (place > 0 && Character.isJavaIdentifierPart(text.charAt(place - 1))) {
                place--;
            }
        } else if (said.startsWith("Unexpected c")) {
            int before = skipSpaceBack(text, place - 1);
            char here = place < text.length() ? text.charAt(place) : 0;
            boolean afterComma = before >= 0 && text.charAt(before) == ',';
            if (said.contains("comment")
                    || here == '#'
                    || text.startsWith("//", place)
                    || text.startsWith("/*", place)) {
                return at(text, place, "JSON has no comments; remove this one");
            } else if (afterComma && (here == '}' || here == ']')) {
                return at(text, before, "a trailing comma; remove it");
            } else if (afterComma && before == place - 1 && isDigit(text, place) && isDigit(text, before - 1)) {
                return at(text, before, "a decimal comma; write the number with a point");
            } else if ("'\u2018\u2019\u201C\u201D\u201E".indexOf(here) >= 0) {
                return at(text, place, "JSON takes only straight double quotes");
            } else if (Character.isSpaceChar(here) && here != ' ') {
                return at(text, place, "a no-break or other special space; use a plain one");
            }
        }
        return at(text, place, reason(failure, limits));
    }

    static String reason(JacksonException failure, Limits limits) {
        String said = failure.getOriginalMessage();
        if (said.startsWith("Document nesting")) {
            return tooDeep(limits);
        } else if (said.startsWith("Token count")) {
            return "more keys, values and brackets than the limit of " + limits.maxTokens();
        } else if (said.startsWith("Number value length") || said.endsWith(Bounds.beyond(limits))) {
            return "a number " + Bounds.beyond(limits);
        }
        return REASONS.stream()
                .filter(reason -> said.contains(reason.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("expected a JSON value");
    }

    static String tooDeep(Limits limits) {
        return "nesting is deeper than the limit of " + limits.maxNesting();
    }

    static MalformedJsonException at(String text, int offset, String reason) {
        int line = 1;
        int lineStart = 0;
        for (int i = 0; i < offset; i++) {
            char c = text.charAt(i);
            if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
                line++;
                lineStart = i + 1;
            }
        }
        return new MalformedJsonException(reason, line, text.codePointCount(lineStart, offset) + 1, null);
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
