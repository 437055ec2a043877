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

    /** Whether a stored value is mutable, so that {@link #expose} copies it. */
    default boolean copiesOnRead() {
        return false;
    }

    /** The value to hand out for a stored one, safe from the taker's edits. */
    default Object expose(Object value) {
        return copiesOnRead() ? adopt(value) : value;
    }

    /** Whether a value can hold objects of any class, so that two equal values need not be interchangeable. */
    default boolean holdsObjects() {
        return false;
    }

    /** What this type has in place of null, as an {@code Optional} has its empty value; null for most types. */
    default @Nullable Object absent() {
        return null;
    }

    /** The value for another model to hold. */
    default Object copy(Object value, Config config) {
        return value;
    }

    /** Whether a value given in code needs no cast. Generic types always do, for their elements' sake. */
    boolean fits(Object value);
}
