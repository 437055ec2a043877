package dev.typer.internal.patch;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.json.SparseArray;
import dev.typer.internal.tree.Identity;
import dev.typer.internal.tree.Nodes;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/** The items of a collection as a patch sees them. Only those that it touches get a node of their own. */
final class LazyItems extends AbstractList<JsonNode> implements SparseArray {
    private static final long PASSES_PER_ITEM = 16;

    final ModelCollection<?> list;

    private final Function<Model, JsonNode> fold;
    private List<Object> pieces = new ArrayList<>();
    private final Set<Object> touched = Identity.setOf(List.of());
    private int size;

    /** The piece used last, and the index of its first item. */
    private int current;

    private int start;

    /** How many pieces have been passed in search of an index. */
    private long passed;

    private boolean hasRuns = true;

    LazyItems(ModelCollection<?> list, Function<Model, JsonNode> fold) {
        this.list = list;
        this.fold = fold;
        size = Nodes.items(list).size();
        pieces.addAll(run(0, size));
    }

    private List<Object> run(int from, int to) {
        return from == to
                ? List.of()
                : List.of(new Run((Model) Nodes.items(list).get(from), from, to - from));
    }

    @Override
    public List<Object> pieces() {
        return pieces;
    }

    @Override
    public boolean isInRun(Object model) {
        return hasRuns && !touched.contains(model);
    }

    /** The items that have a node of their own. */
    List<JsonNode> spelledOut() {
        return pieces.stream()
                .filter(JsonNode.class::isInstance)
                .map(JsonNode.class::cast)
                .toList();
    }

    /** Gives every item a node of its own, so that the array no longer depends on the collection. */
    void spellOutAll() {
        List<Object> all = new ArrayList<>(size);
        for (Object piece : pieces) {
            if (piece instanceof Run run) {
                int from = run.start(list);
                Arrays.stream(Nodes.items(list).slice(from, from + run.length()))
                        .forEach(model -> all.add(fold.apply((Model) model)));
            } else {
                all.add(piece);
            }
        }
        pieces = all.size() > BlockList.BLOCK ? new BlockList<>(all) : all;
        hasRuns = false;
    }

    private static int lengthOf(Object piece) {
        return piece instanceof Run run ? run.length() : 1;
    }

    /** Makes {@link #current} the piece that holds an index. */
    private void seek(int index) {
        Objects.checkIndex(index, size);
        // A long patch would spend more time in passing pieces than it saves.
        if (hasRuns && passed > PASSES_PER_ITEM * size) {
            spellOutAll();
        }
        if (!hasRuns) {
            current = index;
            start = index;
            return;
        }
        for (; index < start; passed++) {
            start -= lengthOf(pieces.get(--current));
        }
        for (; index >= start + lengthOf(pieces.get(current)); passed++) {
            start += lengthOf(pieces.get(current++));
        }
    }

    /** Gives the item at an index a piece of its own, and returns the number of that piece. */
    private int isolate(int index) {
        seek(index);
        if (pieces.get(current) instanceof Run run) {
            int from = run.start(list);
            int at = from + index - start;
            Model model = (Model) Nodes.items(list).get(at);
            touched.add(model);
            pieces.set(current, fold.apply(model));
            pieces.addAll(current + 1, run(at + 1, from + run.length()));
            pieces.addAll(current, run(from, at));
            seek(index);
        }
        return current;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public JsonNode get(int index) {
        seek(index);
        return pieces.get(current) instanceof Run run
                ? fold.apply((Model) Nodes.items(list).get(run.start(list) + index - start))
                : (JsonNode) pieces.get(current);
    }

    @Override
    public JsonNode set(int index, JsonNode item) {
        int piece = isolate(index);
        return (JsonNode) pieces.set(piece, item);
    }

    @Override
    public void add(int index, JsonNode item) {
        int piece = index == size ? pieces.size() : isolate(index);
        pieces.add(piece, item);
        size++;
    }

    @Override
    public JsonNode remove(int index) {
        int piece = isolate(index);
        size--;
        return (JsonNode) pieces.remove(piece);
    }
}
