package dev.typer.internal.cast;

import dev.typer.internal.config.Config;
import dev.typer.internal.schema.DefinitionWarnings;
import dev.typer.internal.schema.KotlinClass;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.cfg.MapperConfig;

/** Warns when a mapper without Jackson's Kotlin module meets a Kotlin class, which it writes but may not read back. */
final class KotlinBinding {
    /** Null if the type is not from Kotlin, and once the warning has been given. */
    private volatile @Nullable Class<?> unchecked;

    KotlinBinding(JavaType type) {
        JavaType element = type;
        while (element.isArrayType() || (element.getContentType() != null && JdkTypes.isOfJdk(element.getRawClass()))) {
            element = element.getContentType();
        }
        Class<?> raw = element.getRawClass();
        unchecked = !raw.isEnum() && KotlinClass.isKotlin(raw) ? raw : null;
    }

    void check(Config config) {
        Class<?> type = unchecked;
        if (type != null && !hasKotlinModule(config.binder.mapperConfig())) {
            unchecked = null;
            DefinitionWarnings.warn(
                    type,
                    "",
                    "is a Kotlin class and the mapper lacks jackson-module-kotlin, so its default arguments are ignored"
                            + " and its JSON may not be read back; give the model Settings whose mapper has that module");
        }
    }

    private static boolean hasKotlinModule(@Nullable MapperConfig<?> mapper) {
        return mapper != null
                && mapper.getAnnotationIntrospector().allIntrospectors().stream()
                        .anyMatch(each -> each.getClass().getName().startsWith("tools.jackson.module.kotlin."));
    }
}
