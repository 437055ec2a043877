package dev.typer.internal.sync;

import dev.typer.Model;

/** Saves and destroys a model. */
public final class Writes {
    private Writes() {}

    public static Call<?> save(Model model, boolean changesOnly) {
        return new Call<>(model, true, () -> new Save(model, changesOnly));
    }

    public static Call<?> destroy(Model model) {
        return new Call<>(model, true, () -> new Destroy(model));
    }
}
