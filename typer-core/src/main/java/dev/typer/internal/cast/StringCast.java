package dev.typer.internal.cast;

import dev.typer.internal.text.TreeParser;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

public final class StringCast implements Cast {
    @Override
    public Object read(Source in, @Nullable Object current) {
        return in.parser.currentToken().isScalarValue() ? in.parser.getString() : in.expected("text");
    }

    /** The value if it is in the form that is written, and {@code current} itself if it equals that; else null. */
    public @Nullable Object readUsual(JsonParser parser, @Nullable Object current) {
        if (parser.currentToken() != JsonToken.VALUE_STRING) {
            return null;
        }
        return current instanceof String known && isAt(parser, known) ? known : parser.getString();
    }

    /** Most of a merge repeats what is there, and comparing costs less than allocating. */
    private static boolean isAt(JsonParser parser, String known) {
        if (parser instanceof TreeParser || parser.getStringLength() != known.length()) {
            return false;
        }
        char[] text = parser.getStringCharacters();
        int offset = parser.getStringOffset();
        for (int i = 0; i < known.length(); i++) {
            if (text[offset + i] != known.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void write(Object value, Sink out) {
        out.json.writeString((String) value);
    }

    @Override
    public Object initial() {
        return "";
    }

    @Override
    public boolean fits(Object value) {
        return value instanceof String;
    }
}
