package dev.typer.spring.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.Store;
import dev.typer.annotation.DontSave;
import dev.typer.annotation.Secret;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@ExtendWith(OutputCaptureExtension.class)
class UnguardedModelsTest {
    abstract static class Key extends Model {
        @Secret
        public abstract String getPin();
    }

    record Slot(List<Key> keys) {}

    abstract static class Safe extends Store {
        public abstract @Nullable Slot getSlot();

        public abstract Key getMainKey();

        @DontSave
        public abstract @Nullable Slot getDraft();
    }

    @Configuration(proxyBeanMethods = false)
    static class Vault {
        @Bean
        Safe safe() {
            return Model.create(Safe.class);
        }
    }

    @Test
    void startUpNamesAValueThatHoldsModels(CapturedOutput output) {
        Contexts.PLAIN
                .withUserConfiguration(Vault.class)
                .run(context -> assertThat(context).hasNotFailed());

        assertThat(output)
                .containsOnlyOnce("the models inside this value")
                .contains("Safe.slot: ")
                .doesNotContain("jsonb");
    }

    @EnableCaching(proxyTargetClass = true)
    static class Caches {
        @Bean
        CacheManager caches() {
            return new ConcurrentMapCacheManager();
        }
    }

    static class Locksmith {
        @Cacheable("byModel")
        public String copy(Key key) {
            return key.getPin();
        }

        @Cacheable(cacheNames = "byId", key = "#key.id()")
        public String cut(Key key) {
            return key.getPin();
        }
    }

    @Test
    void startUpWarnsOfAModelAsACacheKey(CapturedOutput output) {
        Contexts.PLAIN
                .withUserConfiguration(Caches.class, Locksmith.class)
                .run(context -> assertThat(context).hasNotFailed());

        assertThat(output).containsOnlyOnce("is cached by a model").contains("Locksmith.copy ");
    }

    @Test
    void startUpWarnsOfAMapperThatWouldSendSecrets(CapturedOutput output) {
        Contexts.PLAIN
                .withUserConfiguration(Vault.class)
                .withPropertyValues("spring.http.converters.preferred-json-mapper=jsonb")
                .run(context -> assertThat(context).hasNotFailed());

        assertThat(output).contains("is jsonb, which writes a model by its getters");
    }
}
