package dev.typer.internal.reference;

import dev.typer.Model;
import dev.typer.ModelCollection;
import org.jspecify.annotations.Nullable;

/** Finds the collection that a model's reference points into. */
@FunctionalInterface
public interface Master {
    @Nullable
    ModelCollection<?> find(Model holder);
}
