package dev.typer.internal.tree;

import dev.typer.Model;
import dev.typer.Node;
import dev.typer.Store;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.transaction.StoreLock;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reaches the hidden state of nodes. */
public final class Nodes {
    private static final VarHandle SIDE = sideHandle();

    private Nodes() {}

    private static VarHandle sideHandle() {
        try {
            return MethodHandles.lookup().findVarHandle(TreeNode.class, "side", Side.class);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    /** The node itself, or the one that a scoped proxy stands for. */
    public static TreeNode of(Node node) {
        return node instanceof ModelNode model && model.schema == null ? model.$self()[0] : (TreeNode) node;
    }

    public static Model model(Model model) {
        return (Model) of(model);
    }

    public static boolean is(TreeNode node, int flags) {
        return (node.flags & flags) != 0;
    }

    /** Whether a reader is still filling the node, and nobody else has seen it. */
    public static boolean isUnborn(TreeNode node) {
        return (~node.flags & (Flags.BUILDING | Flags.NEWBORN)) == 0;
    }

    public static void set(TreeNode node, int flags) {
        node.flags = (short) (node.flags | flags);
    }

    public static void clear(TreeNode node, int flags) {
        node.flags = (short) (node.flags & ~flags);
    }

    public static TreeNode root(TreeNode node) {
        TreeNode root = node;
        while (root.parent instanceof TreeNode owner) {
            root = owner;
        }
        return root;
    }

    public static @Nullable TreeNode owner(TreeNode node) {
        return node.parent instanceof TreeNode owner ? owner : null;
    }

    /** The nearest owner that is a model. */
    public static @Nullable Model owningModel(TreeNode node) {
        TreeNode owner = owner(node);
        return (Model) (owner == null || owner instanceof Model ? owner : owner(owner));
    }

    /** The attribute that holds a node, if a model owns it. */
    public static @Nullable Attribute owningAttribute(TreeNode node) {
        return node.parent instanceof ModelNode owner ? schema(owner).attributes[node.position] : null;
    }

    public static boolean contains(TreeNode ancestor, TreeNode node) {
        for (TreeNode at = node; at != null; at = owner(at)) {
            if (at == ancestor) {
                return true;
            }
        }
        return false;
    }

    /** The lock of the node's tree, or null if the tree belongs to one thread. */
    public static @Nullable Guard guard(TreeNode node) {
        Object above = node.parent;
        while (above instanceof TreeNode owner) {
            above = owner.parent;
        }
        return (Guard) above;
    }

    public static @Nullable StoreLock lockOf(TreeNode node) {
        Guard guard = guard(node);
        return guard == null ? null : guard.lock();
    }

    /** The stores next in line after a root: the one that it left, then those that it is bound to. */
    public static List<Store> storesOutside(TreeNode root) {
        Side side = root.side;
        List<Store> bound = side == null ? List.of() : side.boundStores;
        Store former = root.parent instanceof Guard guard ? guard.store() : null;
        return former != null && !contains(root, former)
                ? Stream.concat(Stream.of(former), bound.stream()).toList()
                : bound;
    }

    /** The stores themselves, in place of any scoped proxies. */
    public static List<Store> stores(Store... stores) {
        return Arrays.stream(stores).map(store -> (Store) of(store)).toList();
    }

    public static @Nullable Object parent(TreeNode node) {
        return node.parent;
    }

    public static int position(TreeNode node) {
        return node.position;
    }

    public static void place(TreeNode node, @Nullable Object parent, int position) {
        node.position = position;
        node.parent = parent;
    }

    public static @Nullable Side sideIfAny(TreeNode node) {
        return node.side;
    }

    /** Whether assigning one of the node's attributes, even the value that it has, may have something to clear. */
    public static boolean hasTypeErrorsOrLeftovers(TreeNode node) {
        Side side = node.side;
        return side != null
                && !(side.typeErrors.isEmpty() && side.leftovers.values().isEmpty());
    }

    public static Side side(TreeNode node) {
        Side side = node.side;
        if (side != null) {
            return side;
        }
        Side fresh = new Side();
        Side winner = (Side) SIDE.compareAndExchange(node, (Side) null, fresh);
        return winner == null ? fresh : winner;
    }

    public static Schema schema(ModelNode model) {
        Schema schema = model.schema;
        if (schema == null) {
            throw new IllegalStateException("This " + model.getClass().getName() + " is not ready: make models with"
                    + " Model.create or Model.from, and set attributes in initialize(), not in a constructor");
        }
        return schema;
    }

    /** The type of a model, or of the models in a collection or a map. */
    public static Schema itemSchema(TreeNode node) {
        if (node instanceof MapNode map) {
            return map.itemSchema;
        }
        return node instanceof ModelNode model ? schema(model) : ((ListNode) node).items.schema();
    }

    public static Items items(ListNode list) {
        return list.items;
    }

    /** What to call a node in a message. */
    public static String describe(TreeNode node) {
        String holder = node instanceof MapNode ? "Map of " : "Collection of ";
        return node instanceof ModelNode model ? schema(model).name : holder + itemSchema(node).name;
    }

    /** A node to run a step on when there is none yet. It is for ever under construction, so it is never opened. */
    public static TreeNode nowhere() {
        TreeNode node = new TreeNode() {
            @Override
            protected void initialize() {}

            @Override
            protected @Nullable String validate() {
                return null;
            }

            @Override
            protected @Nullable Object idForFilter() {
                return null;
            }
        };
        node.flags = Flags.BUILDING;
        return node;
    }

    /** The index of the attribute that a function reads and returns, or -1 if it does anything else. */
    public static int probe(ModelNode prototype, Function<Model, @Nullable Object> getter) {
        Model probe = instantiate(prototype, null, Flags.INDIRECT | Flags.PROBE);
        ((TreeNode) probe).position = -1;
        try {
            Object result = getter.apply(probe);
            return result == null || Bits.of(result) == 0 ? Math.max(-1, ((TreeNode) probe).position) : -1;
        } catch (RuntimeException notAGetter) {
            return -1;
        }
    }

    /** A blank model of the prototype's class. */
    public static Model instantiate(ModelNode prototype, @Nullable Schema schema, int flags) {
        ModelNode model = prototype.$new();
        model.schema = schema;
        model.flags = (short) flags;
        return (Model) model;
    }

    public static @Nullable Object get(ModelNode model, int index) {
        return model.$get(index);
    }

    public static void put(ModelNode model, int index, @Nullable Object value) {
        // Getters take no lock, so what the value holds must be visible before the value is.
        VarHandle.releaseFence();
        model.$set(index, value);
    }

    public static long getBits(ModelNode model, int index) {
        return model.$getBits(index);
    }

    public static void putBits(ModelNode model, int index, long bits) {
        model.$setBits(index, bits);
    }

    public static void initialize(TreeNode node) {
        node.initialize();
    }

    public static @Nullable String validate(TreeNode node) {
        return node.validate();
    }

    /** Visits the nodes that this one owns. */
    public static void forEachChild(TreeNode node, Consumer<TreeNode> visitor) {
        if (node instanceof ModelNode model) {
            for (Attribute attribute : schema(model).owners) {
                if (model.$get(attribute.index) instanceof TreeNode child) {
                    visitor.accept(child);
                }
            }
        } else if (node instanceof MapNode map) {
            List.copyOf(map.entries()).forEach(entry -> visitor.accept(entry.model()));
        } else if (((ListNode) node).items.membership.owns()) {
            for (Object item : ((ListNode) node).items.toArray()) {
                visitor.accept((TreeNode) item);
            }
        }
    }
}
