package dev.typer.endpoints.internal.postgres;

import dev.typer.io.Key;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** The keys whose indexes are ready. SQL that is spelled for an index is slower where there is none, but as right. */
record IndexedKeys(Collection<Key> keys) {
    boolean has(Key key) {
        return keys.contains(key);
    }

    /** The indexed key with the same path, or null. An equality filter does not say which type its key has. */
    @Nullable
    Key like(Key key) {
        return has(key)
                ? key
                : keys.stream()
                        .filter(indexed ->
                                key.type() == Key.Type.ANY && indexed.path().equals(key.path()))
                        .findFirst()
                        .orElse(null);
    }
}
