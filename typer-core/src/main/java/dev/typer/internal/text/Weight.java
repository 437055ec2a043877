package dev.typer.internal.text;

import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * Estimates the bytes that JSON takes in memory as a tree. Its size alone does not say: an object with a few short
 * values takes ten times its text. An instance weighs UTF-8 text piece by piece, without parsing it.
 */
public final class Weight {
    private static final int PER_TOKEN = 48;

    private long bytes;
    private long tokens;
    private long stringMemory;
    private long characters;
    private boolean inString;
    private boolean inWord;
    private boolean escaped;

    /** Whether the current string may have a character beyond Latin-1, which doubles what Java needs for all of it. */
    private boolean wide;

    public static long of(JsonNode node) {
        if (node.isString()) {
            return PER_TOKEN + of(node.stringValue());
        }
        long weight = node.isContainer() ? 2 * PER_TOKEN : PER_TOKEN;
        if (node.isObject()) {
            for (Map.Entry<String, JsonNode> member : node.properties()) {
                weight += PER_TOKEN + member.getKey().length() + of(member.getValue());
            }
        } else if (node.isArray()) {
            for (JsonNode item : node) {
                weight += of(item);
            }
        } else if (node.isBigDecimal() || node.isBigInteger()) {
            weight += node.decimalValue().precision();
        }
        return weight;
    }

    /** The larger of a string's size in memory and in JSON. */
    private static long of(String text) {
        long written = text.length();
        int bits = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= 0x80 || c < ' ') {
                bits |= c;
                written += c >= 0x800 ? 2 : c >= 0x80 || c == '\n' || c == '\r' || c == '\t' ? 1 : 5;
            }
        }
        return Math.max(written, bits > 0xFF ? 2L * text.length() : 0);
    }

    public static Weight ofText(byte[] utf8) {
        Weight weight = new Weight();
        weight.add(utf8, utf8.length);
        return weight;
    }

    /** Weighs the next piece of the text. */
    public void add(byte[] utf8, int length) {
        bytes += length;
        for (int i = 0; i < length; i++) {
            int b = utf8[i] & 0xFF;
            if (inString) {
                addToString(b);
            } else {
                boolean word = b > ' ' && b != '"' && b != ',' && b != ':' && (b | 0x20) != '{' && (b | 0x20) != '}';
                tokens += word ? (inWord ? 0 : 1) : (b > ' ' && b != ',' && b != ':' ? 1 : 0);
                inWord = word;
                inString = b == '"';
            }
        }
    }

    private void addToString(int b) {
        if (escaped) {
            escaped = false;
            wide |= b == 'u';
        } else if (b == '"') {
            stringMemory += wide ? 2 * characters : characters;
            characters = 0;
            inString = false;
            wide = false;
        } else {
            escaped = b == '\\';
            wide |= b >= 0xC4;
            characters += b < 0x80 ? 1 : b < 0xC0 ? 0 : b < 0xF0 ? 1 : 2;
        }
    }

    /** The keys, values and brackets so far. */
    public long tokens() {
        return tokens;
    }

    /** The weight of the text so far. */
    public long total() {
        return Math.max(bytes, stringMemory) + PER_TOKEN * tokens;
    }
}
