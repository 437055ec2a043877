package dev.typer.internal.collection;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Subset;
import dev.typer.annotation.SortedBy;
import dev.typer.internal.event.Failures;
import dev.typer.internal.schema.JacksonAnnotations;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Schemas;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Nodes;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.type.TypeFactory;

/** Makes collections, of Typer's classes and of users' own. */
public final class CollectionClasses {
    private static final ClassValue<Declared> DECLARED = new ClassValue<>() {
        @Override
        protected Declared computeValue(Class<?> type) {
            Class<? extends Model> item =
                    Spec.itemClass(TypeFactory.createDefaultInstance().constructType(type));
            Constructor<?> constructor = Arrays.stream(type.getDeclaredConstructors())
                    .filter(made -> made.getParameterCount() == 0 && !Modifier.isAbstract(type.getModifiers()))
                    .filter(Constructor::trySetAccessible)
                    .findFirst()
                    .orElse(null);
            JacksonAnnotations.warnOfAll(type);
            SortedBy sorted = type.getAnnotation(SortedBy.class);
            return new Declared(item, constructor, sorted == null ? List.of() : List.of(sorted.value()));
        }
    };

    private static final Map<Class<?>, Supplier<ModelCollection<?>>> BUILT_IN = new ConcurrentHashMap<>();

    private record Declared(
            Class<? extends Model> item, @Nullable Constructor<?> constructor, List<String> sortedBy) {}

    private CollectionClasses() {}

    /** Lets Typer's own classes keep their constructors to themselves. */
    public static void provide(Class<?> type, Supplier<ModelCollection<?>> constructor) {
        BUILT_IN.put(type, constructor);
    }

    /** The type of the models that a collection class names. */
    public static Schema itemSchema(Class<?> type) {
        return Schemas.of(DECLARED.get(type).item);
    }

    /** Applies what a user's collection class declares to an instance that is being constructed. */
    public static void declare(Items items, Class<?> type) {
        Declared declared = DECLARED.get(type);
        items.declare(Schemas.of(declared.item));
        if (!declared.sortedBy.isEmpty() && declared.item != Model.class) {
            items.extras().comparator = Orders.by(items.schema(), declared.sortedBy);
        }
    }

    /** Makes collections under construction. Throws an {@link IllegalArgumentException} for a class that will not do. */
    public static Supplier<ModelCollection<?>> factory(
            Class<?> wanted, Schema schema, Membership membership, @Nullable Comparator<Model> order) {
        Class<?> type = wanted == ModelCollection.class && membership.owns() && schema.listClass != null
                ? schema.listClass
                : wanted;
        boolean own = type == ModelCollection.class || type == Subset.class;
        Supplier<ModelCollection<?>> constructor = own ? builtIn(type) : custom(type);
        List<String> sortedBy = own ? List.of() : DECLARED.get(type).sortedBy;
        Comparator<Model> comparator = order != null || sortedBy.isEmpty() ? order : Orders.by(schema, sortedBy);
        return () -> {
            ModelCollection<?> list = constructor.get();
            Items items = Nodes.items(list);
            items.declare(schema);
            items.membership = membership;
            if (comparator != null) {
                items.extras().comparator = comparator;
            }
            Nodes.set(list, items.size() == 0 ? Flags.BUILDING | Flags.NEWBORN : Flags.BUILDING);
            return list;
        };
    }

    private static Supplier<ModelCollection<?>> builtIn(Class<?> type) {
        Schemas.initialize(type);
        return Objects.requireNonNull(BUILT_IN.get(type));
    }

    private static Supplier<ModelCollection<?>> custom(Class<?> type) {
        Constructor<?> constructor = DECLARED.get(type).constructor;
        if (constructor == null) {
            throw new IllegalArgumentException(
                    type.getSimpleName() + " cannot be made; make it a concrete, static class"
                            + " with a constructor that takes no arguments");
        }
        return () -> {
            try {
                return (ModelCollection<?>) constructor.newInstance();
            } catch (InvocationTargetException e) {
                throw Failures.rethrow(e.getTargetException());
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        };
    }
}
