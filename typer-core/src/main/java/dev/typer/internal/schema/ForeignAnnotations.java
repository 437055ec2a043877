package dev.typer.internal.schema;

import dev.typer.annotation.Define;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Warns of JPA's and Spring Data's annotations on a model. Several have the name of one of Typer's, so a wrong import
 * would drop a guard. They go by name, since those libraries are optional.
 */
final class ForeignAnnotations {
    /** Typer's annotation for each, by simple name. */
    private static final Map<String, String> OWN = Map.ofEntries(
            Map.entry("Id", "Id"),
            Map.entry("EmbeddedId", "Id"),
            Map.entry("MongoId", "Id"),
            Map.entry("Version", "Version"),
            Map.entry("Transient", "DontSave"),
            Map.entry("ReadOnlyProperty", "ReadOnly"),
            Map.entry("CreatedBy", "ReadOnly"),
            Map.entry("CreatedDate", "ReadOnly"),
            Map.entry("CreationTimestamp", "ReadOnly"),
            Map.entry("LastModifiedBy", "ReadOnly"),
            Map.entry("LastModifiedDate", "UpdatedAt"),
            Map.entry("UpdateTimestamp", "UpdatedAt"),
            Map.entry("Indexed", "Indexed"),
            Map.entry("NaturalId", "Unique"),
            Map.entry("ColumnDefault", "Default"),
            Map.entry("OrderBy", "SortedBy"),
            Map.entry("ManyToOne", "MemberOf"),
            Map.entry("DBRef", "MemberOf"),
            Map.entry("DocumentReference", "MemberOf"),
            Map.entry("ManyToMany", "SubsetOf"),
            Map.entry("Entity", "Endpoint"),
            Map.entry("Table", "Endpoint"),
            Map.entry("Document", "Endpoint"),
            Map.entry("RedisHash", "Endpoint"));

    private ForeignAnnotations() {}

    static void warnOfAll(Class<?> type) {
        check(type, type, "");
        Stream.concat(Arrays.stream(type.getDeclaredFields()), Arrays.stream(type.getDeclaredMethods()))
                .forEach(member -> {
                    if (!((Member) member).isSynthetic()) {
                        check(member, type, DefinitionWarnings.placeOf((Member) member));
                    }
                });
    }

    private static void check(AnnotatedElement element, Class<?> type, String place) {
        for (Annotation mark : element.getDeclaredAnnotations()) {
            String advice = isForeign(mark.annotationType()) ? adviceFor(mark, element) : null;
            if (advice != null) {
                DefinitionWarnings.warn(
                        type, place, "@" + mark.annotationType().getName() + " has no effect on a model; " + advice);
            }
        }
    }

    private static boolean isForeign(Class<?> mark) {
        String name = mark.getName();
        return Stream.of("jakarta.persistence.", "javax.persistence.", "org.springframework.data.")
                        .anyMatch(name::startsWith)
                || (Stream.of("java.beans.", "org.hibernate.annotations.").anyMatch(name::startsWith)
                        && OWN.containsKey(mark.getSimpleName()));
    }

    /** Null if Typer's own annotations stand beside it, as in an interface that an entity implements too. */
    private static @Nullable String adviceFor(Annotation mark, AnnotatedElement element) {
        var wanted = ownFor(mark)
                .map(name -> Define.class.getPackageName() + "." + name)
                .toList();
        var missing = wanted.stream()
                .filter(name -> Arrays.stream(element.getAnnotations())
                        .noneMatch(present -> present.annotationType().getName().equals(name)))
                .toList();
        if (wanted.isEmpty()) {
            return "only Typer's annotations, in " + Define.class.getPackageName() + ", say how it is stored";
        }
        return missing.isEmpty()
                ? null
                : "use @" + String.join(" and @", missing)
                        + (element instanceof Member ? " on an abstract getter" : "");
    }

    private static Stream<String> ownFor(Annotation mark) {
        Stream.Builder<String> own = Stream.builder();
        Stream.ofNullable(OWN.get(mark.annotationType().getSimpleName())).forEach(own);
        if (hasOption(mark, "unique", true)) {
            own.add("Unique");
        }
        if (hasOption(mark, "nullable", false) || hasOption(mark, "optional", false)) {
            own.add("Required");
        }
        if (hasOption(mark, "updatable", false) || hasOption(mark, "insertable", false)) {
            own.add("ReadOnly");
        }
        return own.build();
    }

    private static boolean hasOption(Annotation mark, String option, boolean value) {
        try {
            return mark.annotationType().getMethod(option).invoke(mark).equals(value);
        } catch (ReflectiveOperationException noSuchOption) {
            return false;
        }
    }
}
