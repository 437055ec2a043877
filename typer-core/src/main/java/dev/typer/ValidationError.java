package dev.typer;

import dev.typer.internal.text.Texts;

/**
 * One fault in a tree or in its input.
 *
 * @param pointer the RFC 6901 JSON Pointer of the place, in JSON names; empty for the node itself
 * @param message the cause, worded to stand beside the field
 * @param code the kind of fault: a constant of this class, or the simple name of a Jakarta constraint
 */
public record ValidationError(String pointer, String message, String code) implements java.io.Serializable {
    /** A required attribute is empty. */
    public static final String REQUIRED = "required";
    /** A check or a model's own validation failed. */
    public static final String CHECK = "check";
    /** A value does not fit the attribute's type. */
    public static final String TYPE = "type";
    /** A key names no attribute. */
    public static final String UNKNOWN = "unknown";
    /** A key or an id is repeated. */
    public static final String DUPLICATE = "duplicate";
    /** A reference has no target. */
    public static final String DANGLING = "dangling";
    /**
     * Another record has the same value in a {@linkplain dev.typer.annotation.Unique unique} attribute.
     *
     * @since 0.2.0
     */
    public static final String UNIQUE = "unique";

    /**
     * A record cannot be deleted, because another {@linkplain dev.typer.annotation.OnDelete#RESTRICT refers to it}.
     *
     * @since 0.2.0
     */
    public static final String REFERENCED = "referenced";

    /** A patch is ill-formed or too large, or names a place that does not exist. */
    public static final String PATCH = "patch";
    /** A patch's {@code test} operation failed. */
    public static final String TEST = "test";

    /** Creates the error of a failed check. */
    public ValidationError(String pointer, String message) {
        this(pointer, message, CHECK);
    }

    @Override
    public String toString() {
        return pointer.isEmpty() ? message : Texts.printable(pointer) + ": " + message;
    }
}
