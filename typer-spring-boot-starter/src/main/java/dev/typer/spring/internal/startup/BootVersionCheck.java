package dev.typer.spring.internal.startup;

import java.io.Serial;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.Ordered;

/**
 * Stops an application on a Spring Boot that is too old, before its beans clash with those that the starter brings. This
 * class may use only what Spring Boot 3 has too.
 */
final class BootVersionCheck implements ApplicationContextInitializer<ConfigurableApplicationContext>, Ordered {
    @Override
    public void initialize(ConfigurableApplicationContext context) {
        String version = String.valueOf(SpringBootVersion.getVersion());
        if (version.matches("[1-3]\\..*")) {
            throw new OldBootException(version);
        }
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    static final class OldBootException extends IllegalStateException {
        @Serial
        private static final long serialVersionUID = 1L;

        OldBootException(String version) {
            super("Typer needs Spring Boot 4.0, 4.1 or 4.2, but this application runs on Spring Boot " + version + ".");
        }
    }

    static final class OldBootAnalyzer extends AbstractFailureAnalyzer<OldBootException> {
        @Override
        protected FailureAnalysis analyze(Throwable root, OldBootException cause) {
            return new FailureAnalysis(
                    cause.getMessage(), "Upgrade Spring Boot, or remove typer-spring-boot-starter.", cause);
        }
    }
}
