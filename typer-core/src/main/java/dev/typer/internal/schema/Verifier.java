package dev.typer.internal.schema;

import dev.typer.DefinitionException;
import dev.typer.Store;
import dev.typer.annotation.OnDelete;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.attribute.OwnedAttribute;
import dev.typer.internal.reference.MasterPath;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Finds the faults of a type and of every type that it holds, including those that take two types to see. */
public final class Verifier {
    private final Set<Schema> reached = new LinkedHashSet<>();
    private final Set<String> faults = new LinkedHashSet<>();

    /** Whether a type was passed over because its definition is still running on this thread. */
    private boolean partial;

    private Verifier(Schema root) {
        visit(root);
        if (Store.class.isAssignableFrom(root.javaClass)) {
            reached.forEach(type -> verifyGuardedPaths(type, root));
        }
    }

    private void verifyGuardedPaths(Schema type, Schema store) {
        for (Attribute attribute : type.attributes) {
            if (attribute.spec.onDelete != OnDelete.NONE
                    && attribute.spec.master instanceof MasterPath path
                    && attribute instanceof NodeAttribute reference
                    && !partial) {
                path.verifyIfIn(
                        store, reference, problem -> faults.add(type.name + "." + attribute.name + ": " + problem));
            }
        }
    }

    static void verify(Schema root) {
        Verifier verifier = new Verifier(root);
        if (!verifier.faults.isEmpty()) {
            throw new DefinitionException(List.copyOf(verifier.faults));
        }
        verifier.reached.forEach(schema -> schema.verified |= !verifier.partial);
    }

    /** A type, and all that it holds or refers to. */
    public static Set<Schema> reachableFrom(Schema root) {
        return new Verifier(root).reached;
    }

    private void visit(Schema schema) {
        if (!reached.add(schema)) {
            return;
        }
        faults.addAll(schema.faults);
        if (schema.subtypes != null) {
            schema.subtypes.named().values().stream()
                    .filter(this::isReady)
                    .forEach(type -> visit(Schemas.unverified(type)));
        }
        for (Attribute attribute : schema.attributes) {
            Consumer<String> fault = problem -> faults.add(schema.name + "." + attribute.name + ": " + problem);
            if (!(attribute instanceof NodeAttribute holder)) {
                attribute.verify(schema, fault);
            } else if (isReady(attribute.spec.modelClass())) {
                visit(holder.target());
                attribute.verify(schema, fault);
                if (startsWith(holder, schema, new HashSet<>())) {
                    fault.accept("each new " + schema.name + " would start with another inside it; mark it @Nullable");
                }
            }
        }
    }

    private boolean isReady(Class<?> type) {
        partial |= Schemas.isBeingBuilt(type);
        return !Schemas.isBeingBuilt(type);
    }

    private boolean startsWith(Attribute attribute, Schema wanted, Set<Schema> seen) {
        if (!(attribute instanceof OwnedAttribute owned) || !owned.startsBlank() || !isReady(owned.spec.modelClass())) {
            return false;
        }
        Schema target = owned.target();
        return target == wanted
                || (seen.add(target)
                        && Arrays.stream(target.owners).anyMatch(inner -> startsWith(inner, wanted, seen)));
    }
}
