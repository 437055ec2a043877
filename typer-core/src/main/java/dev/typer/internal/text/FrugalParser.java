package dev.typer.internal.text;

import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.util.JsonParserDelegate;

/**
 * Reads strings in pieces. Jackson builds a string by way of two copies, one of them at two bytes a character, so one of
 * 16 MB takes 64 MB and more. Here it takes twice its size. This is slower, and so is only for text that is large for
 * the heap.
 */
public final class FrugalParser extends JsonParserDelegate {
    private static final long LARGE_TEXT = Runtime.getRuntime().maxMemory() / 128;

    /** The current token's string, which the underlying parser gives only once. */
    private @Nullable String string;

    FrugalParser(JsonParser parser) {
        super(parser);
    }

    /** The parser to use for a text of that many bytes. */
    public static JsonParser ifLarge(JsonParser parser, long length) {
        return length > LARGE_TEXT ? new FrugalParser(parser) : parser;
    }

    @Override
    public @Nullable String getString() {
        if (currentToken() != JsonToken.VALUE_STRING) {
            return delegate.getString();
        } else if (string == null) {
            Pieces pieces = new Pieces();
            JacksonVersions.readString(delegate, pieces);
            string = pieces.all.size() == 1 ? pieces.all.get(0) : String.join("", pieces.all);
        }
        return string;
    }

    private boolean isAtString() {
        return currentToken() == JsonToken.VALUE_STRING;
    }

    @Override
    public int getStringLength() {
        return isAtString() ? Objects.requireNonNull(getString()).length() : delegate.getStringLength();
    }

    @Override
    public char[] getStringCharacters() {
        return isAtString() ? Objects.requireNonNull(getString()).toCharArray() : delegate.getStringCharacters();
    }

    @Override
    public int getStringOffset() {
        return isAtString() ? 0 : delegate.getStringOffset();
    }

    @Override
    public @Nullable JsonToken nextToken() {
        string = null;
        return delegate.nextToken();
    }

    @Override
    public @Nullable String nextName() {
        string = null;
        return delegate.nextName();
    }

    private static final class Pieces extends Writer {
        final List<String> all = new ArrayList<>(1);

        @Override
        public void write(char[] characters, int offset, int length) {
            all.add(new String(characters, offset, length));
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    }
}
