package dev.typer.endpoints.internal.rest;

import java.net.URI;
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

    /**
     * The target of the first link that has one of those relations, or null.
     *
     * @param context the URL of the reply
     */
    static @Nullable String find(List<String> headerLines, URI context, String... relations) {
        for (String line : headerLines) {
            String target = new LinkHeader(line).find(context, List.of(relations));
            if (target != null) {
                return target;
            }
        }
        return null;
    }

    private @Nullable String find(URI context, List<String> relations) {
        while (at < text.length()) {
            if (!take('<')) {
                skipLink();
                continue;
            }
            String target = until(">");
            if (take('>') && applies(parameters(), context, relations)) {
                return target.strip();
            }
        }
        return null;
    }

    /** An anchor names the resource that the link is about. */
    private static boolean applies(Map<String, String> parameters, URI context, List<String> relations) {
        String anchor = parameters.get("anchor");
        return (anchor == null || (!anchor.contains("#") && context.equals(Urls.resolve(context, anchor))))
                && Arrays.stream(parameters.getOrDefault("rel", "").split("[ \t]", -1))
                        .anyMatch(relation -> relations.contains(relation.toLowerCase(Locale.ROOT)));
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
        until(",\"");
        while (text.startsWith("\"", at)) {
            value();
            until(",\"");
        }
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
