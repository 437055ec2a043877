package dev.typer.internal.record;

import dev.typer.io.IOEndpoint;
import java.util.stream.Stream;

/** What happens at start-up for a type at an endpoint. */
public final class Preparation {
    private Preparation() {}

    /** Like {@link #run}, unless an endpoint that the type or its constraints name does not exist yet. */
    static void runIfPossible(RecordHome home) {
        if (isNeeded(home.rules())
                && Stream.concat(Stream.of(home), targetsOf(home))
                        .allMatch(each -> each.declared().exists(each.config()))) {
            run(home);
        }
    }

    /**
     * Reports what is stored already, and has the indexes made.
     *
     * @throws DefinitionException if the endpoint cannot keep a constraint
     */
    public static void run(RecordHome home) {
        RecordRules rules = home.rules();
        if (!isNeeded(rules) || !home.hasRecords()) {
            return;
        }
        IOEndpoint endpoint = home.endpoint();
        if (!rules.indexes.isEmpty()) {
            endpoint.prepare(home.context());
        }
        MigrationSurvey.once(home);
        targetsOf(home).forEach(targets -> targets.keeper().referrers().set(KnownTypes.of(home.config())));
        if (!rules.uniques.isEmpty()) {
            home.keeper().keepUnique(rules.uniques);
            home.keeper().awaitUnique(home.context());
        }
    }

    private static boolean isNeeded(RecordRules rules) {
        return rules.hasConstraints() || rules.hasSteps || !rules.indexes.isEmpty();
    }

    private static Stream<RecordHome> targetsOf(RecordHome home) {
        return home.rules().references.keySet().stream().map(reference -> home.homeOf(reference.target()));
    }
}
