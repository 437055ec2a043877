package dev.typer.spring.internal.endpoint;

import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.endpoints.RestEndpoint;
import dev.typer.io.IOEndpoint;
import dev.typer.spring.autoconfigure.EndpointProperties;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.AotDetector;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.ResourceLoader;

/** One endpoint's properties, checked against each other. */
final class ConfiguredEndpoint {
    private static final String FIXED_BY_THE_BUILD =
            " With spring.aot.enabled the build decides which beans exist, so run process-aot with the profile that has the DataSource.";

    private final String name;
    private final EndpointProperties properties;
    private final PropertyFaults faults;
    private final EndpointProperties.Type type;

    private record Key(
            String name,
            EndpointProperties.Type type,
            @Nullable Object value) {}

    ConfiguredEndpoint(String name, EndpointProperties properties) {
        this.name = name;
        this.properties = properties;
        this.faults = new PropertyFaults(name);
        List<Key> given = keys().filter(key -> key.value != null).toList();
        EndpointProperties.Type stated = properties.getType();
        if (stated == null && given.isEmpty()) {
            throw faults.invalid("type", null, "Set it to memory, file, rest or postgres.");
        }
        // A stated type passes over the others' keys, so that a profile can override it.
        this.type = stated == null ? given.get(0).type : stated;
        for (Key key : given) {
            if (stated == null && key.type != type) {
                throw faults.invalid(
                        "type",
                        null,
                        "Both " + given.get(0).name + " and " + key.name
                                + " are set, which belong to different types of endpoint. Set the type, or remove one.");
            }
        }
    }

    private Stream<Key> keys() {
        return Stream.of(
                new Key("seed", EndpointProperties.Type.MEMORY, properties.getSeed()),
                new Key("directory", EndpointProperties.Type.FILE, properties.getDirectory()),
                new Key("url", EndpointProperties.Type.REST, properties.getUrl()),
                new Key("table", EndpointProperties.Type.POSTGRES, properties.getTable()),
                new Key("data-source", EndpointProperties.Type.POSTGRES, properties.getDataSource()));
    }

    Class<? extends IOEndpoint> beanClass() {
        return switch (type) {
            case MEMORY -> MemoryEndpoint.class;
            case REST -> RestEndpoint.class;
            case FILE, POSTGRES -> IOEndpoint.class;
        };
    }

    IOEndpoint open(ConfigurableApplicationContext context) {
        return switch (type) {
            case MEMORY -> memory(context);
            case FILE -> Endpoints.file(Path.of(faults.required("directory", properties.getDirectory())));
            case REST -> new ConfiguredRest(properties, faults).build();
            case POSTGRES -> postgres(context);
        };
    }

    private IOEndpoint memory(ResourceLoader resources) {
        String seed = properties.getSeed();
        return seed == null ? Endpoints.memory() : Seeds.plant(Endpoints.memory(), resources.getResource(seed));
    }

    private IOEndpoint postgres(ConfigurableApplicationContext context) {
        ConfigurableListableBeanFactory beans = context.getBeanFactory();
        DataSource source =
                DataSources.find(beans, properties.getDataSource(), new EndpointBeans(beans).beanName(name));
        if (source == null) {
            throw faults.invalid(
                    "data-source",
                    properties.getDataSource(),
                    "A PostgreSQL endpoint needs one DataSource bean."
                            + " Add spring-boot-starter-jdbc and set spring.datasource.url, or name one of several here."
                            + (AotDetector.useGeneratedArtifacts() ? FIXED_BY_THE_BUILD : ""));
        }
        return Endpoints.postgres(source, Objects.requireNonNullElse(properties.getTable(), name));
    }
}
