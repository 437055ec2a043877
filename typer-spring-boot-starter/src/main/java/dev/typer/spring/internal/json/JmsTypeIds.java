package dev.typer.spring.internal.json;

import dev.typer.Model;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.jms.support.converter.JacksonJsonMessageConverter;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Has Spring's JMS converter name a model's declared class, or the type id that is mapped to it. The converter looks the
 * payload's own class up in a private map, and offers no other way in.
 */
public final class JmsTypeIds implements BeanPostProcessor {
    private static final class ByDeclaredClass extends HashMap<Class<?>, String> {
        private static final long serialVersionUID = 1L;

        @Override
        public @Nullable String get(Object key) {
            if (!containsKey(key) && key instanceof Class<?> type && Model.class.isAssignableFrom(type)) {
                Class<?> declared = ClassUtils.getUserClass(type);
                return getOrDefault(declared, declared.getName());
            }
            return super.get(key);
        }
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        Object converter = bean instanceof JmsTemplate template ? template.getMessageConverter() : bean;
        Field field = converter instanceof JacksonJsonMessageConverter
                ? ReflectionUtils.findField(JacksonJsonMessageConverter.class, "classIdMappings", Map.class)
                : null;
        if (field != null
                && field.trySetAccessible()
                && ReflectionUtils.getField(field, converter) instanceof Map<?, ?> mapped) {
            Map<Class<?>, String> ids = new ByDeclaredClass();
            mapped.forEach((type, id) -> ids.put((Class<?>) type, (String) id));
            ReflectionUtils.setField(field, converter, ids);
        }
        return bean;
    }
}
