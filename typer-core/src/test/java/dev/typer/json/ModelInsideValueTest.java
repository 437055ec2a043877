package dev.typer.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.annotation.Secret;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;

/** A model inside a record, which is an attribute of another model. */
class ModelInsideValueTest {
    abstract static class Key extends Model {
        @Secret
        public abstract String getPin();
    }

    record Slot(Key key) {}

    abstract static class Safe extends Model {
        public abstract @Nullable Slot getSlot();
    }

    static Stream<Settings> settings() {
        return Stream.concat(
                Stream.of(Settings.defaults()),
                Stream.of(
                                new TyperModule(),
                                new TyperModule().writingWith(Options.lenient().forClient()))
                        .map(module -> Settings.defaults()
                                .withMapper(
                                        JsonMapper.builder().addModule(module).build())));
    }

    @ParameterizedTest
    @MethodSource("settings")
    void itsSecretIsKeptAndIsNotShownToClients(Settings settings) {
        String json = "{\"slot\":{\"key\":{\"pin\":\"1\"}}}";
        Safe safe = Model.from(Safe.class, json, Options.strict().withSettings(settings));

        assertThat(safe.toJson()).isEqualTo(json);
        assertThat(safe.toJson(Options.lenient().forClient())).isEqualTo("{\"slot\":{\"key\":{}}}");

        safe.update(json.replace('1', '2'));
        assertThat(safe.getSlot().key().getPin()).isEqualTo("2");
    }
}
