package dev.typer.spring.internal.web.resource;

import dev.typer.io.UnavailableException;
import dev.typer.spring.ModelController;
import java.lang.reflect.Method;
import java.util.Objects;
import org.aopalliance.aop.Advice;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Pointcut;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.support.StaticMethodMatcherPointcut;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.EmbeddedValueResolver;
import org.springframework.core.Ordered;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.config.TransactionManagementConfigUtils;
import org.springframework.transaction.interceptor.AbstractFallbackTransactionAttributeSource;
import org.springframework.transaction.interceptor.BeanFactoryTransactionAttributeSourceAdvisor;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Applies a model controller's {@code @Transactional} to the routes that it inherits. Spring looks for the annotation
 * only on the class that declares a method. This advisor starts the transaction where Spring's own does not, with the
 * same settings.
 */
public final class RouteTransactions implements PointcutAdvisor, Ordered {

    /** The name of Spring's advisor, which exists once proxies manage transactions. A constant, so it loads no class. */
    static final String SPRINGS_ADVISOR = TransactionManagementConfigUtils.TRANSACTION_ADVISOR_BEAN_NAME;

    private final ConfigurableListableBeanFactory beans;
    private final SingletonSupplier<TransactionInterceptor> interceptor = SingletonSupplier.of(this::newInterceptor);

    public RouteTransactions(ConfigurableListableBeanFactory beans) {
        this.beans = beans;
    }

    @Override
    public Pointcut getPointcut() {
        StaticMethodMatcherPointcut routes = new StaticMethodMatcherPointcut() {
            @Override
            public boolean matches(Method method, Class<?> controller) {
                return RouteMethods.isRoute(method)
                        && (covers(springsInterceptor(), method, controller)
                                || covers(interceptor.obtain(), method, controller));
            }
        };
        routes.setClassFilter(type -> ModelController.class.isAssignableFrom(type)
                && beans.containsBean(SPRINGS_ADVISOR)
                && RouteMethods.canBeProxied(type));
        return routes;
    }

    private static boolean covers(TransactionInterceptor interceptor, Method route, Class<?> controller) {
        TransactionAttributeSource source = interceptor.getTransactionAttributeSource();
        return source != null && source.hasTransactionAttribute(route, controller);
    }

    @Override
    public Advice getAdvice() {
        return (MethodInterceptor) this::invoke;
    }

    /** Just outside Spring's advisor, so that an overridden {@code events} also opens its stream after the commit. */
    @Override
    public int getOrder() {
        return beans.containsBean(SPRINGS_ADVISOR)
                ? Math.max(springsAdvisor().getOrder(), HIGHEST_PRECEDENCE + 1) - 1
                : LOWEST_PRECEDENCE;
    }

    private @Nullable Object invoke(MethodInvocation route) throws Throwable {
        try (PendingStream stream = new PendingStream()) {
            Object reply = interceptor.obtain().invoke(route);
            stream.open();
            return reply;
        } catch (CannotCreateTransactionException failure) {
            throw new UnavailableException("No transaction could be started: " + failure.getMessage(), failure);
        }
    }

    private BeanFactoryTransactionAttributeSourceAdvisor springsAdvisor() {
        return beans.getBean(SPRINGS_ADVISOR, BeanFactoryTransactionAttributeSourceAdvisor.class);
    }

    private TransactionInterceptor springsInterceptor() {
        return (TransactionInterceptor) springsAdvisor().getAdvice();
    }

    private TransactionInterceptor newInterceptor() {
        TransactionInterceptor springs = springsInterceptor();
        TransactionInterceptor own = new TransactionInterceptor();
        own.setTransactionManager(springs.getTransactionManager());
        InheritedRoutes routes = new InheritedRoutes(springs.getTransactionAttributeSource());
        routes.setEmbeddedValueResolver(new EmbeddedValueResolver(beans));
        own.setTransactionAttributeSource(routes);
        beans.initializeBean(own, "typerRouteTransactionInterceptor");
        return own;
    }

    /** Gives the class's attribute to each route for which the application's source finds none. */
    private static final class InheritedRoutes extends AbstractFallbackTransactionAttributeSource {
        /** It is protected, but only the application's source knows its parsers and its default rollback rules. */
        private static final Method OF_CLASS = Objects.requireNonNull(ReflectionUtils.findMethod(
                AbstractFallbackTransactionAttributeSource.class, "findTransactionAttribute", Class.class));

        static {
            ReflectionUtils.makeAccessible(OF_CLASS);
        }

        private final @Nullable TransactionAttributeSource springs;

        InheritedRoutes(@Nullable TransactionAttributeSource springs) {
            this.springs = springs;
        }

        @Override
        protected @Nullable TransactionAttribute computeTransactionAttribute(
                Method method, @Nullable Class<?> controller) {
            return springs == null || controller == null || springs.hasTransactionAttribute(method, controller)
                    ? null
                    : findTransactionAttribute(controller);
        }

        @Override
        protected @Nullable TransactionAttribute findTransactionAttribute(Class<?> controller) {
            Object source = springs instanceof AbstractFallbackTransactionAttributeSource
                    ? springs
                    : new AnnotationTransactionAttributeSource();
            return (TransactionAttribute) ReflectionUtils.invokeMethod(OF_CLASS, source, controller);
        }

        @Override
        protected @Nullable TransactionAttribute findTransactionAttribute(Method method) {
            return null;
        }
    }
}
