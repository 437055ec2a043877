package dev.typer.internal.cast;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** An instant whose numbers are seconds.  */
final class EpochSecondsCast implements Cast {
    private final Cast instants = new InstantCast();

    @Override
    public Object read(Source in, @Nullable Object current) {
        BigDecimal number =
                in.parser.currentToken().isScalarValue() ? EpochTimes.numberIn(in.parser.getString()) : null;
        Object read = number == null ? instants.read(in, current) : EpochTimes.ofSeconds(number);
        if (read instanceof Instant time) {
            EpochTimes.checkSeconds(in, "", time);
        }
        return read == null ? in.reject(in.shown() + " is too many seconds for a date") : read;
    }

    @Override
    public void write(Object value, Sink out) {
        instants.write(value, out);
    }

    @Override
    public Object initial() {
        return Instant.now().truncatedTo(ChronoUnit.SECONDS);
    }

    @Override
    public boolean fits(Object value) {
        return instants.fits(value);
    }
}
