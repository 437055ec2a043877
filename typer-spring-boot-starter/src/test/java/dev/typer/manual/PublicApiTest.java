package dev.typer.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.Target;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/**
 * Holds the libraries to {@code docs/api.txt}, the list of all that programs may rely on. A line may be added to it but
 * never changed or removed. {@code -Dtyper.addApi=true} adds the new ones.
 */
class PublicApiTest {
    private static final Path LIST = Path.of("../docs/api.txt");

    @Test
    void theListedApiIsThereAndNothingElseIsPublic() throws Exception {
        Set<String> present = new TreeSet<>();
        for (Resource file :
                new PathMatchingResourcePatternResolver().getResources("classpath*:dev/typer/**/*.class")) {
            String url = file.getURL().toString();
            String name = url.substring(url.lastIndexOf("dev/typer/"), url.length() - ".class".length());
            if (!url.matches(".*(/test-classes/|-tests\\.jar).*") && !name.contains("/internal/")) {
                describe(Class.forName(name.replace('/', '.'), false, getClass().getClassLoader()), present);
            }
        }
        if (Boolean.getBoolean("typer.addApi")) {
            Files.write(
                    LIST,
                    new TreeSet<>(
                            Stream.concat(listed().stream(), present.stream()).toList()));
        }

        assertThat(present).containsExactlyInAnyOrderElementsOf(listed());
    }

    private static List<String> listed() throws IOException {
        return Files.readAllLines(LIST);
    }

    private static boolean isVisible(int modifiers) {
        return (modifiers & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
    }

    private static void describe(Class<?> type, Set<String> lines) {
        Class<?> outer = type.getEnclosingClass();
        if (!isVisible(type.getModifiers()) || (outer != null && !isVisible(outer.getModifiers()))) {
            return;
        }
        lines.add(type.getName());
        Stream<String> members = Stream.<Member[]>of(
                        type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
                .flatMap(Arrays::stream)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .flatMap(PublicApiTest::facts);
        Stream.concat(members, facts(type))
                .map(fact -> type.getName() + " " + fact)
                // What takes an internal type can be neither called nor overridden by a program.
                .filter(line -> !line.contains(".internal."))
                .map(line -> line.replaceAll("(?<=[ (,<])[a-z][\\w.]*\\.(?=[A-Z])", ""))
                .forEach(lines::add);
    }

    private static Stream<String> facts(Class<?> type) {
        String kind = type.isAnnotation() ? "annotation" : type.isInterface() ? "interface" : "class";
        String marks = type.isInterface() ? "" : inheritance(type.getModifiers());
        return Stream.of(
                        Stream.of("is " + (marks + " " + kind).strip()),
                        supertypes(type).map(supertype -> "extends " + supertype.getName()),
                        Arrays.stream(type.getAnnotationsByType(Retention.class))
                                .map(retention -> "is retained in " + retention.value()),
                        Arrays.stream(type.getAnnotationsByType(Target.class))
                                .flatMap(target -> Arrays.stream(target.value()))
                                .map(place -> "may annotate " + place))
                .flatMap(facts -> facts);
    }

    /** All that a program can assign the type to. Those above a library's type vary with that library. */
    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .flatMap(above -> above.getName().startsWith("dev.typer.")
                        ? Stream.concat(Stream.of(above), supertypes(above))
                        : Stream.<Class<?>>of(above))
                .filter(above -> isVisible(above.getModifiers()) && above != Object.class);
    }

    private static Stream<String> facts(Member member) {
        String signature = signature(member);
        if (member instanceof Method method && method.getDefaultValue() != null) {
            String value = Arrays.deepToString(new Object[] {method.getDefaultValue()});
            return Stream.of(signature, signature + " has the default " + value);
        }
        String marks = member instanceof Method ? inheritance(member.getModifiers()) : "";
        return marks.isEmpty() ? Stream.of(signature) : Stream.of(signature, signature + " is " + marks);
    }

    private static String inheritance(int modifiers) {
        return Modifier.toString(modifiers & (Modifier.ABSTRACT | Modifier.FINAL));
    }

    private static String signature(Member member) {
        String marks = Modifier.toString(member.getModifiers() & (Modifier.STATIC | Modifier.PROTECTED));
        String suffix = marks.isEmpty() ? "" : " [" + marks + "]";
        if (member instanceof Field field) {
            return field.getName() + ": " + field.getGenericType().getTypeName() + suffix;
        }
        String parameters = Arrays.stream(((Executable) member).getGenericParameterTypes())
                .map(java.lang.reflect.Type::getTypeName)
                .collect(Collectors.joining(", ", "(", ")"));
        return member instanceof Method method
                ? method.getName() + parameters + ": "
                        + method.getGenericReturnType().getTypeName() + suffix
                : "new" + parameters + suffix;
    }
}
