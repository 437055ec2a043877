package dev.typer.spring.internal.store;

import dev.typer.spring.StoreBean;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.generate.GenerationContext;
import org.springframework.beans.factory.aot.BeanRegistrationAotContribution;
import org.springframework.beans.factory.aot.BeanRegistrationAotProcessor;
import org.springframework.beans.factory.aot.BeanRegistrationCode;
import org.springframework.beans.factory.aot.BeanRegistrationCodeFragments;
import org.springframework.beans.factory.aot.BeanRegistrationCodeFragmentsDecorator;
import org.springframework.beans.factory.support.RegisteredBean;
import org.springframework.javapoet.ClassName;
import org.springframework.javapoet.CodeBlock;

/**
 * Writes the bean of a store class as code. Unlike an endpoint, a store cannot wait to be defined at run time: by then
 * Spring has dropped {@code @Import}, and it handles {@code @Autowired} and {@code @PostConstruct} only in generated code.
 */
final class StoreAotProcessor implements BeanRegistrationAotProcessor {
    @Override
    public @Nullable BeanRegistrationAotContribution processAheadOfTime(RegisteredBean bean) {
        return bean.getMergedBeanDefinition().getInstanceSupplier() instanceof StoreSupplier<?> supplier
                ? BeanRegistrationAotContribution.withCustomCodeFragments(usual -> new StoreCode(usual, supplier))
                : null;
    }

    private static final class StoreCode extends BeanRegistrationCodeFragmentsDecorator {
        private final StoreSupplier<?> supplier;

        StoreCode(BeanRegistrationCodeFragments usual, StoreSupplier<?> supplier) {
            super(usual);
            this.supplier = supplier;
        }

        /** The code goes into the store's own package, since the class need not be public. */
        @Override
        public ClassName getTarget(RegisteredBean bean) {
            return ClassName.get(supplier.type());
        }

        @Override
        public CodeBlock generateInstanceSupplierCode(
                GenerationContext generation, BeanRegistrationCode code, boolean allowShortcut) {
            return CodeBlock.of(
                    "new $T<>($T.class, $T.$L)",
                    StoreSupplier.class,
                    supplier.type(),
                    StoreBean.Scope.class,
                    supplier.scope().name());
        }
    }
}
