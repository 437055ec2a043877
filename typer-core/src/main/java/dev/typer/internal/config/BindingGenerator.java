package dev.typer.internal.config;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.util.JsonGeneratorDelegate;

/** One of Typer's own generators, which have no mapper, made able to write the objects that a serializer hands it. */
final class BindingGenerator extends JsonGeneratorDelegate {
    private final Binder binder;

    BindingGenerator(JsonGenerator out, Binder binder) {
        super(out);
        this.binder = binder;
    }

    @Override
    public JsonGenerator writePOJO(@Nullable Object value) {
        if (value == null) {
            return writeNull();
        }
        binder.write(value, null, delegate);
        return this;
    }

    @Override
    public JsonGenerator writeTree(tools.jackson.core.@Nullable TreeNode tree) {
        return writePOJO(tree);
    }
}
