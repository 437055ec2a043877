package dev.typer.spring.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Store;
import dev.typer.spring.StoreBean;
import dev.typer.spring.autoconfigure.TyperAutoConfiguration;
import dev.typer.spring.autoconfigure.TyperStartupAutoConfiguration;
import dev.typer.spring.autoconfigure.TyperStoreAutoConfiguration;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.jackson.autoconfigure.JacksonProperties;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Each {@code spring.jackson.*} property applies to models, or logs one warning. */
@ExtendWith(OutputCaptureExtension.class)
class JacksonSettingsTest {
    private static final String WARNING = " does not apply to a model's own attributes; ";

    /** The properties that are tested elsewhere to apply, and those that are about other classes or formats. */
    private static final String SILENT = "spring.jackson.(property-naming-strategy|default-property-inclusion"
            + "|datatype.enum|find-and-add-modules|constructor-detector|cbor.*|xml.*)";

    @StoreBean
    abstract static class Desk extends Store {
        public abstract @Nullable String getNote();
    }

    /** With no mapper, any value will do for a property. */
    private static void start(String... properties) {
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(
                        TyperAutoConfiguration.class,
                        TyperStoreAutoConfiguration.class,
                        TyperStartupAutoConfiguration.class))
                .withUserConfiguration(Desk.class)
                .withPropertyValues(properties)
                .run(context -> assertThat(context).hasNotFailed());
    }

    private static List<String> warnedOf(CapturedOutput log) {
        return log.getAll()
                .lines()
                .filter(line -> line.contains(WARNING))
                .map(line -> line.substring(line.indexOf("spring.jackson."), line.indexOf(WARNING)))
                .toList();
    }

    @Test
    void everyPropertyInSpringBootsJarIsAccountedFor(CapturedOutput log) throws Exception {
        List<String> names = new ArrayList<>();
        try (ZipFile jar = new ZipFile(new File(JacksonProperties.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI()))) {
            JsonNode metadata = JsonMapper.shared()
                    .readTree(jar.getInputStream(jar.getEntry("META-INF/spring-configuration-metadata.json")));
            for (JsonNode property : metadata.get("properties")) {
                String name = property.get("name").asString();
                if (!property.has("deprecation") && !name.matches(SILENT)) {
                    names.add(
                            property.get("type").asString().startsWith("java.util.Map")
                                    ? name + ".some-feature"
                                    : name);
                }
            }
        }
        start(names.stream().map(name -> name + "=1").toArray(String[]::new));
        assertThat(warnedOf(log)).hasSizeGreaterThan(20).containsExactlyInAnyOrderElementsOf(names);
    }

    @Test
    void aWarningNamesTheAlternativeAndADefaultGetsNone(CapturedOutput log) {
        start(
                "spring.jackson.timeZone=Europe/Oslo",
                "spring.jackson.datatype.datetime.WRITE_DATES_AS_TIMESTAMPS=false",
                "spring.jackson.deserialization.fail-on-unknown-properties=false",
                "spring.jackson.mapper.default-view-inclusion=true",
                "spring.jackson.datatype.enum.write-enums-to-lowercase=true",
                "spring.jackson.default-property-inclusion=non_null");
        assertThat(warnedOf(log)).hasSize(2);
        assertThat(log.getAll()).contains("set typer.zone", "@JsonIgnoreProperties(ignoreUnknown = true)");
    }
}
