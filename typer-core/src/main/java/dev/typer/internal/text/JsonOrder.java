package dev.typer.internal.text;

import tools.jackson.databind.JsonNode;

/** The ascending order of JSON values: null or absent, false, true, numbers, text, and then all arrays and objects. */
public final class JsonOrder {
    private JsonOrder() {}

    public static int compare(JsonNode a, JsonNode b) {
        int rank = rank(a);
        if (rank != rank(b)) {
            return Integer.compare(rank, rank(b));
        } else if (a.isNumber()) {
            return (a.isInt() || a.isLong()) && (b.isInt() || b.isLong())
                    ? Long.compare(a.longValue(), b.longValue())
                    : a.decimalValue().compareTo(b.decimalValue());
        }
        return a.isString() ? compareCodePoints(a.stringValue(), b.stringValue()) : 0;
    }

    /** The place of a value's kind in the order, from 0. */
    public static int rank(JsonNode value) {
        return switch (value.getNodeType()) {
            case MISSING, NULL -> 0;
            case BOOLEAN -> value.booleanValue() ? 2 : 1;
            case NUMBER -> 3;
            case STRING -> 4;
            default -> 5;
        };
    }

    /** The order of UTF-8 bytes, from which {@link String#compareTo} departs beyond U+FFFF. */
    private static int compareCodePoints(String a, String b) {
        int at = 0;
        while (at < a.length() && at < b.length()) {
            int c = a.codePointAt(at);
            if (c != b.codePointAt(at)) {
                return Integer.compare(c, b.codePointAt(at));
            }
            at += Character.charCount(c);
        }
        return Integer.compare(a.length(), b.length());
    }
}
