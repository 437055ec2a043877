package dev.typer.internal.reference;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ValidationError;
import dev.typer.internal.cast.Ids;
import dev.typer.internal.config.Config;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the ids of an input that have no target. */
public final class Dangling {
    private Dangling() {}

    /**
     * An id that an input gave, and where. The suppliers are asked once the whole input has been read.
     *
     * @param master the collection that a reference with a path points into
     * @param holder the model that has the reference if that has no path, and otherwise null
     */
    public record Reference(
            String pointer,
            Object entry,
            Schema target,
            Supplier<@Nullable ModelCollection<?>> master,
            Supplier<@Nullable Model> holder,
            boolean secret) {}

    public static List<ValidationError> find(List<Reference> references, int most) {
        List<ValidationError> errors = new ArrayList<>(0);
        Map<Schema, Set<Object>> stored = findAtEndpoints(references);
        for (int i = 0; i < references.size() && errors.size() < most; i++) {
            Reference reference = references.get(i);
            Object id = References.idOf(reference.entry);
            if (id != null && !hasTarget(reference, id, stored)) {
                errors.add(error(reference.pointer, reference.target, id, reference.secret));
            }
        }
        return errors;
    }

    public static ValidationError error(String pointer, Schema target, Object id, boolean secret) {
        String shown = secret ? "this id" : "the id " + Texts.quote(String.valueOf(Ids.text(id)));
        return new ValidationError(pointer, "no " + target.name + " has " + shown, ValidationError.DANGLING);
    }

    private static boolean hasTarget(Reference reference, Object id, Map<Schema, Set<Object>> stored) {
        if (reference.holder.get() != null) {
            return stored.getOrDefault(reference.target, Set.of()).contains(References.keyOf(reference.target, id));
        }
        ModelCollection<?> master = reference.master.get();
        return References.resolve(reference.entry, master) != null
                || (master != null && Config.loader().lookUp(master, id));
    }

    /** The keys of the targets that exist, for the references that have no path. It takes one call for each type. */
    private static Map<Schema, Set<Object>> findAtEndpoints(List<Reference> references) {
        Map<Schema, Set<Object>> found = new HashMap<>();
        references.stream()
                .filter(reference -> reference.holder.get() != null)
                .collect(Collectors.groupingBy(Reference::target))
                .forEach((type, group) -> {
                    List<Object> ids = group.stream()
                            .flatMap(reference -> Stream.ofNullable(References.idOf(reference.entry)))
                            .toList();
                    found.put(
                            type,
                            Config.loader()
                                    .load(
                                            type,
                                            ids,
                                            Objects.requireNonNull(
                                                    group.get(0).holder.get()))
                                    .stream()
                                    .flatMap(model ->
                                            Stream.ofNullable(type.ids().key(model.id())))
                                    .collect(Collectors.toSet()));
                });
        return found;
    }
}
