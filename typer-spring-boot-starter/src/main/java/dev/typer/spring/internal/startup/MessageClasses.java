package dev.typer.spring.internal.startup;

import dev.typer.Model;
import dev.typer.internal.description.TypeDescription;
import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.util.ClassUtils;

/** Some message converters put the name of a model's generated class in a header, and the receiver loads it by that name. */
final class MessageClasses {
    private static final Log LOG = LogFactory.getLog(MessageClasses.class);
    private static final List<String> CONVERTERS = List.of(
            "org.springframework.jms.support.converter.MessageConverter",
            "org.springframework.kafka.support.converter.MessageConverter",
            "org.springframework.amqp.support.converter.MessageConverter");

    private MessageClasses() {}

    /** Generates the classes of the models in the searched packages, if the application can receive messages. */
    static void generate(ConfigurableApplicationContext context) {
        if (CONVERTERS.stream().noneMatch(name -> ClassUtils.isPresent(name, context.getClassLoader()))) {
            return;
        }
        for (Class<?> type : ClassScan.find(context, new AssignableTypeFilter(Model.class))) {
            try {
                TypeDescription.generateSubclass(type.asSubclass(Model.class));
            } catch (RuntimeException | LinkageError faulty) {
                // The start-up checks, or else the model's first use, report it.
                LOG.debug("Could not generate the subclass of " + type.getName(), faulty);
            }
        }
    }
}
