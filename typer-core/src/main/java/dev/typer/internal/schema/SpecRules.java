package dev.typer.internal.schema;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.typer.Model;
import dev.typer.Subset;
import dev.typer.annotation.OnDelete;
import dev.typer.internal.cast.FunctionCast;
import dev.typer.internal.json.MapKeys;
import java.time.Instant;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.TypeFactory;

/** The faults that one attribute can have by itself. */
final class SpecRules {
    private static final Set<Class<?>> VERSIONS = Set.of(int.class, long.class, Integer.class, Long.class);

    private SpecRules() {}

    static void check(Spec spec, Consumer<String> faults) {
        BiConsumer<Boolean, String> rule = (broken, problem) -> {
            if (broken) {
                faults.accept(problem);
            }
        };
        boolean node = spec.isModel() || spec.isCollection();
        boolean map = spec.isModelMap();
        boolean subset = spec.type.isTypeOrSubTypeOf(Subset.class);
        boolean owned = node && spec.master == null && !spec.refTo && !spec.refsTo;

        rule.accept(
                !node && !map && holdsModels(spec.type),
                "models inside a " + spec.type.getRawClass().getSimpleName()
                        + " are not owned or observed; use a ModelCollection"
                        + (spec.type.isMapLikeType() ? ", or a Map whose values are the models themselves" : ""));
        rule.accept(
                map && !MapKeys.supports(spec.type.getKeyType()),
                "the key of a map of models must be text, a number, an enum or another single value; change its type");
        rule.accept(
                (owned || map) && !subset && spec.target == null && spec.modelClass() == Model.class,
                "does not say which model it holds; name a model class");
        rule.accept(
                (owned || map) && losesTypeArgument(spec),
                "the type argument of " + (node || map ? spec.modelClass().getSimpleName() : "")
                        + " would be lost; declare a subclass that names it");
        rule.accept(
                spec.master != null && !spec.subset && !spec.isModel(),
                "@MemberOf needs a model type; for many, use a Subset with @SubsetOf");
        rule.accept(spec.subset && !subset, "@SubsetOf needs the type Subset<M>; change the type");
        rule.accept(subset && !spec.subset && !spec.refTo, "a Subset needs its master; add @SubsetOf");
        rule.accept(spec.refTo && !node, "@RefTo needs a model or a collection; change the type");
        rule.accept(
                spec.refsTo && !spec.isCollection(), "@RefTo(items = true) needs a ModelCollection; change the type");
        rule.accept(spec.master != null && (spec.refTo || spec.refsTo), "is both an id reference and @RefTo; keep one");
        rule.accept(spec.id && (node || spec.type.isContainerType()), "an id must be a single value; change the type");
        rule.accept(spec.id && spec.bits, "a primitive id must be marked with @Id; add it, or use a boxed type");
        rule.accept(
                (spec.id || spec.version) && (spec.secret || spec.dontSave),
                "an id or version must be in all JSON; remove @Secret and @DontSave");
        rule.accept(
                spec.version && !VERSIONS.contains(spec.type.getRawClass()),
                "@Version needs an int or a long; change the type");
        rule.accept(
                spec.updatedAt && !spec.type.hasRawClass(Instant.class),
                "@UpdatedAt needs an Instant; change the type");
        rule.accept(
                spec.updatedAt && (spec.id || spec.dontSave),
                "@UpdatedAt needs an attribute that is saved and is not the id; remove @Id and @DontSave");
        rule.accept(
                spec.nullable && spec.type.isPrimitive() && !spec.id, "a primitive cannot be null; use the boxed type");
        rule.accept(
                (!spec.sortedBy.isEmpty() || spec.comparator != null)
                        && !(owned && spec.isCollection())
                        && !spec.refsTo,
                "only a collection of models or of @RefTo items can be kept sorted; remove @SortedBy");
        rule.accept(
                (spec.endpoint != null || spec.fetchOnAccess) && !owned,
                "only an owned model or collection has I/O; remove @Endpoint and @FetchOnAccess");
        rule.accept(
                spec.indexed && (spec.dontSave || spec.refTo || spec.refsTo),
                "@Indexed needs an attribute that is stored; remove it");
        rule.accept(
                spec.indexed && (owned || spec.type.isMapLikeType()),
                "@Indexed needs a value, a reference or a list of them; for a nested model, put it on that model's getter");
        rule.accept(
                spec.onDelete != OnDelete.NONE && spec.master == null,
                "onDelete needs a reference; add memberOf or subsetOf");
        rule.accept(
                spec.onDelete != OnDelete.NONE && (spec.dontSave || spec.toJson != null),
                "onDelete needs a reference that is stored as its id; remove @DontSave and toJson");
        rule.accept(
                spec.onDelete == OnDelete.CLEAR
                        && !spec.subset
                        && (spec.required != null || (spec.hasDefault() && !spec.nullable)),
                "CLEAR would set it to null, which it may not be; use RESTRICT or CASCADE");
        rule.accept(spec.live && !spec.isCollection(), "only a collection has live updates; remove live");
    }

    /** Checks an attribute that is unique, alone or together with others. */
    static void checkUnique(Spec spec, Consumer<String> faults) {
        boolean isList = spec.isCollection() || spec.type.isContainerType();
        if (spec.dontSave || spec.refTo || spec.refsTo) {
            faults.accept("only an attribute that is stored can be unique");
        } else if (isList || (spec.isModel() && spec.master == null)) {
            faults.accept(
                    "only a single value or reference can be unique; for a nested model, put @Unique on that model's getter");
        }
    }

    /** A schema belongs to a class, so {@code Box<String>} would be read as a box of anything. */
    private static boolean losesTypeArgument(Spec spec) {
        JavaType model = spec.modelType();
        TypeFactory types = TypeFactory.createDefaultInstance();
        return Subtypes.declarer(model.getRawClass(), JsonTypeInfo.class) == null
                && IntStream.range(0, model.containedTypeCount())
                        .anyMatch(i -> !model.containedType(i).isJavaLangObject()
                                && !model.containedType(i)
                                        .hasRawClass(types.constructType(
                                                        model.getRawClass().getTypeParameters()[i])
                                                .getRawClass()));
    }

    private static boolean holdsModels(JavaType type) {
        JavaType content = type.getContentType();
        return content != null
                && (content.isTypeOrSubTypeOf(Model.class) || holdsModels(content))
                && !FunctionCast.isFunction(type.getRawClass());
    }
}
