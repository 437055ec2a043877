package dev.typer.input;

import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import java.util.ArrayList;
import java.util.List;

/** Collects what lenient mode would log. */
final class Problems {
    final List<String> logged = new ArrayList<>();
    final Settings settings = Settings.defaults().withProblemHandler(problem -> logged.addAll(texts(problem.errors())));
    final Options options = Options.lenient().withSettings(settings);

    static List<String> texts(List<ValidationError> errors) {
        return errors.stream().map(ValidationError::toString).toList();
    }

    /** The errors that strict input is refused with; none if it is taken. */
    static List<String> refusalOf(Runnable update) {
        try {
            update.run();
            return List.of();
        } catch (ValidationException refusal) {
            return texts(refusal.errors());
        }
    }
}
