package dev.typer.spring.internal.startup;

import org.springframework.beans.factory.aot.BeanRegistrationAotProcessor;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.aot.AbstractAotProcessor;

/** Under Spring's AOT processing, the starter's post-processors run twice: during the build, and again at start-up. */
public final class AheadOfTime {
    private AheadOfTime() {}

    public static boolean isBuilding() {
        return Boolean.getBoolean(AbstractAotProcessor.AOT_PROCESSING);
    }

    /** Keeps a bean out of the generated code, so that start-up defines it from the properties that it has then. */
    public static void leaveToStartUp(BeanDefinition definition) {
        definition.setAttribute(BeanRegistrationAotProcessor.IGNORE_REGISTRATION_ATTRIBUTE, true);
    }
}
