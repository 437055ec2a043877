package dev.typer.internal.schema;

import dev.typer.Model;
import dev.typer.Store;
import dev.typer.annotation.Define;
import dev.typer.annotation.Id;
import dev.typer.internal.codegen.Generator;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.TypeFactory;

/** What a model class declares, with its generated subclass. Shared by the types that extend it at run time. */
final class ModelClass {
    private static final Pattern GETTER = Pattern.compile("(get|is)(\\P{Ll}.*)");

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
    private final Set<Class<?>> visited = new LinkedHashSet<>();
    private final List<Field> annotatedFields = new ArrayList<>();
    private final List<Method> annotated = new ArrayList<>();

    /** An attribute's getter: each declaration of it, the most derived last. */
    record Property(String name, JavaType type, List<Method> declarations, boolean nullable) {
        Method getter() {
            return declarations.get(declarations.size() - 1);
        }

        Class<?> field() {
            if (type.isTypeOrSubTypeOf(Model.class)) {
                // A definition may yet make it a reference, which holds an id.
                return Object.class;
            }
            return isBits()
                    ? type.getRawClass()
                    : MethodType.methodType(getter().getReturnType()).wrap().returnType();
        }

        /** A primitive id is boxed, since a new model has none and zero is an id. */
        boolean isBits() {
            return type.isPrimitive()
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
        if (at == null || at.isAssignableFrom(Store.class) || !visited.add(at)) {
            return;
        }
        visit(at.getSuperclass());
        Arrays.stream(at.getInterfaces()).forEach(this::visit);
        Arrays.stream(at.getDeclaredFields())
                .filter(field -> field.getAnnotations().length > 0)
                .forEach(annotatedFields::add);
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
            String name = propertyOf(method);
            if (name != null && !method.isSynthetic()) {
                getters.computeIfAbsent(name, key -> new ArrayList<>()).add(method);
                if (file.isNullable(method) || Shorthand.isNullable(method.getAnnotatedReturnType())) {
                    nullable.add(method);
                }
            }
        }
    }

    private static boolean hidesOwnMethod(Method method, Method inherited) {
        return Modifier.isAbstract(method.getModifiers())
                && inherited.getDeclaringClass().isAssignableFrom(Store.class);
    }

    private void checkAnnotations(Method method) {
        String name = propertyOf(method);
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

    private static @Nullable String propertyOf(Method method) {
        Matcher getter = GETTER.matcher(method.getName());
        Class<?> result = method.getReturnType();
        if (!getter.matches() || method.getParameterCount() > 0 || result == void.class) {
            return null;
        }
        boolean flag = result == boolean.class || result == Boolean.class;
        return flag || getter.group(1).equals("get") ? decapitalize(getter.group(2)) : null;
    }

    private static String decapitalize(String name) {
        boolean acronym = name.length() > 1 && Character.isUpperCase(name.charAt(1));
        return acronym ? name : Character.toLowerCase(name.charAt(0)) + name.substring(1);
    }

    /** Sorts the getters into attributes and computed properties, and maps each abstract method to its attribute. */
    private Map<Method, Integer> findAccessors() {

        List<Method> open = methods.values().stream()
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .toList();
        getters.forEach((name, declarations) -> {
            Method last = declarations.get(declarations.size() - 1);
            if (open.stream().anyMatch(method -> name.equals(propertyOf(method)))) {
                JavaType resolved = resolve(last, last.getGenericReturnType());
                properties.add(new Property(name, resolved, declarations, nullable.contains(last)));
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
                        && method.getParameterCount() == 1
                        && method.getName().matches("set.+")
                        && decapitalize(method.getName().substring(3)).equals(property.name()))
                .toList();
    }

    /** The methods and fields that have annotations, those of the most derived class last. */
    List<AccessibleObject> annotatedMembers() {
        return Stream.<AccessibleObject>concat(annotatedFields.stream(), annotated.stream())
                .toList();
    }

    void warnOfUnappliedAnnotations() {
        visited.forEach(jackson::warnOfOthers);
    }

    private int attributeOf(Method method) {
        boolean setter = method.getName().matches("set.+") && method.getParameterCount() == 1;
        String name = setter ? decapitalize(method.getName().substring(3)) : propertyOf(method);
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

    /** Whether the class has its own version of one of {@link Model}'s callbacks. */
    boolean overrides(String callback) {
        return methods.values().stream()
                .anyMatch(method -> method.getName().equals(callback) && method.getParameterCount() == 0);
    }
}
