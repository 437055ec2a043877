package dev.typer.internal.tree;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.collection.SubsetMembership;
import dev.typer.internal.event.ItemEvents;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What few collections need. */
public final class ListExtras {
    public @Nullable Comparator<Model> comparator;

    /** The master of a subset that no attribute declares. */
    public @Nullable ModelCollection<?> master;

    /** A subset's resolved models. */
    public SubsetMembership.@Nullable Resolved resolved;

    /** Subscriptions kept on every item. */
    public final List<ItemEvents> itemEvents = new ArrayList<>(0);

    /** Models by client id, good for as long as the collection is at {@link #clientIdsRevision}. */
    public Map<String, Model> byClientId = Map.of();

    public int clientIdsRevision;
}
