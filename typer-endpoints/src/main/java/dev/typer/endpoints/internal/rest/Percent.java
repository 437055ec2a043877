package dev.typer.endpoints.internal.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.HexFormat;

/** Percent-encoding, as RFC 3986 defines it. */
final class Percent {
    private static final String UNRESERVED = "-._~";
    private static final String DELIMITERS = UNRESERVED + "!$&'()*+,;=:@/?";
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private Percent() {}

    /** Text as one name or value of a query string. */
    static String component(String text) {
        return encode(text, UNRESERVED, false);
    }

    /** Text as one path segment, which is never {@code .} or {@code ..}. */
    static String segment(String text) {
        return isDots(text) ? text.replace(".", "%2E") : component(text);
    }

    /** Whether the text means "here" or "one up" in a path. */
    static boolean isDots(String text) {
        return text.equals(".") || text.equals("..");
    }

    /** A path or query as a person typed it: delimiters and escapes stay, and the rest is made legal. */
    static String literal(String text) {
        return encode(text, DELIMITERS, true);
    }

    /** Undoes {@link #segment} on legal URL text. A plus sign stays one. */
    static String decode(String raw) {
        return URLDecoder.decode(raw.replace("+", "%2B"), UTF_8);
    }

    private static String encode(String text, String allowed, boolean keepEscapes) {
        if (!UTF_8.newEncoder().canEncode(text)) {
            throw new IllegalArgumentException("Text with an unpaired surrogate cannot be part of a URL");
        }
        byte[] bytes = text.getBytes(UTF_8);
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < bytes.length; i++) {
            byte b = bytes[i];
            if ((b > 0 && Character.isLetterOrDigit(b))
                    || allowed.indexOf(b) >= 0
                    || (keepEscapes && isEscape(bytes, i))) {
                out.append((char) b);
            } else {
                out.append('%').append(HEX.toHexDigits(b));
            }
        }
        return out.toString();
    }

    private static boolean isEscape(byte[] bytes, int at) {
        return bytes[at] == '%'
                && at + 2 < bytes.length
                && HexFormat.isHexDigit(bytes[at + 1])
                && HexFormat.isHexDigit(bytes[at + 2]);
    }
}
