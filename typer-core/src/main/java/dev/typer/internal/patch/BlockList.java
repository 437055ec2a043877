package dev.typer.internal.patch;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The items of a long array, in blocks, so that each of a patch's insertions and removals does not shift them all. */
final class BlockList<T> extends AbstractList<T> {
    static final int BLOCK = 2048;

    private final List<List<T>> blocks = new ArrayList<>();
    private int size;

    /** The block used last, and the index of its first item. */
    private int current;

    private int start;

    /** Takes the items of an array that is not empty. */
    BlockList(Iterable<T> array) {
        for (T item : array) {
            if (size++ % BLOCK == 0) {
                blocks.add(new ArrayList<>(BLOCK));
            }
            blocks.get(blocks.size() - 1).add(item);
        }
    }

    /** The block that holds an index; the last one for the end. */
    private List<T> seek(int index, int bound) {
        Objects.checkIndex(index, bound);
        while (index < start) {
            start -= blocks.get(--current).size();
        }
        while (current < blocks.size() - 1
                && index >= start + blocks.get(current).size()) {
            start += blocks.get(current++).size();
        }
        return blocks.get(current);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public T get(int index) {
        return seek(index, size).get(index - start);
    }

    @Override
    public T set(int index, T item) {
        return seek(index, size).set(index - start, item);
    }

    @Override
    public void add(int index, T item) {
        seek(index, size + 1).add(index - start, item);
        size++;
    }

    @Override
    public T remove(int index) {
        T removed = seek(index, size).remove(index - start);
        size--;
        return removed;
    }
}
