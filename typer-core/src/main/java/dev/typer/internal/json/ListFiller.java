package dev.typer.internal.json;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.cast.Cast;
import dev.typer.internal.collection.ListEdits;
import dev.typer.internal.collection.Membership;
import dev.typer.internal.collection.SubsetMembership;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Nodes;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** Reads a JSON array into a new collection, where there is nothing to merge with and nothing to undo. */
final class ListFiller {
    private ListFiller() {}

    static void fill(Reading in, ModelCollection<?> list) {
        Items items = Nodes.items(list);
        Schema schema = items.schema();
        boolean owns = items.membership.owns();
        long highestId = Long.MIN_VALUE;
        LeftoverItems leftovers = LeftoverItems.of(in, list);
        for (int index = 0; in.parser.nextToken() != JsonToken.END_ARRAY; index++) {
            if (leftovers != null && leftovers.skips(index)) {
                continue;
            }
            Object entry = owns ? model(in, schema) : items.membership.decode(in, schema);
            if (entry == null || entry == Cast.REJECTED) {
                leaveOut(leftovers, index);
                continue;
            }
            Object key = items.keyOf(entry);
            if (key instanceof Long id && id > highestId) {
                // Rising ids cannot repeat, so the usual list needs no look-ups.
                highestId = id;
            } else if (key == null ? Nodes.owner((Model) entry) == list : items.find(key) != null) {
                ListReader.reportRepeat(in, items);
                leaveOut(leftovers, index);
                continue;
            }
            if (items.membership == Membership.SUBSET) {
                SubsetMembership.noteReference(in, list, entry);
            } else if (owns && in.mode.strict && (items.size() != index || items.comparator() != null)) {
                in.stoodAt((Model) entry, index);
            }
            ListEdits.appendUnborn(in.transaction, list, entry);
        }
        if (leftovers != null) {
            leftovers.finish();
        }
        if (items.comparator() != null && in.mode.sort) {
            ListEdits.resort(in.transaction, list);
        }
    }

    private static void leaveOut(@Nullable LeftoverItems leftovers, int index) {
        if (leftovers != null) {
            leftovers.leftOut(index);
        }
    }

    private static @Nullable Model model(Reading in, Schema schema) {
        return in.embedded() instanceof Model given && schema.accepts(Nodes.model(given))
                ? Nodes.model(given)
                : ModelReader.read(in, schema, null, null);
    }
}
