package dev.typer.internal.schema;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.Store;
import dev.typer.annotation.Define;
import dev.typer.annotation.Id;
import dev.typer.internal.cast.ValueClass;
import dev.typer.internal.codegen.Generator;
import dev.typer.internal.tree.Bits;
import dev.typer.internal.tree.Nodes;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.TypeFactory;

/** What a model class declares, with its generated subclass. Shared by the types that extend it at run time. */
final class ModelClass {
    final Class<? extends Model> type;
    final List<String> faults = new ArrayList<>();
    final List<Property> properties = new ArrayList<>();
    final List<Computed> computed = new ArrayList<>();
    final List<Method> definers = new ArrayList<>();
    final JacksonAnnotations jackson = new JacksonAnnotations();

    /** Null if the class is too faulty to extend. */
    final @Nullable Model prototype;

    /** The declaration that wins for each name and descriptor. */
    private final Map<String, Method> methods = new LinkedHashMap<>();

    private final Map<String, List<Method>> getters = new LinkedHashMap<>();
    private final TypeFactory types = TypeFactory.createDefaultInstance();
    private final Set<Method> nullable = new HashSet<>();
    private final Map<Class<?>, KotlinClass> visited = new LinkedHashMap<>();
    private final AccessorNames names = new AccessorNames();
    private final List<Field> annotatedFields = new ArrayList<>();
    private final List<Method> annotated = new ArrayList<>();

    /**
     * An attribute's getter: each declaration of it, the most derived last.
     *
     * @param kotlin null unless the last declaration is in Kotlin
     */
    record Property(
            String name,
            JavaType type,
            List<Method> declarations,
            boolean nullable,
            @Nullable KotlinProperty kotlin) {
        Method getter() {
            return declarations.get(declarations.size() - 1);
        }

        Class<?> field() {
            if (type.isTypeOrSubTypeOf(Model.class) || hasValueClass()) {
                // A definition may yet make a model a reference, which holds an id. A value class is held as its
                // content.
                return Object.class;
            }
            return isBits()
                    ? type.getRawClass()
                    : MethodType.methodType(getter().getReturnType()).wrap().returnType();
        }

        private boolean hasValueClass() {
            return kotlin != null && kotlin.valueClass() != null;
        }

        /** A primitive id is boxed, since a new model has none and zero is an id. */
        boolean isBits() {
            return type.isPrimitive()
                    && !hasValueClass()
                    && !name.equals("id")
                    && declarations.stream().noneMatch(getter -> getter.isAnnotationPresent(Id.class));
        }
    }

    ModelClass(Class<? extends Model> type) {
        this.type = type;
        for (Method method : Store.class.getMethods()) {
            if (method.getDeclaringClass().isAssignableFrom(type)) {
                methods.put(ClassFile.key(method), method);
            }
        }
        visit(type);
        Map<Method, Integer> accessors = findAccessors();
        annotated.forEach(this::checkAnnotations);
        List<Class<?>> fields =
                properties.stream().<Class<?>>map(Property::field).toList();
        prototype = generate(fields, accessors);
    }

    private void visit(@Nullable Class<?> at) {
        if (at == null || at.isAssignableFrom(Store.class) || visited.containsKey(at)) {
            return;
        }
        KotlinClass kotlin = KotlinClass.of(at);
        visited.put(at, kotlin);
        visit(at.getSuperclass());
        Arrays.stream(at.getInterfaces()).forEach(this::visit);
        Arrays.stream(at.getDeclaredFields())
                .filter(field -> field.getAnnotations().length > 0)
                .forEach(annotatedFields::add);
        names.learn(at, kotlin);
        ClassFile file = ClassFile.of(at);
        for (Method method : file.methodsOf(at)) {
            if (method.isAnnotationPresent(Define.class)) {
                definers.add(method);
            } else if (!method.isSynthetic() && method.getAnnotations().length > 0) {
                annotated.add(method);
            }
            if (Modifier.isStatic(method.getModifiers()) || Modifier.isPrivate(method.getModifiers())) {
                continue;
            }
            Method inherited = methods.get(ClassFile.key(method));
            if (!at.isInterface() && inherited != null && hidesOwnMethod(method, inherited)) {
                fault(method, "hides Model's own method; rename it, and keep its JSON name with @JsonProperty");
                continue;
            }
            if (!at.isInterface()
                    || inherited == null
                    || inherited.getDeclaringClass().isAssignableFrom(at)) {
                methods.put(ClassFile.key(method), method);
            }
            String name = names.ofGetter(method);
            if (name != null && !method.isSynthetic()) {
                getters.computeIfAbsent(name, key -> new ArrayList<>()).add(method);
                if (file.isNullable(method) || Shorthand.isNullable(method.getAnnotatedReturnType())) {
                    nullable.add(method);
                }
            }
        }
        addDefinersOf(kotlin.companionClass());
    }

    /** A function marked {@code @JvmStatic} is in the outer class too, where it has been found already. */
    private void addDefinersOf(@Nullable Class<?> companion) {
        if (companion == null) {
            return;
        }
        List<String> known = definers.stream()
                .filter(definer -> definer.getDeclaringClass() == companion.getDeclaringClass())
                .map(ClassFile::key)
                .toList();
        for (Method method : ClassFile.of(companion).methodsOf(companion)) {
            if (!method.isAnnotationPresent(Define.class) || known.contains(ClassFile.key(method))) {
                continue;
            }
            if (takesDefinition(method)) {
                definers.add(method);
            } else {
                DefinitionWarnings.warn(
                        Objects.requireNonNull(companion.getDeclaringClass()),
                        DefinitionWarnings.placeOf(method),
                        "@Define has no effect here; give the function one parameter, a Definition");
            }
        }
    }

    static boolean takesDefinition(Method method) {
        return List.of(method.getParameterTypes()).equals(List.of(Definition.class));
    }

    private static boolean hidesOwnMethod(Method method, Method inherited) {
        return Modifier.isAbstract(method.getModifiers())
                && inherited.getDeclaringClass().isAssignableFrom(Store.class);
    }

    private void checkAnnotations(Method method) {
        String name = names.ofGetter(method);
        // A subclass may turn an attribute into a computed property.
        boolean declaresAttribute = name != null
                && (Modifier.isAbstract(method.getModifiers())
                        || properties.stream()
                                .anyMatch(property -> property.name().equals(name)));
        if (!declaresAttribute) {
            Misplaced.on(method, name != null)
                    .forEach(mark -> fault(method, mark + " has no effect here; put it on an abstract getter"));
        }
    }

    /** Sorts the getters into attributes and computed properties, and maps each abstract method to its attribute. */
    private Map<Method, Integer> findAccessors() {

        List<Method> open = methods.values().stream()
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .toList();
        getters.forEach((name, declarations) -> {
            Method last = declarations.get(declarations.size() - 1);
            if (open.stream().anyMatch(method -> name.equals(names.ofGetter(method)))) {
                KotlinProperty kotlin = kotlinPropertyOf(name, last);
                properties.add(new Property(name, typeOf(last, kotlin), declarations, nullable.contains(last), kotlin));
            } else if (Modifier.isPublic(last.getModifiers()) && last.trySetAccessible()) {
                computed.add(Computed.of(name, declarations, this));
            }
        });
        Map<Method, Integer> accessors = new LinkedHashMap<>();
        for (Method method : open) {
            int index = attributeOf(method);
            if (index >= 0 && canOverride(method)) {
                accessors.put(method, index);
            }
        }
        return accessors;
    }

    /** Kotlin may also declare a getter as Java does, with {@code fun getName()}. */
    private @Nullable KotlinProperty kotlinPropertyOf(String name, Method getter) {
        Class<?> owner = getter.getDeclaringClass();
        KotlinProperty property = Objects.requireNonNull(visited.get(owner)).propertyOf(getter);
        if (property != null || !KotlinClass.isKotlin(owner)) {
            return property;
        }
        boolean nonNull = !nullable.contains(getter) && !(getter.getGenericReturnType() instanceof TypeVariable<?>);
        return new KotlinProperty(name, getter.getName(), "", false, nonNull, false, null, List.of());
    }

    /** A value class stands for its content, also where the getter returns an instance so that it can return null. */
    private JavaType typeOf(Method getter, @Nullable KotlinProperty kotlin) {
        ValueClass valueClass = kotlin == null ? null : kotlin.valueClass();
        if (valueClass == null || !valueClass.isType(getter.getReturnType())) {
            return resolve(getter, getter.getGenericReturnType());
        }
        JavaType content = types.constructType(valueClass.contentType());
        return content.isPrimitive()
                ? types.constructType(Bits.box(content.getRawClass(), 0).getClass())
                : content;
    }

    /** The type of a member, with this class's type arguments filled in. */
    JavaType resolve(Member member, java.lang.reflect.Type declared) {
        return types.resolveMemberType(
                declared,
                types.constructType(type)
                        .findSuperType(member.getDeclaringClass())
                        .getBindings());
    }

    /** The declarations of an attribute's setter that have annotations. */
    List<Method> settersOf(Property property) {
        return annotated.stream()
                .filter(method -> Modifier.isAbstract(method.getModifiers())
                        && property.name().equals(names.ofSetter(method)))
                .toList();
    }

    /** The methods and fields that have annotations, those of the most derived class last. */
    List<AccessibleObject> annotatedMembers() {
        return Stream.<AccessibleObject>concat(annotatedFields.stream(), annotated.stream())
                .toList();
    }

    void warnOfUnappliedAnnotations() {
        visited.forEach((at, kotlin) -> {
            jackson.warnOfOthers(at);
            ForeignAnnotations.warnOfAll(at);
            IdleConstraints.warnOfAll(at);
            KotlinPitfalls.warnOfAll(at, kotlin);
        });
        StrayAnnotations.warnAround(this, visited.keySet());
    }

    private int attributeOf(Method method) {
        boolean setter = names.ofSetter(method) != null;
        String name = setter ? names.ofSetter(method) : names.ofGetter(method);
        int index = properties.stream().map(Property::name).toList().indexOf(name);
        if (index < 0) {
            fault(
                    method,
                    setter
                            ? "a setter with no abstract getter; declare the getter, or give the setter a body"
                            : "abstract, but neither a getter nor a setter; name it getX, isX or setX, or give it a body");
        } else if (setter) {
            Property property = properties.get(index);
            Class<?> taken = method.getParameterTypes()[0];
            if (!property.type().hasRawClass(taken)
                    && property.declarations().stream().noneMatch(getter -> getter.getReturnType() == taken)) {
                fault(
                        method,
                        "takes " + taken.getSimpleName() + " but the getter gives "
                                + property.type().getRawClass().getSimpleName() + "; use one type for both");
                return -1;
            } else if (method.getReturnType() != void.class
                    && !method.getReturnType().isAssignableFrom(type)) {
                fault(method, "returns " + method.getReturnType().getSimpleName() + "; return void or the model");
                return -1;
            }
        }
        return index;
    }

    private boolean canOverride(Method method) {
        boolean visible = (method.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                || method.getDeclaringClass().getPackageName().equals(type.getPackageName());
        if (!visible) {
            fault(method, "package-private in another package; make it public or protected");
        }
        return visible;
    }

    private void fault(Method method, String problem) {
        faults.add(type.getSimpleName() + "." + method.getName() + "(): " + problem);
    }

    private @Nullable Model generate(List<Class<?>> fields, Map<Method, Integer> accessors) {
        boolean constructible = Arrays.stream(type.getDeclaredConstructors())
                .anyMatch(made -> made.getParameterCount() == 0 && !Modifier.isPrivate(made.getModifiers()));
        if (type.isSealed() || Modifier.isFinal(type.getModifiers())) {
            faults.add(type.getSimpleName() + ": Typer cannot extend it; make it abstract and not sealed");
        } else if (!constructible) {
            faults.add(type.getSimpleName() + ": needs a constructor that has no arguments and is not private;"
                    + " if it is nested, make it static and not private");
        } else {
            try {
                return Generator.prototype(
                        type, properties.stream().map(Property::name).toList(), fields, accessors);
            } catch (IllegalAccessException closed) {
                faults.add(
                        type.getSimpleName() + ": its package is closed to Typer; add \"opens " + type.getPackageName()
                                + ";\" to module " + type.getModule().getName());
            }
        }
        return null;
    }

    /** The index of the attribute that a function does nothing but read, or -1. */
    int indexOf(Function<Model, @Nullable Object> getter) {
        return Nodes.probe(Objects.requireNonNull(prototype), model -> ValueClass.unwrap(getter.apply(model)));
    }

    /** Whether the class has its own version of one of {@link Model}'s callbacks. */
    boolean overrides(String callback) {
        return methods.values().stream()
                .anyMatch(method -> method.getName().equals(callback) && method.getParameterCount() == 0);
    }
}
