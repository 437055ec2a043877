package dev.typer.spring.internal.startup;

import dev.typer.DefinitionException;
import java.util.stream.Collectors;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Shows the faults that stopped an application, in place of a stack trace. */
final class DefinitionFailureAnalyzer extends AbstractFailureAnalyzer<DefinitionException> {
    @Override
    protected FailureAnalysis analyze(Throwable root, DefinitionException cause) {
        return new FailureAnalysis(
                cause.faults().stream()
                        .collect(Collectors.joining(
                                "\n    - ", "Typer found faults in the models or their configuration:\n\n    - ", "")),
                "Mend each as its line says.",
                cause);
    }
}
