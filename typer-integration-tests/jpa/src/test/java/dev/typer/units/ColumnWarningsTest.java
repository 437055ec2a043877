package dev.typer.units;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.typer.Model;
import dev.typer.Options;
import dev.typer.annotation.Required;
import dev.typer.annotation.Secret;
import dev.typer.annotation.Unique;
import dev.typer.annotation.Version;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;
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

        @ElementCollection
        @JdbcTypeCode(SqlTypes.JSON)
        Set<Key> oldKeys;
    }

    abstract static class Safe extends Model {
        public abstract String getLabel();

        @Secret
        public abstract String getCode();

        public abstract @Nullable BigDecimal getWorth();

        @JsonFormat(shape = JsonFormat.Shape.STRING)
        public abstract @Nullable BigDecimal getExactWorth();
    }

    @Entity(name = "Room")
    static class Room {
        @Id
        Long id = 1L;

        @JdbcTypeCode(SqlTypes.JSON)
        Safe safe;

        Room() {}

        Room(String json, Options options) {
            safe = Model.from(Safe.class, json, options);
        }
    }

    @Test
    void replacingAStoredModelByARequestBodyWarns(CapturedOutput output) {
        Options client = Options.strict().forClient();
        Units.of(Room.class).run(context -> {
            Units.inTransaction(context, entities -> entities.persist(new Room("{\"code\":\"1\"}", client)));
            Units.inTransaction(
                    context, entities -> entities.find(Room.class, 1L).safe.update("{\"label\":\"a\"}", client));
            assertThat(output).doesNotContain("from a request body");

            Units.inTransaction(context, entities -> entities.merge(new Room("{\"label\":\"b\"}", client)));
        });

        assertThat(output).containsOnlyOnce("A Safe from a request body replaces a stored one");
    }

    /** H2 stands in for MySQL, since only the dialect matters. */
    @Test
    void aNumberThatMySqlWouldRoundWarns(CapturedOutput output) {
        Units.of(Room.class)
                .withPropertyValues(
                        "spring.datasource.url=jdbc:h2:mem:mysql;MODE=MySQL",
                        "spring.jpa.database-platform=org.hibernate.dialect.MySQLDialect",
                        "spring.jpa.properties.hibernate.boot.allow_jdbc_metadata_access=false")
                .run(context -> {
                    Consumer<String> store = json -> Units.inTransaction(context, entities -> {
                        entities.persist(new Room(json, Options.strict()));
                        entities.flush();
                        entities.createQuery("delete from Room").executeUpdate();
                    });
                    store.accept("{\"worth\":19.90,\"exactWorth\":12345678901234567.89}");
                    assertThat(output).doesNotContain("MySQL rounds");

                    store.accept("{\"worth\":12345678901234567.89}");
                });

        assertThat(output).containsOnlyOnce("MySQL rounds the number at /worth");
    }

    @Test
    void startUpSaysWhatAColumnCannotKeep(CapturedOutput output) {
        Units.of(Door.class).run(context -> assertThat(context).hasNotFailed());

        assertThat(output)
                .contains("no effect in the column Door.badge", "Badge.code: @Unique, Badge.version: @Version")
                .contains("The column Door.spareKey holds a model with a @Secret, but has a converter")
                .contains("The column Door.faulty cannot be read or written", "Faulty.run()")
                .contains("The element collection Door.oldKeys is a Set", "Spring Data REST does not apply")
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
