package dev.typer;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Keeps the layers and the one write path that {@code docs/architecture.md} describes. */
class LayersTest {
    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.typer");

    @ParameterizedTest(name = "{0} does not use {1}")
    @CsvSource({
        "internal.text, attribute cast codegen collection config event json patch reference schema sync transaction tree validation",
        "io, attribute cast codegen collection config event json patch reference schema sync transaction tree validation",
        "internal.cast, attribute codegen collection event json patch reference schema sync transaction validation",
        "internal.codegen, attribute cast collection json patch reference schema sync transaction validation",
        "internal.tree, cast codegen json patch reference",
        "internal.event, cast codegen json patch sync validation",
        "internal.transaction, codegen json patch validation",
        "internal.schema, patch sync",
        "internal.collection, codegen patch sync",
        "internal.json, codegen patch sync",
        "internal.validation, codegen json patch sync",
        "internal.patch, codegen sync"
    })
    void lowerLayersDoNotUseHigherOnes(String layer, String above) {
        String[] packages = Arrays.stream(above.split(" ", -1))
                .map(name -> "dev.typer.internal." + name)
                .toArray(String[]::new);

        noClasses()
                .that()
                .resideInAPackage("dev.typer." + layer)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages)
                .check(CORE);
    }

    @Test
    void optionalAndLowLevelLibrariesStayInTheirCorners() {
        assertThat(usersOf("jakarta.")).containsOnly("BeanValidation", "JakartaConstraints");
        assertThat(usersOf("org.objectweb.")).containsOnly("Generator", "Conversions", "ClassFile");
        assertThat(usersOf("org.springframework.")).isEmpty();
    }

    @Test
    void onlyTheWritePathChangesData() {
        assertThat(callersOf("Nodes", "put", "putBits"))
                .allMatch(name -> name.matches("Edits|UsualValues") || name.endsWith("Attribute"));
        assertThat(callersOf("Items", "replace")).containsOnly("Splice");
        assertThat(callersOf("Items", "append")).containsOnly("ListEdits");
        assertThat(callersOf("Journal", "addValue", "addBits", "addSplice")).containsOnly("Edits");
    }

    private static List<String> usersOf(String library) {
        return CORE.stream()
                .filter(type -> type.getDirectDependenciesFromSelf().stream()
                        .anyMatch(dependency ->
                                dependency.getTargetClass().getName().startsWith(library)))
                .map(type -> topLevel(type.getName()))
                .toList();
    }

    private static List<String> callersOf(String owner, String... methods) {
        List<String> callers = CORE.stream()
                .flatMap(type -> type.getMethodCallsFromSelf().stream())
                .filter(call -> call.getTargetOwner().getSimpleName().equals(owner)
                        && List.of(methods).contains(call.getName()))
                .map(call -> topLevel(call.getOriginOwner().getName()))
                .toList();
        assertThat(callers).as("callers of %s", owner).isNotEmpty();
        return callers;
    }

    private static String topLevel(String name) {
        return name.substring(name.lastIndexOf('.') + 1).replaceAll("\\$.*", "");
    }
}
