package dev.typer.internal.validation;

import dev.typer.internal.attribute.Attribute;
import org.jspecify.annotations.Nullable;

/**
 * A node's own fault. It names no place, so it stays true when the node moves.
 *
 * @param attribute null for the node as a whole
 * @param below the rest of the pointer, inside the attribute's value
 */
public record Fault(@Nullable Attribute attribute, String below, String message, String code) {}
