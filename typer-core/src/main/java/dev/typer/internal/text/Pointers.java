package dev.typer.internal.text;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import tools.jackson.core.JsonParser;
import tools.jackson.core.TokenStreamContext;

/** RFC 6901 JSON Pointers. */
public final class Pointers {
    private static final Pattern INDEX = Pattern.compile("/\\d++(?=/|$)");

    private Pointers() {}

    /** The same for one attribute of all the items of a list. */
    public static String withoutIndexes(String pointer) {
        return INDEX.matcher(pointer).replaceAll("/");
    }

    public static String child(String pointer, String key) {
        return pointer + '/' + key.replace("~", "~0").replace("/", "~1");
    }

    /** Splits a pointer into its keys, or throws an {@link IllegalArgumentException} that says what is wrong. */
    public static List<String> parse(String pointer) {
        if (pointer.isEmpty()) {
            return List.of();
        }
        if (pointer.charAt(0) != '/') {
            throw new IllegalArgumentException(Texts.quote(pointer) + " is not a JSON Pointer; start it with /");
        }
        for (int at = pointer.indexOf('~'); at >= 0; at = pointer.indexOf('~', at + 1)) {
            if (!pointer.startsWith("~0", at) && !pointer.startsWith("~1", at)) {
                throw new IllegalArgumentException(Texts.quote(pointer) + " is not a JSON Pointer; write ~ as ~0");
            }
        }
        return Arrays.stream(pointer.substring(1).split("/", -1))
                .map(key -> key.replace("~1", "/").replace("~0", "~"))
                .toList();
    }

    /** Whether a pointer is one of {@code places}, or lies below one. */
    public static boolean isWithin(String pointer, Set<String> places) {
        for (int end = pointer.length(); end >= 0; end = pointer.lastIndexOf('/', end - 1)) {
            if (places.contains(pointer.substring(0, end))) {
                return true;
            }
        }
        return false;
    }

    /** The array index that a key spells, or -1. The RFC allows no sign and no leading zero. */
    public static int index(String key) {
        boolean digits = !key.isEmpty() && key.length() < 10 && key.chars().allMatch(c -> c >= '0' && c <= '9');
        return digits && (key.length() == 1 || key.charAt(0) != '0') ? Integer.parseInt(key) : -1;
    }

    /** The pointer of the value that a parser is at. */
    public static String of(JsonParser parser) {
        Deque<String> keys = new ArrayDeque<>();
        for (TokenStreamContext at = parser.streamReadContext(); at != null; at = at.getParent()) {
            if (at.inObject() && at.currentName() != null) {
                keys.push(child("", at.currentName()));
            } else if (at.inArray() && at.hasCurrentIndex()) {
                keys.push("/" + at.getCurrentIndex());
            }
        }
        return String.join("", keys);
    }
}
