package dev.typer.internal.reference;

import dev.typer.ModelCollection;
import dev.typer.ValidationError;
import dev.typer.internal.cast.Ids;
import dev.typer.internal.config.Config;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the ids of an input that have no target. */
public final class Dangling {
    private Dangling() {}

    /** An id that an input gave, and where. */
    public record Reference(
            String pointer,
            Object entry,
            Schema target,
            Supplier<@Nullable ModelCollection<?>> master,
            boolean secret) {}

    public static List<ValidationError> find(List<Reference> references, int most) {
        List<ValidationError> errors = new ArrayList<>(0);
        for (int i = 0; i < references.size() && errors.size() < most; i++) {
            Reference reference = references.get(i);
            ModelCollection<?> master = reference.master.get();
            Object id = References.idOf(reference.entry);
            if (id != null
                    && References.resolve(reference.entry, master) == null
                    && (master == null || !Config.loader().lookUp(master, id))) {
                String shown = reference.secret ? "this id" : "the id " + Texts.quote(String.valueOf(Ids.text(id)));
                errors.add(new ValidationError(
                        reference.pointer, "no " + reference.target.name + " has " + shown, ValidationError.DANGLING));
            }
        }
        return errors;
    }
}
