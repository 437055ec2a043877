package dev.typer.endpoints.internal.file;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Names a record's file {@code POSITION.KEY.json}. The position keeps creation order, and keeps clear of the names that
 * Windows reserves. The key spells the id in lower-case ASCII, so that no file system takes two ids for one.
 */
final class FileNames {
    static final Pattern PATTERN = Pattern.compile("([0-9]{1,18})\\.([a-z0-9_%~-]+)\\.json");

    private static final int LONGEST_KEY = 100;
    private static final int KEPT_OF_A_LONG_KEY = 35;

    private FileNames() {}

    static String name(long position, String key) {
        return String.format(Locale.ROOT, "%08d.%s.json", position, key);
    }

    static String key(String id) {
        byte[] bytes = id.getBytes(StandardCharsets.UTF_8);
        StringBuilder key = new StringBuilder();
        for (byte b : bytes) {
            if ((b >= 'a' && b <= 'z') || (b >= '0' && b <= '9') || b == '-' || b == '_') {
                key.append((char) b);
            } else {
                key.append('%').append(HexFormat.of().toHexDigits(b));
            }
        }
        return key.length() <= LONGEST_KEY ? key.toString() : key.substring(0, KEPT_OF_A_LONG_KEY) + '~' + hash(bytes);
    }

    /** The id that a key spells; empty if the key was cut short or is misspelt. */
    static String id(String key) {
        try {
            String id = URLDecoder.decode(key, StandardCharsets.UTF_8);
            return key(id).equals(key) ? id : "";
        } catch (IllegalArgumentException misspelt) {
            return "";
        }
    }

    /** Whether a file claims to be a record. Hidden files and editors' backups do not. */
    static boolean isRecord(String name) {
        return !name.startsWith(".") && name.toLowerCase(Locale.ROOT).endsWith(".json");
    }

    private static String hash(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java platform has SHA-256", impossible);
        }
    }
}
