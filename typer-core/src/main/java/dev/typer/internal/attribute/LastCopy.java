package dev.typer.internal.attribute;

import dev.typer.Model;
import dev.typer.internal.cast.DeepEquality;
import dev.typer.internal.config.Config;
import dev.typer.internal.tree.Nodes;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the latest copy that an attribute's getter has handed out, to warn once of an edit that never reached the
 * model, as in {@code task.getFlags().add(URGENT); task.save()}. It is a best effort: any later getter call replaces it.
 */
final class LastCopy {
    /** Only the thread that took a copy may look at it, since that thread may be editing it. */
    private record Taken(
            String type, WeakReference<Thread> thread, WeakReference<Object> raw, SoftReference<Object> copy) {}

    private final String attribute;
    private volatile @Nullable Taken taken;
    private volatile boolean warned;

    LastCopy(String attribute) {
        this.attribute = attribute;
    }

    void handedOut(Model model, Object raw, Object copy) {
        // Merely reading a buffer changes it.
        if (!warned && !(copy instanceof ByteBuffer)) {
            taken = new Taken(
                    Nodes.schema(model).name,
                    new WeakReference<>(Thread.currentThread()),
                    new WeakReference<>(raw),
                    new SoftReference<>(copy));
        }
    }

    /** Call it when a value is written as JSON. */
    void check(Object raw) {
        Taken last = taken;
        if (last == null || last.thread.get() != Thread.currentThread() || last.raw.get() != raw) {
            return;
        }
        taken = null;
        Object copy = last.copy.get();
        if (copy != null && !DeepEquality.holds(raw, copy)) {
            warned = true;
            Config.warn(last.type + "." + attribute + ": the getter returned a copy, which was then edited;"
                    + " to change the model, pass the copy to the setter");
        }
    }
}
