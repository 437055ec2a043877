package dev.typer.internal.cast;

import dev.typer.internal.tree.Bits;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;

/** A cast that can do its usual work on {@link Bits}, without boxing. */
public interface PrimitiveCast extends Cast {
    /** Whether the parser is at a value that {@link #readBits} takes with no warning. */
    boolean isPlain(JsonParser parser);

    long readBits(JsonParser parser);

    void writeBits(long bits, JsonGenerator out);
}
