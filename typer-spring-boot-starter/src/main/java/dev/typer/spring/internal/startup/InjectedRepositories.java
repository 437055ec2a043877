package dev.typer.spring.internal.startup;

import dev.typer.Model;
import dev.typer.ModelRepository;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.GenericTypeResolver;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Finds the models whose repository a bean asks for. They may be a library's, and so outside the scanned packages. */
public final class InjectedRepositories {
    private final Set<Class<? extends Model>> models = new LinkedHashSet<>();

    private InjectedRepositories() {}

    public static Set<Class<? extends Model>> modelsIn(ConfigurableListableBeanFactory beans) {
        InjectedRepositories found = new InjectedRepositories();
        for (String name : beans.getBeanDefinitionNames()) {
            Class<?> declared = classOf(beans, name);
            if (declared != null && !declared.getName().startsWith("org.springframework.")) {
                found.searchClass(declared);
            }
        }
        return found.models;
    }

    public static Set<Class<? extends Model>> modelsIn(Class<?> type) {
        InjectedRepositories found = new InjectedRepositories();
        found.searchClass(type);
        return found.models;
    }

    /** Null for the product of a {@code @Bean} method, whose parameters are found with its configuration class. */
    private static @Nullable Class<?> classOf(ConfigurableListableBeanFactory beans, String name) {
        BeanDefinition definition = beans.getBeanDefinition(name);
        String className = definition.getFactoryMethodName() == null ? definition.getBeanClassName() : null;
        try {
            return className == null ? null : ClassUtils.forName(className, beans.getBeanClassLoader());
        } catch (ClassNotFoundException | LinkageError unloadable) {
            // Spring reports it, if the bean is ever made.
            return null;
        }
    }

    private void searchClass(Class<?> bean) {
        try {
            for (Constructor<?> constructor : bean.getDeclaredConstructors()) {
                searchParameters(constructor, bean);
            }
            ReflectionUtils.doWithFields(
                    bean,
                    field -> search(ResolvableType.forField(field, bean)),
                    field -> field.getAnnotations().length > 0);
            ReflectionUtils.doWithMethods(
                    bean, method -> searchParameters(method, bean), method -> method.getAnnotations().length > 0);
        } catch (IllegalStateException | LinkageError | TypeNotPresentException optionalDependency) {
            // A signature names a class that is absent, so this is a library's bean that injects no repository.
        }
    }

    private void searchParameters(Executable executable, Class<?> bean) {
        for (int i = 0; i < executable.getParameterCount(); i++) {
            search(ResolvableType.forType(GenericTypeResolver.resolveType(
                    MethodParameter.forExecutable(executable, i).getGenericParameterType(), bean)));
        }
    }

    /** Also looks inside an {@code ObjectProvider} or an {@code Optional}. */
    private void search(ResolvableType type) {
        ResolvableType repository = type.toClass() == ModelRepository.class ? type : type.getGeneric(0);
        Class<?> model = repository.toClass() == ModelRepository.class ? repository.resolveGeneric(0) : null;
        if (model != null && model != Model.class && Model.class.isAssignableFrom(model)) {
            models.add(model.asSubclass(Model.class));
        }
    }
}
