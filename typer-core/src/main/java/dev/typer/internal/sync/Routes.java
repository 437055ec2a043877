package dev.typer.internal.sync;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.cast.Ids;
import dev.typer.internal.config.Config;
import dev.typer.internal.record.MembersEndpoint;
import dev.typer.internal.record.RecordFormat;
import dev.typer.internal.record.RecordHome;
import dev.typer.internal.reference.References;
import dev.typer.internal.schema.EndpointRef;
import dev.typer.internal.tree.ListNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import dev.typer.internal.tree.TreeNode;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds a node's endpoint, and tells it what it needs to know about the caller. */
public final class Routes {
    private Routes() {}

    public static @Nullable IOEndpoint find(TreeNode node) {
        EndpointRef declared = declaration(node);
        return declared == null ? null : new RecordHome(Nodes.itemSchema(node), declared, Config.of(node)).plain();
    }

    /** A node's endpoint before the settings have wrapped it. */
    static @Nullable IOEndpoint declared(TreeNode node) {
        EndpointRef declared = declaration(node);
        return declared == null ? null : declared.resolve(Config.of(node));
    }

    private static @Nullable EndpointRef declaration(TreeNode node) {
        EndpointRef endpoint = placed(node);
        if (endpoint == null && node instanceof Model && Nodes.owner(node) instanceof ListNode list) {
            endpoint = placed(list);
        }
        return endpoint == null ? Nodes.itemSchema(node).endpoint : endpoint;
    }

    private static @Nullable EndpointRef placed(TreeNode node) {
        Side side = Nodes.sideIfAny(node);
        IOEndpoint own = side == null ? null : side.endpoint;
        Attribute attribute = Nodes.owningAttribute(node);
        return own != null ? new EndpointRef(own, null) : attribute == null ? null : attribute.spec.endpoint;
    }

    /** A node's endpoint, with the migration steps and constraints of its type. */
    static IOEndpoint require(TreeNode node) {
        return home(node).endpoint();
    }

    static RecordHome home(TreeNode node) {
        EndpointRef declared = declaration(node);
        if (declared == null) {
            throw new IllegalStateException(Nodes.describe(node)
                    + " has no endpoint; set one on it, its attribute, its collection or its type");
        }
        return RecordHome.of(Nodes.itemSchema(node), declared, Config.of(node));
    }

    /** The context of a call that leaves now. Its URL does not follow later edits of the node, or its removal. */
    static IOContext context(TreeNode node) {
        Map<String, @Nullable Object> variables = variables(node, true);
        Model owner = Nodes.owningModel(node);
        return RecordFormat.context(Nodes.itemSchema(node), Config.of(node))
                .withVariables(name -> Ids.text(References.idOf(variables.get(name))))
                .withOwnerLocation(() -> owner == null ? Optional.empty() : location(owner));
    }

    static @Nullable String idOf(Model model) {
        return Ids.text(Nodes.schema(model).id.raw(model));
    }

    /** The nearest value of each name, among the attributes and last parameters of a node and its owners. */
    private static Map<String, @Nullable Object> variables(TreeNode node, boolean isCaller) {
        TreeNode owner = Nodes.owner(node);
        Map<String, @Nullable Object> values = owner == null ? new HashMap<>() : variables(owner, false);
        SyncState state = SyncState.ifAny(node);
        if (state != null) {
            values.putAll(state.parameters);
        }
        if (node instanceof Model model) {
            for (Attribute attribute : Nodes.schema(model).attributes) {
                Object raw = attribute.raw(model);
                // In its collection's URL, {id} is the owner's for an item too; the item's own is appended.
                boolean yields = isCaller
                        && attribute.spec.id
                        && owner instanceof ListNode
                        && values.containsKey(attribute.name);
                if (raw != null && !(raw instanceof TreeNode) && !yields) {
                    values.put(attribute.name, raw);
                }
            }
        }
        return values;
    }

    private static Optional<URI> location(Model nearest) {
        for (Model owner = nearest; owner != null; owner = Nodes.owningModel(owner)) {
            IOEndpoint endpoint = find(owner);
            if (endpoint != null && endpoint != MembersEndpoint.INSTANCE) {
                if (idOf(owner) == null
                        && (Nodes.owner(owner) instanceof ListNode || !Nodes.schema(owner).id.spec.implicit)) {
                    throw new IllegalStateException(
                            Nodes.describe(owner) + " has no id, and so no URL yet; save it first");
                }
                return endpoint.locate(idOf(owner), context(owner));
            }
        }
        return Optional.empty();
    }
}
