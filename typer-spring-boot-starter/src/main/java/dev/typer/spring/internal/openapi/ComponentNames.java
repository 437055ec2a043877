package dev.typer.spring.internal.openapi;

import dev.typer.internal.description.TypeDescription;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/**
 * Gives each component a name of its own. Where the simple name is taken, the enclosing class or the package comes before it,
 * as in {@code StockItem}.
 */
final class ComponentNames {
    static final String PROBLEM = "RequestProblem";
    static final String PATCH_OPERATION = "JsonPatchOperation";

    private static final Object NOBODY = new Object();

    private final Supplier<Collection<TypeDescription>> servedTypes;
    private final Map<String, Object> owners = new HashMap<>();
    private final Map<Object, String> names = new HashMap<>();

    /** @param servedTypes the controllers' models, which are not known until the first name is asked for */
    ComponentNames(Supplier<Collection<TypeDescription>> servedTypes) {
        this.servedTypes = servedTypes;
    }

    /** @param suffix tells apart the several schemas of one type */
    synchronized String ofModel(TypeDescription type, String suffix) {
        nameServedTypes();
        String own = claim(type, type.modelClass(), simpleName(type));
        return suffix.isEmpty() ? own : claim(List.of(type, suffix), type.modelClass(), own + suffix);
    }

    /** @param owner equal for the schemas that are the same */
    synchronized String of(Object owner, Class<?> type, String wanted) {
        nameServedTypes();
        return claim(owner, type, wanted);
    }

    /** Whether Typer uses that name, or keeps it from its several claimants. */
    synchronized boolean isTaken(String name) {
        nameServedTypes();
        return owners.containsKey(name) && !(owners.get(name) instanceof Class<?>);
    }

    /** Keeps Typer from taking the name that swagger gives a class. */
    synchronized void leaveTo(Class<?> type, String name) {
        owners.putIfAbsent(name, type);
    }

    /** These go first, so that their names do not depend on the order in which routes are described. */
    private void nameServedTypes() {
        if (!owners.isEmpty()) {
            return;
        }
        owners.put(PROBLEM, NOBODY);
        owners.put(PATCH_OPERATION, NOBODY);
        List<TypeDescription> types = servedTypes.get().stream()
                .flatMap(served -> served.reachableTypes().stream())
                .flatMap(type -> Stream.concat(Stream.of(type), type.subtypes().values().stream()))
                .distinct()
                .sorted(Comparator.comparing(type -> type.modelClass().getName()))
                .toList();
        types.stream()
                .collect(Collectors.groupingBy(ComponentNames::simpleName, Collectors.counting()))
                .forEach((name, count) -> {
                    if (count > 1) {
                        owners.put(legal(name), NOBODY);
                    }
                });
        types.forEach(type -> claim(type, type.modelClass(), simpleName(type)));
    }

    private String claim(Object owner, Class<?> type, String wanted) {
        return names.computeIfAbsent(owner, unnamed -> {
            String qualified = qualifierOf(type) + wanted;
            String name = Stream.concat(
                            Stream.of(wanted, qualified),
                            Stream.iterate(2, number -> number + 1).map(number -> qualified + number))
                    .map(ComponentNames::legal)
                    .filter(candidate -> !owners.containsKey(candidate))
                    .findFirst()
                    .orElseThrow();
            owners.put(name, owner);
            return name;
        });
    }

    private static String simpleName(TypeDescription type) {
        String named = Annotations.nameOf(type.modelClass());
        return named == null ? type.name() : named;
    }

    private static String qualifierOf(Class<?> type) {
        Class<?> enclosing = type.getEnclosingClass();
        return enclosing == null
                ? StringUtils.capitalize(StringUtils.unqualify(type.getPackageName()))
                : enclosing.getSimpleName();
    }

    private static String legal(String name) {
        return name.replaceAll("[^A-Za-z0-9._-]", "_");
    }
}
