package dev.typer.internal.record;

import java.util.concurrent.ThreadLocalRandom;

/**
 * A set of ids that takes 11 to 16 bytes for each, since it keeps only a 64-bit hash. With a million ids, two share a hash
 * in one set of 37 million. The hash has a random seed, so nobody can choose ids that do.
 */
public final class IdSet {
    private static final long EMPTY = 0;
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    private final long seed = ThreadLocalRandom.current().nextLong();
    private long[] slots = new long[8];
    private int size;

    static long hash(long seed, String text) {
        long hash = seed ^ text.length();
        for (int i = 0; i <= text.length(); i++) {
            hash = (hash ^ (i < text.length() ? text.charAt(i) : 0)) * MIXER;
            hash ^= hash >>> 29;
        }
        return hash == EMPTY ? 1 : hash;
    }

    public boolean contains(String id) {
        return slots[slotOf(hash(seed, id))] != EMPTY;
    }

    /** Returns whether the id is new. */
    public boolean add(String id) {
        long hash = hash(seed, id);
        int slot = slotOf(hash);
        if (slots[slot] != EMPTY) {
            return false;
        }
        slots[slot] = hash;
        if (++size > slots.length / 4 * 3) {
            long[] former = slots;
            slots = new long[former.length + former.length / 2];
            for (long kept : former) {
                if (kept != EMPTY) {
                    slots[slotOf(kept)] = kept;
                }
            }
        }
        return true;
    }

    /** Returns whether the id was there. */
    public boolean remove(String id) {
        int slot = slotOf(hash(seed, id));
        if (slots[slot] == EMPTY) {
            return false;
        }
        slots[slot] = EMPTY;
        size--;
        // The hashes behind the gap may have been pushed past it, and are placed again.
        for (int at = (slot + 1) % slots.length; slots[at] != EMPTY; at = (at + 1) % slots.length) {
            long moved = slots[at];
            slots[at] = EMPTY;
            slots[slotOf(moved)] = moved;
        }
        return true;
    }

    /** The slot that has the hash, or else the empty one where it belongs. */
    private int slotOf(long hash) {
        int slot = (int) ((hash >>> 1) % slots.length);
        while (slots[slot] != EMPTY && slots[slot] != hash) {
            slot = (slot + 1) % slots.length;
        }
        return slot;
    }

    public int size() {
        return size;
    }

    public long bytes() {
        return (long) Long.BYTES * slots.length;
    }
}
