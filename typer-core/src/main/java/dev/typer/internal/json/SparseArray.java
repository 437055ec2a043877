package dev.typer.internal.json;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Nodes;
import java.util.ConcurrentModificationException;
import java.util.List;

/** An array that stands for a collection, and spells out only the items that a patch has touched. */
public interface SparseArray {
    /** Models that are next to each other in the collection, and that stay as they are. */
    record Run(Model first, int formerIndex, int length) {
        /** Where the run is now. Models that the patch moves elsewhere have left by the time it is read. */
        public int start(ModelCollection<?> list) {
            Items items = Nodes.items(list);
            int start =
                    formerIndex < items.size() && items.get(formerIndex) == first ? formerIndex : items.indexOf(first);
            if (start < 0 || start + length > items.size()) {
                throw new ConcurrentModificationException("A hook changed the collection that is being patched");
            }
            return start;
        }
    }

    /** The array's content, in order: each a {@link Run}, or the {@link JsonNode} of one item. */
    List<Object> pieces();

    /** Whether a model of the collection is in one of the runs. */
    boolean isInRun(Object model);
}
