package dev.typer.internal.schema;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.internal.codegen.Generator;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Builds each class's schema on first use. No lock is taken, since a definition runs users' code: threads that race
 * each build one, and all but one are dropped.
 */
public final class Schemas {
    private static final ThreadLocal<Set<Class<?>>> BUILDING = ThreadLocal.withInitial(HashSet::new);

    private static final ClassValue<Schema> OF_CLASSES = new ClassValue<>() {
        @Override
        protected Schema computeValue(Class<?> type) {
            // A static initializer may itself make a model of this class.
            initialize(type);
            if (!BUILDING.get().add(type)) {
                throw new IllegalStateException(
                        type.getSimpleName() + " is used by its own definition; use defaultFrom");
            }
            try {
                return new Schema(type.getSimpleName(), new ModelClass(type.asSubclass(Model.class)), null, List.of());
            } finally {
                BUILDING.get().remove(type);
            }
        }
    };

    private Schemas() {}

    /** The schema of a class, once it and all that it holds are known to have no fault. */
    public static Schema of(Class<? extends Model> type) {
        return verified(unverified(type));
    }

    /** For a type that another holds, and that is verified along with that one. */
    public static Schema unverified(Class<? extends Model> type) {
        return OF_CLASSES.get(type == Model.class ? PlainModel.class : Generator.declaredClass(type));
    }

    public static Schema extend(Schema base, String name, Consumer<Definition<Model>> definition) {
        List<Consumer<Definition<Model>>> all = new ArrayList<>(base.extensions);
        all.add(definition);
        return verified(new Schema(name, base.declared, base, all));
    }

    private static Schema verified(Schema schema) {
        if (!schema.verified) {
            Verifier.verify(schema);
        }
        return schema;
    }

    static boolean isBeingBuilt(Class<?> type) {
        return BUILDING.get().contains(type);
    }

    public static void initialize(Class<?> type) {
        try {
            Class.forName(type.getName(), true, type.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
