package dev.typer.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.typer.DefinitionException;
import dev.typer.Model;
import dev.typer.Node;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import java.util.List;

/** Short forms that the tests of models share. JSON is written with single quotes. */
public final class Fixtures {
    private Fixtures() {}

    public static String json(String singleQuoted) {
        return singleQuoted.replace('\'', '"');
    }

    /** Lenient options that log nothing. */
    public static Options quiet() {
        return Options.lenient().withSettings(Settings.defaults().withProblemHandler(problem -> {}));
    }

    public static <M extends Model> M read(Class<M> type, String singleQuoted) {
        return Model.from(type, json(singleQuoted), quiet());
    }

    public static void assertJson(Node node, String singleQuoted) {
        assertThat(node.toJson()).isEqualTo(json(singleQuoted));
    }

    /** Each validation error as its pointer and message. */
    public static List<String> errors(Node node) {
        return node.validationErrors().stream().map(ValidationError::toString).toList();
    }

    /** Each error that an action is refused with, as its pointer and code. */
    public static List<String> refusal(Runnable action) {
        ValidationException refusal = catchThrowableOfType(ValidationException.class, action::run);
        assertThat(refusal).as("the refusal").isNotNull();
        return refusal.errors().stream()
                .map(error -> error.pointer() + " " + error.code())
                .toList();
    }

    public static List<String> faults(Class<? extends Model> type) {
        DefinitionException failure = catchThrowableOfType(DefinitionException.class, () -> Model.create(type));
        assertThat(failure).as("the faults of %s", type).isNotNull();
        return failure.faults();
    }
}
