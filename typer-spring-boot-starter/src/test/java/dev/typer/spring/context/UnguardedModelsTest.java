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

    @Test
    void startUpWarnsOfAMapperThatWouldSendSecrets(CapturedOutput output) {
        Contexts.PLAIN
                .withUserConfiguration(Vault.class)
                .withPropertyValues("spring.http.converters.preferred-json-mapper=jsonb")
                .run(context -> assertThat(context).hasNotFailed());

        assertThat(output).contains("is jsonb, which writes a model by its getters");
    }
}
