package dev.typer.spring.internal.jpa;

import dev.typer.DefinitionException;
import dev.typer.internal.record.StoredForm;
import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Says at start-up what a model loses by being in a column. */
final class ColumnWarnings {
    private static final Log LOG = LogFactory.getLog(ColumnWarnings.class);

    private ColumnWarnings() {}

    /** @param isConverted whether the application's own converter or type writes the column */
    static void check(String column, ColumnJson json, boolean isConverted) {
        List<StoredForm> forms;
        try {
            forms = json.nodeTypes().stream().map(StoredForm::of).toList();
        } catch (DefinitionException faulty) {
            LOG.warn("The column " + column + " cannot be read or written: " + faulty.getMessage());
            return;
        }
        if (isConverted && forms.stream().anyMatch(StoredForm::hasSecrets)) {
            LOG.warn(
                    "The column " + column + " holds a model with a @Secret, but has a converter or a type of its own."
                            + " If that uses a JSON mapper, it erases the secret. Use @JdbcTypeCode(SqlTypes.JSON) in its place");
        }
        List<String> rules = forms.stream()
                .flatMap(form -> form.rulesForEndpoints().stream())
                .distinct()
                .toList();
        if (!rules.isEmpty()) {
            LOG.warn("These have no effect in the column " + column + ", since only an endpoint applies them: "
                    + String.join(", ", rules) + ". Use a constraint, a version or a timestamp of the entity");
        }
    }
}
