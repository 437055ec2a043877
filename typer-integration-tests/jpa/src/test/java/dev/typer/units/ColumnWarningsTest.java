package dev.typer.units;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.annotation.Required;
import dev.typer.annotation.Secret;
import dev.typer.annotation.Unique;
import dev.typer.annotation.Version;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.Map;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class ColumnWarningsTest {
    abstract static class Badge extends Model {
        @Unique
        public abstract String getCode();

        @Version
        public abstract long getVersion();
    }

    abstract static class Key extends Model {
        @Required
        public abstract String getName();

        @Secret
        public abstract String getValue();
    }

    abstract static class Faulty extends Model {
        public abstract void run();
    }

    public static class KeyConverter implements AttributeConverter<Key, String> {
        @Override
        public String convertToDatabaseColumn(Key key) {
            return key == null ? null : "own:" + key.toJson();
        }

        @Override
        public Key convertToEntityAttribute(String text) {
            return text == null ? null : Model.from(Key.class, text.substring(4));
        }
    }

    @Entity(name = "Door")
    static class Door {
        @Id
        Long id = 1L;

        @JdbcTypeCode(SqlTypes.JSON)
        Badge badge;

        @JdbcTypeCode(SqlTypes.JSON)
        Key mainKey;

        @JdbcTypeCode(SqlTypes.JSON)
        Faulty faulty;

        @Convert(converter = KeyConverter.class)
        Key spareKey;
    }

    @Test
    void startUpSaysWhatAColumnCannotKeep(CapturedOutput output) {
        Units.of(Door.class).run(context -> assertThat(context).hasNotFailed());

        assertThat(output)
                .contains("no effect in the column Door.badge", "Badge.code: @Unique, Badge.version: @Version")
                .contains("The column Door.spareKey holds a model with a @Secret, but has a converter")
                .contains("The column Door.faulty cannot be read or written", "Faulty.run()")
                .doesNotContain("Door.mainKey");
    }

    @Test
    void aConverterIsLeftInCharge() {
        Door door = new Door();
        door.spareKey = Model.from(Key.class, Map.of("name", "a", "value", "b"));
        Units.of(Door.class).run(context -> {
            Units.inTransaction(context, entities -> entities.persist(door));

            assertThat(Units.column(context, "SELECT spare_key FROM door"))
                    .isEqualTo("own:{\"name\":\"a\",\"value\":\"b\"}");
        });
    }

    @Test
    void anInvalidModelIsStoredWithAWarning(CapturedOutput output) {
        Door door = new Door();
        door.mainKey = Model.from(Key.class, Map.of("value", "hush"));
        Units.of(Door.class).run(context -> {
            Units.inTransaction(context, entities -> entities.persist(door));

            assertThat(Units.column(context, "SELECT main_key FROM door")).contains("hush");
        });

        assertThat(output)
                .containsOnlyOnce("An invalid Key is being stored: [/name: Required]")
                .doesNotContain("hush");
    }
}
