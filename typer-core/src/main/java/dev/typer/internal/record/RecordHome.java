package dev.typer.internal.record;

import dev.typer.DefinitionException;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.schema.EndpointRef;
import dev.typer.internal.schema.Schema;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.NotFoundException;
import dev.typer.io.Query;
import dev.typer.io.UnreadableRecordException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A type at an endpoint. Every path that reads or writes a model's record goes through {@link #endpoint()} and
 * {@link Deletion}, so migration and constraints are the same on all of them.
 *
 * @param declared the endpoint before the settings have wrapped it
 */
public record RecordHome(Schema schema, EndpointRef declared, Config config) {
    @SuppressWarnings("ReferenceEquality")
    public static RecordHome of(Schema schema, EndpointRef declared, Config config) {
        EndpointRef own = schema.endpoint;
        // A name is kept, since it may stand for another endpoint on each call, as with one for each tenant.
        boolean isOwn = own != null
                && declared.name() == null
                && !RecordRules.of(schema, config).references.isEmpty()
                && own.exists(config)
                && own.resolve(config) == declared.endpoint();
        return new RecordHome(schema, own != null && isOwn ? own : declared, config);
    }

    /** Where the targets of a reference are. */
    RecordHome homeOf(Schema target) {
        return new RecordHome(target, Objects.requireNonNull(target.endpoint), config);
    }

    RecordRules rules() {
        return RecordRules.of(schema, config);
    }

    IOContext context() {
        return RecordFormat.context(schema, config);
    }

    /** The endpoint, without the type's rules. */
    public IOEndpoint plain() {
        IOEndpoint endpoint = declared.resolve(config);
        return endpoint == MembersEndpoint.INSTANCE ? endpoint : config.endpointMapping.apply(endpoint);
    }

    /** The endpoint whose records are as they are stored, also behind a proxy. */
    IOEndpoint asStored() {
        IOEndpoint stored = plain();
        for (IOEndpoint at = stored; at != null; at = at.wrapped().orElse(null)) {
            stored = at instanceof ReshapingEndpoint ? at.wrapped().orElseThrow() : stored;
        }
        return stored;
    }

    MigratingEndpoint migrating() {
        return new MigratingEndpoint(this);
    }

    /**
     * The endpoint, with the type's migration steps and constraints.
     *
     * @throws DefinitionException if it cannot keep them
     */
    public IOEndpoint endpoint() {
        RecordRules rules = rules();
        if (!hasRules()) {
            return plain();
        }
        verify();
        KnownTypes.of(config).add(this);
        return rules.hasConstraints() ? new ConstrainedEndpoint(this) : migrating();
    }

    private boolean hasRules() {
        RecordRules rules = rules();
        return (rules.hasConstraints() || rules.hasSteps) && hasRecords();
    }

    boolean hasRecords() {
        return declared.resolve(config) != MembersEndpoint.INSTANCE;
    }

    private void verify() {
        RecordRules rules = rules();
        List<String> faults = new ArrayList<>(rules.faults);
        if (rules.hasConstraints()) {
            Object realm = keeper().realm();
            for (NodeAttribute reference : rules.references.keySet()) {
                RecordHome targets = homeOf(reference.target());
                ConstraintKeeper keeper = ConstraintKeeper.behind(targets.plain());
                if (keeper == null || !keeper.realm().equals(realm)) {
                    faults.add(schema.name + "." + reference.name + ": its onDelete cannot be kept between " + plain()
                            + " and " + targets.plain()
                            + "; keep both types on one PostgreSQL DataSource, or both in memory or files");
                }
            }
        }
        if (!faults.isEmpty()) {
            throw new DefinitionException(faults);
        }
    }

    ConstraintKeeper keeper() {
        ConstraintKeeper keeper = ConstraintKeeper.behind(plain());
        if (keeper == null) {
            String constraints = Stream.concat(
                            rules().uniques.stream().map(key -> "the unique " + key),
                            rules().references.keySet().stream().map(reference -> "the onDelete of " + reference.name))
                    .distinct()
                    .collect(Collectors.joining(", "));
            throw new DefinitionException(List.of(schema.name + ": " + plain() + " cannot keep " + constraints
                    + "; use a memory, file or PostgreSQL endpoint, or leave the constraint to the server. A wrapper around one of"
                    + " those three must override IOEndpoint.wrapped()"));
        }
        return keeper;
    }

    /** Whether a record is of a sibling subtype, as a cat among the dogs is. A missing or damaged one is not. */
    boolean isSibling(String id, IOContext context) {
        if (schema.subtypes == null || schema.subtypes.isTop) {
            return false;
        }
        try {
            return plain().read(id, context) instanceof ObjectNode record
                    && new OwnedJson(schema, record, null, "", null, "").type() == null;
        } catch (NotFoundException | UnreadableRecordException unknown) {
            return false;
        }
    }

    List<StoredReference> referencesIn(JsonNode record) {
        return rules().references.isEmpty() ? List.of() : StoredReference.in(record, schema, config);
    }

    /** Refuses a record that has had a later migration step than this code knows. */
    public void requireWritable(JsonNode record) {
        steps().requireKnown(record);
    }

    QueryPlan plan(IOEndpoint endpoint, Query query) {
        return new QueryPlan(endpoint, query, context(), new QueryKeys(schema, config, false));
    }

    MigrationSteps steps() {
        return new MigrationSteps(schema, config);
    }

    /** Whether an HTTP server has the records. It owns their format, and shows no number of a step. */
    public boolean isAtServer(@Nullable String id, IOContext context) {
        return plain().locate(id, context)
                .map(URI::getScheme)
                .filter(scheme -> scheme.matches("(?i)https?"))
                .isPresent();
    }

    /**
     * For a proxy, which has no settings to find other types' endpoints in: the endpoint with the type's migration steps and
     * unique values.
     */
    IOEndpoint endpointWithoutReferences() {
        if (!rules().faults.isEmpty()) {
            throw new DefinitionException(List.copyOf(rules().faults));
        }
        if (!rules().uniques.isEmpty()) {
            keeper().keepUnique(rules().uniques);
        }
        return rules().hasSteps ? migrating() : plain();
    }
}
