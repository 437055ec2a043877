package dev.typer.endpoints.internal.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.Comparator;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values that a call has sent and that may be credentials. A server may echo them, so its words pass through here. */
final class Secrets {
    /** Shorter values, such as a page number, would blank out unrelated words. */
    private static final int SHORTEST = 6;

    private static final Pattern BASIC = Pattern.compile("Basic ([A-Za-z0-9+/]+={0,2})");

    private final Set<String> values =
            new TreeSet<>(Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));

    private void add(String value) {
        if (value.length() >= SHORTEST) {
            values.add(value);
        }
    }

    /** Adds the value, and its parts: the token after {@code Bearer}, each cookie, a basic password. */
    void addHeader(String value) {
        add(value);
        Stream.of(value.split("[ ;,=\"]", -1)).skip(1).forEach(this::add);
        Matcher basic = BASIC.matcher(value);
        if (basic.matches() && basic.group(1).length() % 4 == 0) {
            String userAndPassword = new String(Base64.getDecoder().decode(basic.group(1)), UTF_8);
            add(userAndPassword.substring(userAndPassword.indexOf(':') + 1));
        }
    }

    void addPair(String pair) {
        String value = pair.substring(pair.indexOf('=') + 1);
        add(value);
        add(Percent.decode(value));
    }

    String hide(String text) {
        String hidden = text;
        for (String value : values) {
            hidden = hidden.replace(value, "***");
        }
        return hidden;
    }

    /** The failure, if it can be shown as a cause; else null. */
    @Nullable
    Throwable unlessRevealing(Throwable failure) {
        for (Throwable at = failure; at != null; at = at.getCause()) {
            String text = at.toString();
            if (!hide(text).equals(text)) {
                return null;
            }
        }
        return failure;
    }
}
