package dev.typer.internal.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the encoding of JSON bytes, and refuses bytes that are not valid in it. */
public final class Encodings {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long HIGH_BITS = 0x8080808080808080L;
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");

    private Encodings() {}

    /** A byte-order mark or the zero bytes of a wide encoding win over the declared charset; the default is UTF-8. */
    public static Charset detect(byte[] bytes, @Nullable Charset declared) {
        int first = at(bytes, 0);
        int second = at(bytes, 1);
        if (first == 0xEF && second == 0xBB && at(bytes, 2) == 0xBF) {
            return StandardCharsets.UTF_8;
        }
        if (first == 0 && second == 0) {
            return UTF_32BE;
        }
        if (first == 0 || (first == 0xFE && second == 0xFF)) {
            return StandardCharsets.UTF_16BE;
        }
        if (second == 0 || (first == 0xFF && second == 0xFE)) {
            return at(bytes, 2) == 0 && at(bytes, 3) == 0 ? UTF_32LE : StandardCharsets.UTF_16LE;
        }
        return declared == null ? StandardCharsets.UTF_8 : declared;
    }

    /** Decodes strictly, and drops a byte-order mark. */
    public static String decode(byte[] bytes, Charset charset) {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate((int) (bytes.length * (double) decoder.maxCharsPerByte()) + 1);
        boolean failed =
                decoder.decode(in, out, true).isError() || decoder.flush(out).isError();
        String text = withoutMark(out.flip().toString());
        if (failed) {
            String reason = String.format(
                    Locale.ROOT,
                    "the byte 0x%02X is not valid %s; save the text as UTF-8, or declare its charset",
                    at(bytes, in.position()),
                    charset.name());
            throw Syntax.at(text, text.length(), reason);
        }
        return text;
    }

    static String withoutMark(String text) {
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** Jackson lets overlong forms and surrogates through, so UTF-8 is checked here first, without a copy. */
    static void requireUtf8(byte[] bytes) {
        int ascii = 0;
        while (ascii + Long.BYTES <= bytes.length && ((long) LONGS.get(bytes, ascii) & HIGH_BITS) == 0) {
            ascii += Long.BYTES;
        }
        ByteBuffer in = ByteBuffer.wrap(bytes, ascii, bytes.length - ascii);
        CharBuffer scratch = CharBuffer.allocate(Math.min(in.remaining() + 2, 4096));
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        CoderResult result;
        do {
            result = decoder.decode(in, scratch.clear(), true);
        } while (result.isOverflow());
        if (result.isError()) {
            decode(bytes, StandardCharsets.UTF_8);
        }
    }

    private static int at(byte[] bytes, int index) {
        return index < bytes.length ? bytes[index] & 0xFF : -1;
    }
}
