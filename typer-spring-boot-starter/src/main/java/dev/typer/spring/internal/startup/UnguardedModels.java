package dev.typer.spring.internal.startup;

import dev.typer.internal.description.AttributeDescription;
import dev.typer.internal.description.TypeDescription;
import dev.typer.spring.internal.json.HeldNodes;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.core.env.Environment;
import tools.jackson.databind.json.JsonMapper;

/** Warns of the places where an application's models lose a guard. */
final class UnguardedModels {
    private static final Log LOG = LogFactory.getLog(UnguardedModels.class);
    private static final String PREFERRED_MAPPER = "spring.http.converters.preferred-json-mapper";

    private UnguardedModels() {}

    static void warn(Set<TypeDescription> types, JsonMapper mapper, Environment environment) {
        for (TypeDescription type : types) {
            for (AttributeDescription attribute : type.attributes()) {
                if (attribute.isSaved() && attribute.target() == null && HeldNodes.areIn(mapper, attribute.type())) {
                    LOG.warn(type.name() + "." + attribute.name()
                            + ": the models inside this value belong to no tree, so"
                            + " their checks and @ReadOnly do not apply and their changes fire no event; make the class that"
                            + " holds them a model too");
                }
            }
        }
        boolean hasSecrets =
                types.stream().flatMap(type -> type.attributes().stream()).anyMatch(AttributeDescription::isSecret);
        if (hasSecrets && "jsonb".equalsIgnoreCase(environment.getProperty(PREFERRED_MAPPER))) {
            LOG.warn(PREFERRED_MAPPER + " is jsonb, which writes a model by its getters. A handler that returns a model"
                    + " then sends its @Secret attributes; use Jackson");
        }
    }
}
