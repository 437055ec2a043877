package dev.typer.spring.internal.web.body;

import dev.typer.Model;
import dev.typer.schema.ModelType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.Validator;

/** The application's own Spring validators. Those that adapt Jakarta's are left out: Typer runs that one itself. */
public final class ValidatorBeans {

    private static final Set<String> FRAMEWORK_BEANS =
            Set.of("mvcValidator", "webFluxValidator", "configurationPropertiesValidator");

    private final Supplier<List<Validator>> all;

    public ValidatorBeans(ListableBeanFactory beans) {
        all = SingletonSupplier.of(
                () -> BeanFactoryUtils.beansOfTypeIncludingAncestors(beans, Validator.class).entrySet().stream()
                        .filter(bean -> !FRAMEWORK_BEANS.contains(bean.getKey()) && !isJakarta(bean.getValue()))
                        .map(Map.Entry::getValue)
                        .toList());
    }

    private static boolean isJakarta(Validator validator) {
        return ClassUtils.getAllInterfacesAsSet(validator).stream()
                .anyMatch(face -> face.getName().equals("jakarta.validation.Validator"));
    }

    boolean isEmpty() {
        return all.get().isEmpty();
    }

    /** The validators of a model, asked about the class that the user wrote. */
    List<Validator> of(Model model) {
        Class<?> declared = ModelType.of(model).modelClass();
        return all.get().stream().filter(each -> each.supports(declared)).toList();
    }
}
