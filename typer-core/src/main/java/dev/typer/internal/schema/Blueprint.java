package dev.typer.internal.schema;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.annotation.Endpoint;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.type.TypeFactory;

/** A schema in the making: a class's declarations, and what its definers add to them. */
public final class Blueprint {
    private static @Nullable Function<Blueprint, Definition<Model>> presenter;

    public @Nullable UnaryOperator<JsonNode> parser;
    public @Nullable BiFunction<Model, ObjectNode, JsonNode> serializer;
    public final List<Spec.Check> checks = new ArrayList<>();
    public boolean uncached;
    public final List<UniqueGroup> uniques = new ArrayList<>();
    final NavigableMap<Integer, Consumer<ObjectNode>> steps = new TreeMap<>();
    public @Nullable Class<?> listClass;
    public @Nullable EndpointRef endpoint;

    final String name;
    final ModelClass declared;
    final List<Spec> specs = new ArrayList<>();
    final List<String> faults;
    final @Nullable ExtraKeys extraKeys;

    /** Attributes whose values no two records may share. */
    public record UniqueGroup(List<Spec> specs, boolean ignoresCase) {}

    Blueprint(String name, ModelClass declared, List<Consumer<Definition<Model>>> extensions) {
        this.name = name;
        this.declared = declared;
        this.faults = new ArrayList<>(declared.faults);
        for (ModelClass.Property property : declared.properties) {
            specs.add(Shorthand.specOf(property, declared));
        }
        extraKeys = declared.prototype == null ? null : ExtraKeys.of(declared, specs);
        declared.warnOfUnappliedAnnotations();
        Endpoint named = declared.type.getAnnotation(Endpoint.class);
        endpoint = named == null ? null : new EndpointRef(null, named.value());
        if (declared.prototype != null) {
            declared.definers.forEach(this::run);
            extensions.forEach(extension -> extension.accept(front()));
        }
        settleId();
        for (int i = 0; i < declared.properties.size(); i++) {
            if (declared.properties.get(i).kotlin() != null) {
                KotlinSpecs.settle(specs.get(i));
            }
        }
        specs.forEach(spec -> SpecRules.check(spec, problem -> fault(spec.name, problem)));
        requireOne(spec -> spec.version, "version");
        settleUniques();
    }

    /** Lets {@link Definition} keep its constructor to itself. */
    public static void presentAs(Function<Blueprint, Definition<Model>> constructor) {
        presenter = constructor;
    }

    private Definition<Model> front() {
        Schemas.initialize(Definition.class);
        return Objects.requireNonNull(presenter).apply(this);
    }

    private void run(Method definer) {
        Class<?> owner = definer.getDeclaringClass();
        boolean isOfCompanion = !owner.isAssignableFrom(declared.type);
        if (!(isOfCompanion || Modifier.isStatic(definer.getModifiers())) || !ModelClass.takesDefinition(definer)) {
            fault(
                    definer.getName() + "()",
                    "@Define needs a static method that takes one Definition"
                            + (KotlinClass.isKotlin(owner) ? "; put it in the companion object" : ""));
            return;
        }
        try {
            definer.setAccessible(true);
            definer.invoke(isOfCompanion ? KotlinClass.companionObject(owner) : null, front());
        } catch (InvocationTargetException e) {
            fault(definer.getName() + "()", "failed with " + e.getTargetException() + "; mend the method");
        } catch (ReflectiveOperationException | java.lang.reflect.InaccessibleObjectException e) {
            fault(definer.getName() + "()", "cannot be called; open its package to Typer");
        }
    }

    public Spec specOf(Function<Model, @Nullable Object> getter) {
        int index = declared.indexOf(getter);
        if (index >= 0) {
            return specs.get(index);
        }
        fault("attribute(...)", "the function is not an attribute's getter; pass one such as " + name + "::getName");
        return new Spec("", TypeFactory.unknownType());
    }

    public Spec specNamed(String attribute) {
        Optional<Spec> found = specs.stream()
                .filter(spec -> spec.name.equals(attribute))
                .findFirst()
                .or(() -> specs.stream().filter(spec -> spec.hasName(attribute)).findFirst());
        if (found.isPresent()) {
            return found.get();
        }
        fault(attribute, "is not declared; mend the name, or add it with attribute(name, type)");
        return new Spec("", TypeFactory.unknownType());
    }

    public Spec add(String attribute, SpecEditor<?> type) {
        Spec spec = SpecEditor.specOf(attribute, type);
        if (attribute.isEmpty() || attribute.contains(".")) {
            fault(attribute, "a name must not be empty or hold a dot; use jsonName(...) for such a key");
        } else if (specs.stream().anyMatch(other -> other.name.equals(attribute))) {
            fault(attribute, "declared twice; remove one, or refine it with attribute(name)");
        } else {
            specs.add(spec);
        }
        return spec;
    }

    public void addStep(int number, Consumer<ObjectNode> step) {
        if (number < 1) {
            fault("migration(" + number + ")", "steps are numbered from 1");
        } else if (steps.putIfAbsent(number, step) != null) {
            fault(
                    "migration(" + number + ")",
                    "two steps have this number, in this class or those above it; give the newer one a higher number");
        }
    }

    private void settleUniques() {
        specs.stream()
                .filter(spec -> spec.unique)
                .forEach(spec -> uniques.add(new UniqueGroup(List.of(spec), spec.uniqueIgnoresCase)));
        for (UniqueGroup group : uniques) {
            if (group.specs().isEmpty()) {
                fault("unique()", "names no attribute");
            }
            group.specs().forEach(spec -> SpecRules.checkUnique(spec, problem -> fault(spec.name, problem)));
        }
        // An id is unique as it is, and so is any group that has it.
        uniques.removeIf(group -> !group.ignoresCase() && group.specs().stream().anyMatch(spec -> spec.id));
    }

    private void settleId() {
        requireOne(spec -> spec.id, "id");
        if (specs.stream().noneMatch(spec -> spec.id)) {
            if (specs.stream().noneMatch(spec -> spec.name.equals("id"))) {
                Spec implicit = new Spec("id", TypeFactory.unknownType());
                implicit.implicit = true;
                implicit.omitNull = true;
                specs.add(implicit);
            }
            specs.forEach(spec -> spec.id = spec.name.equals("id"));
        }
    }

    private void requireOne(Predicate<Spec> role, String what) {
        List<String> names = specs.stream().filter(role).map(spec -> spec.name).toList();
        if (names.size() > 1) {
            fault(String.join(" and ", names), "each is marked as the " + what + "; mark only one");
        }
    }

    void fault(String attribute, String problem) {
        faults.add(name + "." + attribute + ": " + problem);
    }
}
