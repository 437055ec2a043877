package dev.typer.annotation;

/**
 * What deleting a record does to the records that refer to it, much as {@code ON DELETE} does for a foreign key in SQL.
 *
 * <p>With any constant but {@link #NONE}, a write that adds an id with no target is refused, and no race between a write and a
 * delete leaves such an id. Both types need endpoints on one PostgreSQL data source, where a delete is one transaction, or
 * both on memory or files, where the referring records are changed first.
 *
 * @since 0.2.0
 */
public enum OnDelete {
    /** Nothing: the id stays, and reads as no target. */
    NONE,
    /** The delete fails with a {@link dev.typer.io.ConflictException}, and changes nothing. */
    RESTRICT,
    /** A single reference becomes null, and a subset loses the id. */
    CLEAR,
    /**
     * The referring record is deleted too. If the reference is inside an item of a collection in that record, only the item
     * is removed.
     */
    CASCADE
}
