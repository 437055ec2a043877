package dev.typer.units;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import dev.typer.units.OwnFormatMapperTest.Login;
import dev.typer.units.OwnFormatMapperTest.Vault;
import jakarta.persistence.EntityManagerFactory;
import java.io.StringWriter;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.type.descriptor.WrapperOptions;
import org.hibernate.type.descriptor.java.JavaType;
import org.hibernate.type.format.FormatMapper;
import org.junit.jupiter.api.Test;

/** For Oracle's binary JSON, Hibernate hands its mapper a generator or a parser of Jackson 2. */
class StreamedJsonTest {
    @Test
    void aModelPassesThroughThemWhole() {
        String json = "{\"userName\":\"ann\",\"password\":\"p\",\"other\":[1.5]}";
        Units.of(Vault.class).run(context -> {
            SessionFactoryImplementor factory =
                    context.getBean(EntityManagerFactory.class).unwrap(SessionFactoryImplementor.class);
            FormatMapper mapper = factory.getSessionFactoryOptions().getJsonFormatMapper();
            JavaType<Login> type =
                    factory.getTypeConfiguration().getJavaTypeRegistry().resolveDescriptor(Login.class);
            WrapperOptions options = factory.getWrapperOptions();
            StringWriter text = new StringWriter();

            try (JsonParser in = new JsonFactory().createParser(json);
                    JsonGenerator out = new JsonFactory().createGenerator(text)) {
                assertThat(mapper.supportsSourceType(in.getClass()) && mapper.supportsTargetType(out.getClass()))
                        .isTrue();
                mapper.writeToTarget(mapper.readFromSource(type, in, options), type, out, options);
            }

            assertThat(text).hasToString(json);
        });
    }
}
