package dev.typer.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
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
        Stream.<Member[]>of(type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
                .flatMap(Arrays::stream)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .map(member -> type.getName() + " " + signature(member))
                // What takes an internal type can be neither called nor overridden by a program.
                .filter(line -> !line.contains(".internal."))
                .map(line -> line.replaceAll("(?<=[ (,<])[a-z][\\w.]*\\.(?=[A-Z])", ""))
                .forEach(lines::add);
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
