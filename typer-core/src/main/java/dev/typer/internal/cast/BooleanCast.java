package dev.typer.internal.cast;

import dev.typer.internal.text.Texts;
import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

public final class BooleanCast implements PrimitiveCast {
    @Override
    public Object read(Source in, @Nullable Object current) {
        JsonToken token = in.parser.currentToken();
        if (token.isBoolean()) {
            return token == JsonToken.VALUE_TRUE;
        } else if (!token.isScalarValue()) {
            return in.expected("true or false");
        }
        String text = in.parser.getString();
        if (token.isNumeric()) {
            if (!(Numbers.read(in) instanceof BigDecimal number)) {
                return REJECTED;
            }
            text = number.signum() == 0 ? "0" : number.compareTo(BigDecimal.ONE) == 0 ? "1" : text;
        }
        return switch (Texts.strip(text).toLowerCase(Locale.ROOT)) {
            case "" -> BLANK;
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> {
                in.warn(in.shown() + " is not true or false");
                yield true;
            }
        };
    }

    @Override
    public Object blank(Source in) {
        return false;
    }

    @Override
    public void write(Object value, Sink out) {
        out.json.writeBoolean((Boolean) value);
    }

    @Override
    public boolean fits(Object value) {
        return value instanceof Boolean;
    }

    @Override
    public boolean isPlain(JsonParser parser) {
        return parser.currentToken().isBoolean();
    }

    @Override
    public long readBits(JsonParser parser) {
        return parser.currentToken() == JsonToken.VALUE_TRUE ? 1 : 0;
    }

    @Override
    public void writeBits(long bits, JsonGenerator out) {
        out.writeBoolean(bits != 0);
    }
}
