package dev.typer.internal.transaction;

import dev.typer.Model;
import dev.typer.internal.tree.MapEntry;
import dev.typer.internal.tree.MapNode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One edit of a map of models: the entry of one key came, went, got another model or moved. */
public record EntryEdit(
        MapNode map, @Nullable MapEntry before, @Nullable MapEntry after) implements Undo {
    /** Either of the entries, for the key that they share. */
    public MapEntry entry() {
        return after == null ? Objects.requireNonNull(before) : after;
    }

    /** The model that left the map, or null. */
    public @Nullable Model left() {
        return before == null || keepsModel() ? null : before.model();
    }

    /** The model that joined the map, or null. */
    public @Nullable Model entered() {
        return after == null || keepsModel() ? null : after.model();
    }

    /** Whether only the place or the stored spelling of the key has changed. */
    public boolean keepsModel() {
        return before != null && after != null && before.model() == after.model();
    }

    @Override
    public void undo() {
        map.exchange(after, before);
    }

    /** The edit that takes this one back; null if the map no longer shows its result. */
    public @Nullable EntryEdit inverse() {
        MapEntry now = map.find(entry().indexKey());
        boolean stands = after == null ? now == null : now != null && now.model() == after.model();
        return stands ? new EntryEdit(map, now, before) : null;
    }
}
