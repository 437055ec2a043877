package dev.typer.internal.record;

import dev.typer.Model;
import dev.typer.ValidationError;
import dev.typer.annotation.OnDelete;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.reference.Held;
import dev.typer.internal.reference.References;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.text.Texts;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.ListNode;
import dev.typer.internal.tree.MapEntry;
import dev.typer.internal.tree.MapNode;
import dev.typer.internal.tree.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a model shows of its constrained attributes and references, but its stored JSON does not. */
final class ConstrainedValues {
    private interface Visitor {
        void visit(Model model, Attribute attribute, Supplier<String> pointer);
    }

    private ConstrainedValues() {}

    private static void forEach(Model model, Config config, Supplier<String> place, Visitor visitor) {
        Layout layout = Nodes.schema(model).layout(config);
        for (Attribute attribute : layout.written) {
            Supplier<String> pointer = () -> Pointers.child(place.get(), layout.name(attribute));
            visitor.visit(model, attribute, pointer);
            Object nested = OwnedJson.holdsModels(attribute) ? attribute.raw(model) : null;
            if (nested instanceof Model one) {
                forEach(one, config, pointer, visitor);
            } else if (nested instanceof MapNode map) {
                for (MapEntry entry : map.entries()) {
                    Supplier<String> key = () -> Pointers.child(pointer.get(), map.keys.name(entry.key(), config));
                    forEach(entry.model(), config, key, visitor);
                }
            } else if (nested instanceof ListNode list) {
                for (int i = 0; i < Nodes.items(list).size(); i++) {
                    int index = i;
                    forEach((Model) Nodes.items(list).get(i), config, () -> pointer.get() + "/" + index, visitor);
                }
            }
        }
    }

    /** The assigned targets that a record would lose, or take for another record. */
    static List<ValidationError> unstorableTargets(Model root) {
        Config config = Config.of(root);
        RecordRules rules = RecordRules.of(Nodes.schema(root), config);
        List<ValidationError> errors = new ArrayList<>(0);
        if (rules.loadsTargets || !rules.references.isEmpty()) {
            forEach(root, config, () -> "", (model, attribute, pointer) -> {
                if (attribute.spec.refersToEndpoint() || attribute.spec.onDelete != OnDelete.NONE) {
                    References.entriesOf(attribute.raw(model))
                            .flatMap(entry -> Stream.ofNullable(
                                    entry instanceof Held held ? faultOf(held, (NodeAttribute) attribute) : null))
                            .limit(1)
                            .forEach(fault ->
                                    errors.add(new ValidationError(pointer.get(), fault, ValidationError.DANGLING)));
                }
            });
        }
        return errors;
    }

    private static @Nullable String faultOf(Held held, NodeAttribute reference) {
        Schema given = Nodes.schema(held.model());
        if (held.id() == null) {
            return "refers to a " + given.name
                    + " that has no id yet; save it first, or assign the model that create returns";
        }
        return given.endpoint == null || given.endpoint.equals(reference.target().endpoint)
                ? null
                : "refers to a " + given.name + ", which has another endpoint than " + reference.target().name;
    }

    /**
     * Has the constrained attributes of a model that was just loaded forget their stored spelling, which constraints do not
     * recognize. Writing the model then stores the usual one.
     */
    static void respell(Model root) {
        Transaction.edit(
                root,
                transaction -> forEachOddlySpelled(
                        root,
                        (model, attribute, pointer) -> Edits.setLeftovers(
                                transaction, model, Leftovers.of(model).withValue(attribute.index, null))));
    }

    static void warnOfSpellings(Model root, Supplier<String> id) {
        Schema type = Nodes.schema(root);
        forEachOddlySpelled(root, (model, attribute, pointer) -> {
            if (Warnings.isNew(type, "spelling of " + attribute.name)) {
                Config.warn("The stored " + type.name + " " + id.get() + " has " + Texts.printable(pointer.get())
                        + " in another spelling, in which its constraint may miss it. Call migrate() on the ModelRepository of "
                        + type.name + " to store the usual one in all such records");
            }
        });
    }

    private static void forEachOddlySpelled(Model root, Visitor visitor) {
        Config config = Config.of(root);
        if (!RecordRules.of(Nodes.schema(root), config).hasConstraints()) {
            return;
        }
        forEach(root, config, () -> "", (model, attribute, pointer) -> {
            Leftovers.Value stored = Leftovers.of(model).value(attribute.index);
            if (stored != null
                    && stored.kind() == Leftovers.Kind.SPELLING
                    && !stored.json().isNull()
                    && isConstrained(attribute.spec, Nodes.schema(model))) {
                visitor.visit(model, attribute, pointer);
            }
        });
    }

    private static boolean isConstrained(Spec spec, Schema type) {
        return spec.onDelete != OnDelete.NONE
                || type.uniques.stream().anyMatch(group -> group.specs().contains(spec));
    }
}
