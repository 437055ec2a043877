package dev.typer.internal.cast;

import dev.typer.internal.text.IsoDates;
import dev.typer.internal.text.Texts;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

public final class InstantCast implements Cast {
    @Override
    public Object read(Source in, @Nullable Object current) {
        JsonParser parser = in.parser;
        if (parser.currentToken().isNumeric()) {
            Object millis = Numbers.readWhole(in, Long.MAX_VALUE);
            return millis instanceof BigInteger number ? ofMillis(in, number.longValue()) : millis;
        } else if (parser.currentToken() != JsonToken.VALUE_STRING) {
            return TextCast.notADate(in, "a date; use ISO 8601");
        }
        Object usual = readUsual(parser, current);
        if (usual != null) {
            return usual;
        }
        String text = Texts.strip(parser.getString());
        try {
            return text.isEmpty() ? BLANK : DateTexts.instant(text, in.config.zone);
        } catch (DateTimeException | NumberFormatException | ArithmeticException e) {
            boolean seconds = EpochTimes.looksLikeSeconds(EpochTimes.numberIn(text));
            return TextCast.notADate(in, "a date; use ISO 8601" + (seconds ? ", or " + EpochTimes.USE_SECONDS : ""));
        }
    }

    private static Instant ofMillis(Source in, long millis) {
        Instant time = Instant.ofEpochMilli(millis);
        EpochTimes.checkMillis(in, "", time);
        return time;
    }

    /** The value if it is in the form that is written, and {@code current} itself if it equals that; else null. */
    public @Nullable Object readUsual(JsonParser parser, @Nullable Object current) {
        if (parser.currentToken() != JsonToken.VALUE_STRING) {
            return null;
        }
        Instant usual =
                IsoDates.parse(parser.getStringCharacters(), parser.getStringOffset(), parser.getStringLength());
        return usual != null && usual.equals(current) ? current : usual;
    }

    @Override
    public void write(Object value, Sink out) {
        if (IsoDates.format((Instant) value, out.scratch)) {
            out.json.writeString(out.scratch, 0, IsoDates.LENGTH);
        } else {
            out.json.writeString(IsoDates.format(value));
        }
    }

    @Override
    public Object initial() {
        return Instant.ofEpochMilli(System.currentTimeMillis());
    }

    @Override
    public boolean fits(Object value) {
        return value instanceof Instant;
    }
}
