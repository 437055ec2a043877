package dev.typer.internal.collection;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Node;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.MemberAttribute;
import dev.typer.internal.cast.Ids;
import dev.typer.internal.cast.ValueClass;
import dev.typer.internal.reference.Paths;
import dev.typer.internal.reference.References;
import dev.typer.internal.text.Trees;
import dev.typer.internal.tree.ClientIds;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds entries of a collection. The caller holds its lock. */
public final class Lookups {
    private Lookups() {}

    /** The entry of that model, or of another with its id. */
    public static @Nullable Object entryFor(ModelCollection<?> list, Model given) {
        Items items = Nodes.items(list);
        Model model = Nodes.model(given);
        if (items.membership.owns() && Nodes.owner(model) == list) {
            return model;
        }
        Object key = items.keyOf(items.membership.entryOf(model));
        return key == null ? null : items.find(key);
    }

    /** The entry of that very model. In a subset with no path any model with its id will do, as each read makes another. */
    public static @Nullable Object entryOf(ModelCollection<?> list, @Nullable Object candidate) {
        Object entry = candidate instanceof Model model ? entryFor(list, model) : null;
        return entry != null
                        && (SubsetMembership.finder(list) != null
                                || Nodes.items(list).membership.modelOf(list, entry) == candidate)
                ? entry
                : null;
    }

    /** The entry for an id or a model. */
    public static @Nullable Object entryById(ModelCollection<?> list, @Nullable Object id) {
        if (id instanceof Model model) {
            return entryFor(list, model);
        }
        Items items = Nodes.items(list);
        Object key = items.schema().ids().key(id);
        return key == null ? null : items.find(key);
    }

    public static @Nullable Model byId(ModelCollection<?> list, @Nullable Object id) {
        Object entry = entryById(list, id);
        return entry == null ? null : Nodes.items(list).membership.modelOf(list, entry);
    }

    public static @Nullable Model byClientId(ModelCollection<?> list, String clientId) {
        TreeNode node = ClientIds.find(clientId);
        return entryOf(list, node) == null ? null : (Model) node;
    }

    /** Whether a model has those values, which are compared as JSON; a reference compares by its id. */
    public static boolean matches(Model model, Map<String, ? extends @Nullable Object> values) {
        return values.entrySet().stream().allMatch(wanted -> {
            Attribute attribute = Nodes.schema(model).find(wanted.getKey());
            boolean member = attribute instanceof MemberAttribute;
            Object value = attribute != null && member
                    ? References.idOf(attribute.raw(model))
                    : Paths.get(model, wanted.getKey());
            if (Objects.equals(value, wanted.getValue()) || value instanceof Node) {
                return Objects.equals(value, wanted.getValue());
            }
            return (attribute != null && (member || attribute.spec.id))
                    ? value != null
                            && Objects.equals(
                                    Ids.text(value), Ids.text(Trees.plain(ValueClass.unwrap(wanted.getValue()))))
                    : Trees.same(
                            Trees.plain(ValueClass.unwrap(value)), Trees.plain(ValueClass.unwrap(wanted.getValue())));
        });
    }
}
