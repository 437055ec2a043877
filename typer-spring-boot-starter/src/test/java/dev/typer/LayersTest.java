package dev.typer;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.AccessTarget;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.typer.endpoints.Endpoints;
import dev.typer.spring.ModelController;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the layers and the one write path that {@code docs/architecture.md} describes. */
class LayersTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .importUrls(List.of(home(Model.class), home(Endpoints.class), home(ModelController.class)));
    private static final List<JavaClass> CORE =
            ALL.stream().filter(LayersTest::isInCore).toList();

    /**
     * The public types, such as Model, ModelCollection, Settings and the exceptions, are both the engine's data types and
     * the faces that call sync and patch. So every layer may use them, and they are left out of the check for cycles.
     */
    private static final String API = "api";

    private static final List<String> SHARED_INTERNALS = List.of("description", "record", "text");

    /** From the top down. */
    private static final List<Layer> LAYERS = List.of(
            new Layer("starter", "spring(\\..+)?", "endpoints description record io text"),
            new Layer("endpoints", "endpoints(\\..+)?", "description record io text"),
            new Layer("description", "internal.description", "sync record engine io"),
            new Layer(API, "|annotation|json|schema", "sync record patch engine io text"),
            new Layer("sync", "internal.sync", "record patch engine io text"),
            new Layer("record", "internal.record", "patch engine io text"),
            new Layer("patch", "internal.patch", "engine io text"),
            new Layer(
                    "engine",
                    "internal.(attribute|cast|codegen|collection|config|event|json|reference|schema|transaction|tree|validation)",
                    "io text"),
            new Layer("io", "io", "text"),
            new Layer("text", "internal.text", ""));

    /**
     * @param packages a pattern for its packages' names, after {@code dev.typer}
     * @param uses the other layers that it may use
     */
    private record Layer(String name, Pattern packages, List<String> uses) {
        Layer(String name, String packages, String uses) {
            this(name, Pattern.compile(packages), uses.isEmpty() ? List.of() : List.of(uses.split(" ", -1)));
        }

        boolean holds(JavaClass type) {
            return packages.matcher(type.getPackageName().replaceFirst("^dev\\.typer\\.?", ""))
                    .matches();
        }

        boolean mayUse(Layer other) {
            return other.name.equals(name) || other.name.equals(API) || uses.contains(other.name);
        }
    }

    @Test
    void everyPackageIsInALayer() {
        assertThat(ALL.stream()
                        .filter(type -> layerOf(type).isEmpty())
                        .map(JavaClass::getPackageName)
                        .distinct())
                .isEmpty();
        assertThat(LAYERS).allMatch(layer -> ALL.stream().anyMatch(layer::holds), "holds a class");
    }

    @Test
    void aLayerUsesOnlyTheLayersThatItLists() {
        assertThat(usesWhere((user, used) -> layerOf(user)
                        .flatMap(from -> layerOf(used).filter(to -> !from.mayUse(to)))
                        .isPresent()))
                .isEmpty();
    }

    /** With the test above, this rules out cycles. */
    @Test
    void aLayerListsOnlyLayersBelowIt() {
        List<String> names = LAYERS.stream().map(Layer::name).toList();
        for (Layer layer : LAYERS) {
            assertThat(layer.uses())
                    .as("what %s may use", layer.name())
                    .isSubsetOf(names.subList(names.indexOf(layer.name()) + 1, names.size()));
        }
    }

    @Test
    void otherModulesUseOnlyTheSharedInternals() {
        assertThat(usesWhere((user, used) -> !isInCore(user) && isPrivateToCore(used.getPackageName())))
                .isEmpty();
    }

    @Test
    void otherModulesAssignNoFieldOfTheCore() {
        assertThat(ALL.stream()
                        .filter(type -> !isInCore(type))
                        .flatMap(type -> type.getFieldAccessesFromSelf().stream())
                        .filter(access -> access.getAccessType() == JavaFieldAccess.AccessType.SET)
                        .filter(access -> isInCore(declarerOf(access.getTarget())))
                        .map(JavaFieldAccess::getDescription))
                .isEmpty();
    }

    @Test
    void theCoreExportsOnlyTheSharedInternals() throws URISyntaxException {
        ModuleDescriptor core = ModuleFinder.of(Path.of(home(Model.class).toURI()))
                .find("dev.typer.core")
                .orElseThrow()
                .descriptor();

        assertThat(core.exports().stream().map(ModuleDescriptor.Exports::source).filter(LayersTest::isPrivateToCore))
                .isEmpty();
    }

    @Test
    void optionalAndLowLevelLibrariesStayInTheirCorners() {
        assertThat(usersOf("jakarta.")).containsOnly("BeanValidation", "JakartaConstraints");
        assertThat(usersOf("org.objectweb.")).containsOnly("Generator", "HolderGenerator", "Conversions", "ClassFile");
        assertThat(usersOf("org.springframework.")).isEmpty();
    }

    @Test
    void onlyTheWritePathChangesData() {
        assertThat(callersOf("Nodes", "put", "putBits"))
                .allMatch(name -> name.matches("Edits|UsualValues") || name.endsWith("Attribute"));
        assertThat(callersOf("Items", "replace")).containsOnly("Splice");
        assertThat(callersOf("MapNode", "exchange")).containsOnly("Edits", "EntryEdit");
        assertThat(callersOf("Items", "append")).containsOnly("ListEdits");
        assertThat(callersOf("Journal", "addValue", "addBits", "addEdit")).containsOnly("Edits");
    }

    /** The directory or jar of a class's module, which holds none of its tests. */
    private static URL home(Class<?> type) {
        return type.getProtectionDomain().getCodeSource().getLocation();
    }

    private static Optional<Layer> layerOf(JavaClass type) {
        return LAYERS.stream()
                .filter(layer -> isOurs(type) && layer.holds(type))
                .findFirst();
    }

    private static boolean isOurs(JavaClass type) {
        return type.getName().startsWith("dev.typer.");
    }

    private static boolean isInCore(JavaClass type) {
        return isOurs(type) && !type.getName().matches("dev\\.typer\\.(endpoints|spring)\\..*");
    }

    private static boolean isPrivateToCore(String packageName) {
        String internal = "dev.typer.internal.";
        return packageName.startsWith(internal) && !SHARED_INTERNALS.contains(packageName.substring(internal.length()));
    }

    private static List<String> usesWhere(BiPredicate<JavaClass, JavaClass> isForbidden) {
        return ALL.stream()
                .flatMap(user -> usedBy(user)
                        .filter(used -> isForbidden.test(user, used))
                        .map(used -> topLevel(user.getName()) + " uses " + used.getName()))
                .distinct()
                .sorted()
                .toList();
    }

    /** Includes what needs no import: the class that declares an inherited member, and the types that a member passes. */
    private static Stream<JavaClass> usedBy(JavaClass user) {
        Stream<JavaClass> named = user.getDirectDependenciesFromSelf().stream().map(Dependency::getTargetClass);
        Stream<JavaClass> implied = user.getAccessesFromSelf().stream()
                .map(JavaAccess::getTarget)
                .flatMap(member -> Stream.concat(Stream.of(declarerOf(member)), signatureOf(member)));
        return Stream.concat(named, implied)
                .map(JavaClass::getBaseComponentType)
                .distinct();
    }

    private static JavaClass declarerOf(AccessTarget member) {
        return member.resolveMember().map(JavaMember::getOwner).orElse(member.getOwner());
    }

    private static Stream<JavaClass> signatureOf(AccessTarget member) {
        return member instanceof AccessTarget.CodeUnitAccessTarget method
                ? Stream.concat(Stream.of(method.getRawReturnType()), method.getRawParameterTypes().stream())
                : Stream.of(((AccessTarget.FieldAccessTarget) member).getRawType());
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
