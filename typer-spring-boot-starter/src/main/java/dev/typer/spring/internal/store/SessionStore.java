package dev.typer.spring.internal.store;

import dev.typer.Store;
import dev.typer.internal.record.StoredForm;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectFactory;

/**
 * A store as its session keeps it. It is serialized as the store's {@link StoredForm}, which is read into a new bean when the session
 * is next used. Saved sessions name this class and its field, so neither may be renamed.
 */
final class SessionStore implements Serializable, Runnable {
    private static final long serialVersionUID = 1L;

    private volatile @Nullable String json;
    private transient volatile @Nullable Store store;
    private transient volatile @Nullable Runnable destruction;

    /** The caller holds the session's mutex. */
    Store open(ObjectFactory<?> factory) {
        Store known = store;
        if (known != null) {
            return known;
        }
        Store made = (Store) factory.getObject();
        String saved = json;
        if (saved != null) {
            try {
                StoreEvents.muted(() -> StoredForm.of(made).restore(made, saved));
            } catch (RuntimeException failure) {
                run();
                throw failure;
            }
        }
        store = made;
        return made;
    }

    void destroyWith(Runnable callback) {
        destruction = callback;
    }

    /** Hands the store to a caller who will destroy it. */
    @Nullable
    Store release() {
        destruction = null;
        return store;
    }

    /** Runs when the session ends. */
    @Override
    public void run() {
        Runnable callback = destruction;
        destruction = null;
        if (callback != null) {
            callback.run();
        }
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        Store known = store;
        out.putFields().put("json", known == null ? json : StoredForm.of(known).write(known));
        out.writeFields();
    }
}
