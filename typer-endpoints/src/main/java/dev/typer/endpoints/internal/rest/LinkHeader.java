package dev.typer.endpoints.internal.rest;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the {@code Link} header of RFC 8288. */
final class LinkHeader {
    private final String text;
    private int at;

    private LinkHeader(String text) {
        this.text = text;
    }

    /** The target of the first link whose relation is {@code next}, or null. */
    static @Nullable String next(List<String> headerLines) {
        for (String line : headerLines) {
            String target = new LinkHeader(line).findNext();
            if (target != null) {
                return target;
            }
        }
        return null;
    }

    private @Nullable String findNext() {
        while (at < text.length()) {
            if (!take('<')) {
                skipLink();
                continue;
            }
            String target = until(">");
            if (take('>') && isNext(parameters())) {
                return target.strip();
            }
        }
        return null;
    }

    /** A link with an anchor is about another resource. */
    private static boolean isNext(Map<String, String> parameters) {
        return !parameters.containsKey("anchor")
                && Arrays.stream(parameters.getOrDefault("rel", "").split("[ \t]", -1))
                        .anyMatch("next"::equalsIgnoreCase);
    }

    private Map<String, String> parameters() {
        Map<String, String> parameters = new HashMap<>();
        while (take(';')) {
            String name = until("=;,").strip().toLowerCase(Locale.ROOT);
            parameters.putIfAbsent(name, take('=') ? value() : "");
        }
        return parameters;
    }

    private String value() {
        if (!take('"')) {
            return until(";,").strip();
        }
        StringBuilder value = new StringBuilder();
        while (at < text.length()) {
            char c = text.charAt(at++);
            if (c == '"') {
                break;
            }
            value.append(c == '\\' && at < text.length() ? text.charAt(at++) : c);
        }
        return value.toString();
    }

    private void skipLink() {
        until(",");
        take(',');
    }

    /** Passes white space, and then {@code expected} if that stands next. */
    private boolean take(char expected) {
        while (at < text.length() && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
            at++;
        }
        boolean found = at < text.length() && text.charAt(at) == expected;
        if (found) {
            at++;
        }
        return found;
    }

    private String until(String stops) {
        int start = at;
        while (at < text.length() && stops.indexOf(text.charAt(at)) < 0) {
            at++;
        }
        return text.substring(start, at);
    }
}
