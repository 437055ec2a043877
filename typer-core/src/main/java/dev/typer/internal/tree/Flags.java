package dev.typer.internal.tree;

/** The bits of a node's state. */
public final class Flags {
    /** Under construction: writes are neither journalled nor announced. */
    public static final int BUILDING = 1;
    /** Made by a reader and not yet handed to anyone, so adopting it needs no checks. */
    public static final int NEWBORN = 1 << 1;
    /** Its {@code change} event is held back by a running transaction. */
    public static final int OPEN = 1 << 2;
    /** Owes a {@code change} event. */
    public static final int DIRTY = 1 << 3;
    /** Its own faults are cached. */
    public static final int CHECKED = 1 << 4;
    /** It and everything below it is known to be valid. */
    public static final int CLEAN = 1 << 5;

    public static final int DISPOSED = 1 << 6;
    /** Some getter needs more than its field. */
    public static final int INDIRECT = 1 << 7;
    /** A stand-in that only notes which getter is called. */
    public static final int PROBE = 1 << 8;

    /** Has been in a store's tree, so other threads may know it. */
    public static final int SHARED = 1 << 9;

    /** A running transaction has written one of this shared model's fields. */
    public static final int UNCOMMITTED = 1 << 10;

    /** Its id came from a client, and code has not assigned one since. */
    public static final int ID_FROM_CLIENT = 1 << 11;

    /** Was read whole from a client's input, and so lacks the secrets and read-only values of any stored twin. */
    public static final int FROM_CLIENT = 1 << 12;

    /** Set only while a splice works out which models stay. */
    public static final int MARKED = 1 << 14;

    private Flags() {}
}
