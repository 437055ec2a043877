package dev.typer.internal.tree;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Gives nodes ids that are unique in the process, and finds a node by its id for as long as something holds it. */
public final class ClientIds {
    private static final AtomicLong COUNTER = new AtomicLong();
    private static final Map<String, Entry> NODES = new ConcurrentHashMap<>();
    private static final ReferenceQueue<TreeNode> COLLECTED = new ReferenceQueue<>();

    private static final class Entry extends WeakReference<TreeNode> {
        final String id;

        Entry(TreeNode node, String id) {
            super(node, COLLECTED);
            this.id = id;
        }
    }

    private ClientIds() {}

    public static String of(TreeNode node) {
        Side side = Nodes.side(node);
        synchronized (side) {
            String id = side.clientId;
            if (id == null) {
                forgetCollected();
                id = "c" + COUNTER.incrementAndGet();
                NODES.put(id, new Entry(node, id));
                side.clientId = id;
            }
            return id;
        }
    }

    public static @Nullable TreeNode find(String id) {
        Entry entry = NODES.get(id);
        return entry == null ? null : entry.get();
    }

    private static void forgetCollected() {
        while (COLLECTED.poll() instanceof Entry entry) {
            NODES.remove(entry.id);
        }
    }
}
