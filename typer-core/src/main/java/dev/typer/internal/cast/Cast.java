package dev.typer.internal.cast;

import dev.typer.internal.config.Config;
import org.jspecify.annotations.Nullable;

/** One row of the cast table. Casts are stateless and shared. */
public interface Cast {
    /** Returned by a read that has reported a type error. */
    Object REJECTED = new Object();

    /** Returned for blank text, which is null where null is expected. */
    Object BLANK = new Object();

    /**
     * Reads the value, other than null, that the parser is at, and leaves the parser at its last token.
     *
     * @param current the value so far, which may be returned if the input equals it
     */
    Object read(Source in, @Nullable Object current);

    void write(Object value, Sink out);

    /** What an attribute of this type starts with. */
    default @Nullable Object initial() {
        return null;
    }

    /** What blank text means where null is not expected. */
    default Object blank(Source in) {
        return in.reject("must not be blank");
    }

    /** The value to store for one given in code, safe from the giver's later edits. */
    default Object adopt(Object value) {
        return value;
    }

    /** Whether a stored value is mutable, and so is handed out through {@link #adopt} too. */
    default boolean copiesOnRead() {
        return false;
    }

    /** The value for another model to hold. */
    default Object copy(Object value, Config config) {
        return value;
    }

    /** Whether a value given in code needs no cast. Generic types always do, for their elements' sake. */
    boolean fits(Object value);
}
