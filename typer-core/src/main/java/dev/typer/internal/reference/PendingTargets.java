package dev.typer.internal.reference;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Nodes;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Targets that only this thread may see: records that its database transaction has read, and perhaps written, and so
 * must not go into a shared collection before the commit.
 */
public final class PendingTargets {
    private static final ThreadLocal<@Nullable Map<Key, Model>> TARGETS = new ThreadLocal<>();

    /** A collection is equal by its content, but its items only by identity. */
    private record Key(Items master, @Nullable Object id) {
        static Key of(ModelCollection<?> master, @Nullable Object id) {
            return new Key(
                    Nodes.items(master), Nodes.items(master).schema().ids().key(id));
        }
    }

    private PendingTargets() {}

    /** Returns the action that withdraws the target, which must run on this thread. */
    public static Runnable add(ModelCollection<?> master, Model target) {
        Map<Key, Model> targets = Objects.requireNonNullElseGet(TARGETS.get(), HashMap::new);
        Key key = Key.of(master, target.id());
        targets.put(key, target);
        TARGETS.set(targets);
        return () -> {
            if (targets.remove(key) != null && targets.isEmpty()) {
                TARGETS.remove();
            }
        };
    }

    public static boolean exist() {
        return TARGETS.get() != null;
    }

    static @Nullable Model find(ModelCollection<?> master, @Nullable Object id) {
        Map<Key, Model> targets = TARGETS.get();
        return targets == null ? null : targets.get(Key.of(master, id));
    }
}
