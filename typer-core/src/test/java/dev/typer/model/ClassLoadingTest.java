package dev.typer.model;

import static dev.typer.model.Fixtures.faults;
import static dev.typer.model.Fixtures.json;
import static dev.typer.model.Fixtures.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.Options;
import dev.typer.schema.ModelType;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.lang.ref.WeakReference;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Models that are compiled during the test, and loaded in ways that the test's own classes cannot be. */
class ClassLoadingTest {
    private static final String SOURCE = """
            package shop;
            import dev.typer.*;
            import dev.typer.annotation.*;
            public abstract class Order extends Model {
                public enum State { OPEN }
                public record Price(int cents) {
                    // On Java 17 the JDK itself keeps the loader of the last record whose generated equals it linked.
                    @Override public boolean equals(Object other) { return other instanceof Price p && p.cents == cents; }
                }
                public abstract static class Line extends Model { abstract int getQty(); }
                public static class Lines extends ModelCollection<Line> {}
                public abstract String getZone();
                public abstract State getState();
                public abstract Price getPrice();
                public abstract java.util.List<Price> getHistory();
                public abstract Lines getLines();
                @Define private static void define(Definition<Order> order) {
                    order.attribute(Order::getZone).required().watcher((self, zone) -> {});
                }
            }
            """;
    private static final String ORDER =
            json("{'zone':'a','state':'OPEN','price':{'cents':1},'history':[{'cents':2}],'lines':[{'qty':3}]}");

    @TempDir
    Path directory;

    private Path compile(String name, String source, String... options) throws IOException, URISyntaxException {
        Path file = Files.writeString(directory.resolve(name), source);
        Path classes = Files.createDirectories(directory.resolve("classes"));
        List<String> path = new ArrayList<>(List.of(classes.toString()));
        for (Class<?> type : List.of(Model.class, JsonNode.class, Nullable.class, tools.jackson.core.TreeNode.class)) {
            path.add(Path.of(type.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toString());
        }
        List<String> arguments = new ArrayList<>(List.of(options));
        arguments.addAll(List.of(
                "-proc:none", "-cp", String.join(File.pathSeparator, path), "-d", classes.toString(), file.toString()));
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status =
                ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new));
        assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();
        return classes;
    }

    private static void use(ClassLoader loader) throws ClassNotFoundException {
        Model order = Model.from(loader.loadClass("shop.Order").asSubclass(Model.class), ORDER, Options.strict());
        order.onChanges(() -> {});
        order.transaction(() -> {
            order.set("zone", "b");
            order.update(ORDER);
        });
        assertThat(order.<Model>copy().toJson()).isEqualTo(ORDER);
    }

    private ClassLoader loaderOfModule(String directives) throws Exception {
        compile("Order.java", SOURCE);
        Path classes = compile("module-info.java", "module shop { " + directives + " }");
        ModuleLayer boot = ModuleLayer.boot();
        Configuration modules =
                boot.configuration().resolve(ModuleFinder.of(classes), ModuleFinder.of(), Set.of("shop"));
        ModuleLayer.Controller controller =
                ModuleLayer.defineModulesWithOneLoader(modules, List.of(boot), Model.class.getClassLoader());
        controller.addReads(controller.layer().findModule("shop").orElseThrow(), Model.class.getModule());
        return controller.layer().findLoader("shop");
    }

    @Test
    void aNamedModuleThatOpensItsPackageWorks() throws Exception {
        use(loaderOfModule("opens shop;"));
    }

    @Test
    void aClosedPackageIsToldWhatToOpen() throws Exception {
        Class<? extends Model> order =
                loaderOfModule("exports shop;").loadClass("shop.Order").asSubclass(Model.class);
        assertThat(faults(order)).contains("Order: its package is closed to Typer; add \"opens shop;\" to module shop");
    }

    @Test
    void theOrderSurvivesAClassFileNewerThanAsmKnows() throws Exception {
        Path classes = compile("Order.java", SOURCE);
        try (URLClassLoader loader = loaderOf(classes)) {
            Class<? extends Model> order = loader.loadClass("shop.Order").asSubclass(Model.class);
            Path file = classes.resolve("shop/Order.class");
            byte[] bytes = Files.readAllBytes(file);
            bytes[7] = 127;
            Files.write(file, bytes);
            assertThat(ModelType.of(order).attributeNames())
                    .containsExactly("zone", "state", "price", "history", "lines");
        }
    }

    @Test
    void aClassMayHaveHundredsOfGetters() throws Exception {
        String getters = IntStream.range(0, 300)
                .mapToObj(i -> "abstract " + (i % 2 == 0 ? "int" : "String") + " getA" + i + "();")
                .collect(Collectors.joining());
        try (URLClassLoader loader =
                loaderOf(compile("Wide.java", "abstract class Wide extends dev.typer.Model {" + getters + "}"))) {
            Model wide = read(loader.loadClass("Wide").asSubclass(Model.class), "{'a298':1,'a299':'z'}");
            assertThat(wide.toJson())
                    .startsWith(json("{'a0':0,'a1':''"))
                    .endsWith(json("'a297':'','a298':1,'a299':'z'}"));
        }
    }

    @Test
    void aDiscardedClassLoaderIsCollected() throws Exception {
        WeakReference<ClassLoader> loader = useAndDiscard(compile("Order.java", SOURCE));
        for (int i = 0; i < 20 && !loader.refersTo(null); i++) {
            System.gc();
        }
        assertThat(loader.get()).isNull();
    }

    private static WeakReference<ClassLoader> useAndDiscard(Path classes) throws Exception {
        try (URLClassLoader loader = loaderOf(classes)) {
            use(loader);
            return new WeakReference<>(loader);
        }
    }

    private static URLClassLoader loaderOf(Path classes) throws IOException {
        return new URLClassLoader(new URL[] {classes.toUri().toURL()}, Model.class.getClassLoader());
    }
}
