package dev.typer.internal.cast;

import dev.typer.internal.text.IsoDates;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

final class InstantCast implements Cast {
    private static final Pattern MICROSOFT = Pattern.compile("/Date\\((-?\\d{1,18})(?:[+-]\\d{4})?\\)/");

    @Override
    public Object read(Source in, @Nullable Object current) {
        JsonParser parser = in.parser;
        if (parser.currentToken().isNumeric()) {
            Object millis = Numbers.readWhole(in, Long.MAX_VALUE);
            return millis instanceof BigInteger number ? Instant.ofEpochMilli(number.longValue()) : millis;
        } else if (parser.currentToken() != JsonToken.VALUE_STRING) {
            return TextCast.notADate(in, "a date; use ISO 8601");
        }
        Instant usual =
                IsoDates.parse(parser.getStringCharacters(), parser.getStringOffset(), parser.getStringLength());
        if (usual != null) {
            return usual;
        }
        String text = parser.getString().strip();
        try {
            return text.isEmpty() ? BLANK : parse(text, in.config.zone);
        } catch (DateTimeException e) {
            return TextCast.notADate(in, "a date; use ISO 8601");
        }
    }

    private static Instant parse(String text, ZoneId zone) {
        Matcher microsoft = MICROSOFT.matcher(text);
        if (microsoft.matches()) {
            return Instant.ofEpochMilli(Long.parseLong(microsoft.group(1)));
        }
        return TextCast.zoned(text, zone).toInstant();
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
