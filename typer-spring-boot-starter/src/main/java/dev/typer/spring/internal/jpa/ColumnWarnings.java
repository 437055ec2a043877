package dev.typer.spring.internal.jpa;

import dev.typer.DefinitionException;
import dev.typer.internal.record.StoredForm;
import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.util.ClassUtils;

/** Says at start-up what a model loses by being in a column. */
final class ColumnWarnings {
    private static final Log LOG = LogFactory.getLog(ColumnWarnings.class);

    private ColumnWarnings() {}

    static void ofSet(String collection) {
        LOG.warn("The element collection " + collection
                + " is a Set that holds models. Hibernate compares its elements with"
                + " equals, and so writes it again after each read; make it a List");
    }

    static void ofDataRest() {
        if (ClassUtils.isPresent("org.springframework.data.rest.core.config.RepositoryRestConfiguration", null)) {
            LOG.warn(
                    "Spring Data REST does not apply a model's checks or @ReadOnly, and its PUT and PATCH erase secrets. Do not"
                            + " export the repository of an entity that has a model in a column; write a handler that takes a ModelPatch");
        }
    }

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
