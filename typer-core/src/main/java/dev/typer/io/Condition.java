package dev.typer.io;

import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * One test that a record must pass to match a {@link Query}. Applications make conditions with {@link Where}; an
 * {@link IOEndpoint} that {@linkplain IOEndpoint#supports supports} them reads them from {@link Query#conditions()}.
 * Conditions are immutable.
 *
 * @since 0.2.0
 */
public sealed interface Condition permits Comparison, Condition.AnyOf {
    /** Whether a record passes. An endpoint that tests records in another way must give the same answer. */
    boolean matches(JsonNode record);

    /**
     * Holds if all the conditions of at least one alternative do. With no alternatives, it never holds.
     *
     * @param alternatives the groups of conditions
     */
    record AnyOf(List<List<Condition>> alternatives) implements Condition {
        /** Copies the lists. */
        public AnyOf {
            alternatives = alternatives.stream().map(List::copyOf).toList();
        }

        @Override
        public boolean matches(JsonNode record) {
            return alternatives.stream().anyMatch(all -> all.stream().allMatch(each -> each.matches(record)));
        }
    }
}
