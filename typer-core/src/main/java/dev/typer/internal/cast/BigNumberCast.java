package dev.typer.internal.cast;

import dev.typer.Limits;
import dev.typer.internal.text.Bounds;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

final class BigNumberCast implements Cast {
    private final boolean whole;

    BigNumberCast(boolean whole) {
        this.whole = whole;
    }

    @Override
    public Object read(Source in, @Nullable Object current) {
        return whole ? Numbers.readWhole(in, 0) : Numbers.read(in);
    }

    @Override
    public void write(Object value, Sink out) {
        Limits limits = out.config.limits;
        if (value instanceof BigInteger number && Bounds.fits(number, limits)) {
            out.json.writeNumber(number);
        } else if (value instanceof BigDecimal number && Bounds.fits(number, limits)) {
            out.json.writeNumber(number);
        } else {
            throw Sink.unreadable("A number " + Bounds.beyond(limits), null);
        }
    }

    @Override
    public boolean fits(Object value) {
        return whole ? value instanceof BigInteger : value instanceof BigDecimal;
    }
}
