package dev.typer.internal.cast;

import java.util.Collection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Counts the members of a set, or the keys of a map, that share a hash code. Java's tables sort colliding text and whole
 * numbers; for most other types each further collision is compared with all before it.
 */
final class Collisions {
    private static final int MOST = 256;
    private static final int SPREAD = 0x9E3779B9;

    static final String REFUSAL = "has more than " + MOST + " members with one hash code";

    private final Collection<?> members;
    private short[] counts = {};

    private Collisions(Collection<?> members) {
        this.members = members;
    }

    /** A counter for a table that is being filled, or null if its members need none. */
    static @Nullable Collisions in(Collection<?> members, Cast cast) {
        return cast instanceof StringCast || cast instanceof WholeCast ? null : new Collisions(members);
    }

    /** Notes a member that was just added, and says whether it was one too many. */
    boolean overflowsWith(@Nullable Object added) {
        if (members.size() <= MOST) {
            return false;
        } else if (members.size() <= counts.length) {
            return count(added);
        }
        counts = new short[Integer.highestOneBit(members.size()) * 2];
        return members.stream().anyMatch(this::count);
    }

    private boolean count(@Nullable Object member) {
        int slot = (Objects.hashCode(member) * SPREAD) >>> (Integer.numberOfLeadingZeros(counts.length) + 1);
        return ++counts[slot] > MOST;
    }
}
