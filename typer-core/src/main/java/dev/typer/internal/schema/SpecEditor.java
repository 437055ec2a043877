package dev.typer.internal.schema;

import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** The hidden part of {@link dev.typer.schema.AttributeChain}. */
public abstract class SpecEditor<S> {
    private @Nullable JavaType type;
    private Consumer<Spec> edits = spec -> {};

    protected SpecEditor() {}

    /** Applies a change, to this or to a copy. */
    protected abstract S edit(Consumer<Spec> change);

    protected final void declare(JavaType declaredType, Consumer<Spec> declaredEdits) {
        type = declaredType;
        edits = declaredEdits;
    }

    protected static JavaType type(SpecEditor<?> reusable) {
        return Objects.requireNonNull(reusable.type);
    }

    protected static Consumer<Spec> edits(SpecEditor<?> reusable) {
        return reusable.edits;
    }

    /** The spec of a new attribute of a reusable type. */
    static Spec specOf(String name, SpecEditor<?> reusable) {
        Spec spec = new Spec(name, type(reusable));
        reusable.edits.accept(spec);
        return spec;
    }
}
