package dev.typer.spring.internal.startup;

import dev.typer.Node;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.aop.SpringProxy;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.cache.interceptor.CacheOperation;
import org.springframework.cache.interceptor.CacheOperationSource;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Warns of cached methods whose key is a model. A cache would go by its identity, or by its shortened and masked text. */
final class CacheKeys {
    private static final Log LOG = LogFactory.getLog(CacheKeys.class);

    private CacheKeys() {}

    static void warnOfModels(ConfigurableListableBeanFactory beans) {
        for (CacheOperationSource source :
                beans.getBeansOfType(CacheOperationSource.class, false, false).values()) {
            for (String name : beans.getBeanDefinitionNames()) {
                Class<?> type = beans.getBeanDefinition(name).isAbstract() ? null : beans.getType(name, false);
                if (type != null && SpringProxy.class.isAssignableFrom(type)) {
                    check(source, ClassUtils.getUserClass(type));
                }
            }
        }
    }

    private static void check(CacheOperationSource source, Class<?> type) {
        for (Method method : ReflectionUtils.getUniqueDeclaredMethods(type, CacheKeys::takesNode)) {
            Collection<CacheOperation> operations = source.getCacheOperations(method, type);
            if (operations != null
                    && operations.stream()
                            .anyMatch(each -> each.getKey().isEmpty()
                                    && each.getKeyGenerator().isEmpty())) {
                LOG.warn(method.getDeclaringClass().getSimpleName() + "." + method.getName()
                        + " is cached by a model. In the heap"
                        + " that misses the model's changes, and in Redis different models can get one key; name a key, such"
                        + " as the model's id");
            }
        }
    }

    private static boolean takesNode(Method method) {
        return Arrays.stream(method.getParameterTypes()).anyMatch(Node.class::isAssignableFrom);
    }
}
