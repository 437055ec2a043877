package dev.typer.internal.attribute;

import dev.typer.Model;
import dev.typer.internal.cast.ValueClass;
import dev.typer.internal.schema.Spec;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A Kotlin value class. The raw value is its content, which is also its JSON, and the exposed value is an instance. */
final class ValueClassAttribute extends ValueAttribute {
    private final ValueClass valueClass;

    ValueClassAttribute(int index, Spec spec, ValueClass valueClass) {
        super(index, spec);
        this.valueClass = valueClass;
    }

    @Override
    public boolean direct() {
        return false;
    }

    @Override
    public @Nullable Object expose(Model model, @Nullable Object raw) {
        return valueClass.wrap(super.expose(model, raw));
    }

    /** An instance cannot be edited, so there is no copy to watch. */
    @Override
    @Nullable
    Object exposed(Model model) {
        return expose(model, committed(model));
    }

    @Override
    Object adopt(Model model, Object given) {
        return super.adopt(model, Objects.requireNonNull(ValueClass.unwrap(given), name));
    }
}
