package dev.typer.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JacksonAnnotation;
import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonGetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreType;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonView;
import dev.typer.Model;
import dev.typer.Options;
import dev.typer.schema.ModelType;
import dev.typer.value.WarningLog;
import java.io.File;
import java.lang.annotation.Annotation;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import tools.jackson.databind.annotation.JsonNaming;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.json.JsonMapper;

/** Goes through the annotations in Jackson's jars: each applies to a model, or logs one warning. */
class JacksonAnnotationsTest {
    private static final Set<Class<?>> NEVER_ON_A_MODEL =
            Set.of(JacksonAnnotation.class, JacksonAnnotationsInside.class);

    record Use(Class<? extends Annotation> mark, ElementType place) {}

    static Stream<Use> uses() throws Exception {
        List<Use> uses = new ArrayList<>();
        for (Class<?> sample : List.of(JsonProperty.class, JsonNaming.class)) {
            try (JarFile jar = new JarFile(new File(
                    sample.getProtectionDomain().getCodeSource().getLocation().toURI()))) {
                for (JarEntry entry : Collections.list(jar.entries())) {
                    String name = entry.getName().replace('/', '.');
                    if (name.matches(sample.getPackageName() + "\\.\\w+\\.class")) {
                        addUses(Class.forName(name.substring(0, name.length() - ".class".length())), uses);
                    }
                }
            }
        }
        assertThat(uses).hasSizeGreaterThan(80);
        return uses.stream();
    }

    private static void addUses(Class<?> type, List<Use> uses) {
        if (type.isAnnotation() && !NEVER_ON_A_MODEL.contains(type)) {
            Arrays.stream(type.getAnnotation(Target.class).value())
                    .filter(Set.of(ElementType.TYPE, ElementType.METHOD, ElementType.FIELD)::contains)
                    .forEach(place -> uses.add(new Use(type.asSubclass(Annotation.class), place)));
        }
    }

    /** What the models of {@link JacksonComparisonTest} have, and so is known to apply. */
    private static Set<Use> compared() {
        Set<Use> uses = new HashSet<>();
        for (Class<?> model : JacksonComparisonTest.class.getDeclaredClasses()) {
            if (Model.class.isAssignableFrom(model)) {
                Arrays.stream(model.getAnnotations())
                        .forEach(mark -> uses.add(new Use(mark.annotationType(), ElementType.TYPE)));
                Arrays.stream(model.getDeclaredMethods())
                        .flatMap(method -> Arrays.stream(method.getAnnotations()))
                        .forEach(mark -> uses.add(new Use(mark.annotationType(), ElementType.METHOD)));
            }
        }
        // A field is ignored with or without it.
        uses.add(new Use(JsonIgnore.class, ElementType.FIELD));
        return uses;
    }

    @ParameterizedTest
    @MethodSource("uses")
    void anAnnotationAppliesOrWarnsOnce(Use use) throws Exception {
        String name = "@" + use.mark.getSimpleName();
        assertThat(Files.readString(Path.of("../docs/jackson.md"))).containsPattern("`" + name + "[`(]");
        if (!compared().contains(use)) {
            Class<? extends Model> type = modelWith(use);
            List<String> warnings = WarningLog.of(() -> {
                assertThat(Model.create(type).toJson()).isEqualTo("{\"name\":\"\"}");
                ModelType.of(type).extend("Again", again -> {});
            });
            assertThat(warnings)
                    .singleElement()
                    .asString()
                    .matches(type.getSimpleName() + ".*: " + name + " has no effect here; .{9,}");
        }
    }

    private static Class<? extends Model> modelWith(Use use) throws IllegalAccessException {
        String mark = Type.getDescriptor(use.mark);
        String base = Type.getInternalName(Model.class);
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(
                Opcodes.V17,
                Opcodes.ACC_ABSTRACT,
                "dev/typer/json/" + use.mark.getSimpleName() + use.place,
                null,
                base,
                null);
        MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, base, "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
        MethodVisitor getter = writer.visitMethod(
                Opcodes.ACC_PUBLIC | Opcodes.ACC_ABSTRACT, "getName", "()Ljava/lang/String;", null, null);
        (switch (use.place) {
                    case TYPE -> writer.visitAnnotation(mark, true);
                    case METHOD -> getter.visitAnnotation(mark, true);
                    default -> writer.visitField(0, "cache", "I", null, null).visitAnnotation(mark, true);
                })
                .visitEnd();
        return MethodHandles.lookup().defineClass(writer.toByteArray()).asSubclass(Model.class);
    }

    @Test
    void thoseThatApplyLogNothing() {
        assertThat(WarningLog.of(() -> Model.create(Quiet.class))).isEmpty();
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    abstract static class Quiet extends Model {
        @JsonFormat(pattern = "yyyy")
        @JsonView(String.class)
        public abstract LocalDate getDay();

        @JsonSetter("d")
        public abstract void setDay(LocalDate day);

        @JsonAnyGetter
        public abstract Map<String, Object> getRest();
    }

    @JsonIgnoreType
    record Hidden() {}

    abstract static class Part extends Model {}

    abstract static class Partly extends Model {
        @JsonGetter("_id")
        public abstract Long getId();

        @JsonProperty(required = true, defaultValue = "x")
        public abstract String getName();

        @JsonMerge
        @JsonInclude(content = JsonInclude.Include.NON_NULL)
        public abstract Map<String, String> getLabels();

        @JsonSerialize(using = JacksonComparisonTest.Shouter.class)
        public abstract Part getPart();

        public abstract Hidden getHidden();
    }

    @Test
    void soDoesAnOptionOrAPlaceThatCannotApply() {
        List<String> warnings = WarningLog.of(() -> Model.from(Partly.class, "{\"_id\":1}", Options.strict()));
        assertThat(warnings).hasSize(7);
        assertThat(String.join("\n", warnings))
                .contains(
                        "Partly.id: is still written as \"id\"",
                        "Partly.getName(): @JsonProperty(required) has no effect on a model; use @Required",
                        "@JsonProperty(defaultValue) has no effect on a model; use @Default",
                        "Partly.getLabels(): @JsonMerge has no effect here",
                        "@JsonInclude(content) has no effect",
                        "Partly.getPart(): @JsonSerialize has no effect here",
                        "Partly.getHidden(): the @JsonIgnoreType of its type");
    }

    abstract static class Mixed extends Model {
        public abstract String getPassword();
    }

    interface HidesPassword {
        @JsonIgnore
        String getPassword();
    }

    @Test
    void soDoesAMixIn() {
        JsonMapper mapper = JsonMapper.builder()
                .addModule(new TyperModule())
                .addMixIn(Mixed.class, HidesPassword.class)
                .build();
        assertThat(WarningLog.of(
                        () -> mapper.readValue(mapper.writeValueAsString(Model.create(Mixed.class)), Mixed.class)))
                .containsExactly(
                        "Mixed: the mix-in HidesPassword has no effect on a model; put its annotations on the model");
    }
}
