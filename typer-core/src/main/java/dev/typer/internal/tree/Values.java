package dev.typer.internal.tree;

import org.jspecify.annotations.Nullable;

/** The one unchecked cast, for values whose type an attribute's definition guarantees. */
public final class Values {
    private Values() {}

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
    public static <T extends @Nullable Object> T unchecked(@Nullable Object value) {
        return (T) value;
    }
}
