package dev.typer.internal.tree;

import dev.typer.Model;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The key of a model that has no id. */
public record Identity(Model model) {
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Identity identity && identity.model == model;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(model);
    }

    /** A set that compares by identity. */
    public static <T> Set<T> setOf(Collection<? extends T> members) {
        Set<T> set = Collections.newSetFromMap(new IdentityHashMap<>(members.size()));
        set.addAll(members);
        return set;
    }
}
