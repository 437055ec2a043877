package dev.typer.internal.reference;

import dev.typer.Model;
import dev.typer.ModelCollection;
import org.jspecify.annotations.Nullable;

/** Finds the collection that a model's reference points into. */
@FunctionalInterface
public interface Master {
    /** Stands for a reference with no path. It has no collection; {@link LoadedTargets} finds its targets. */
    Master ENDPOINT = holder -> null;

    @Nullable
    ModelCollection<?> find(Model holder);
}
