package dev.typer.internal.collection;

import dev.typer.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import java.util.Objects;

/** Iterates over the models that a list had when it began, so that no change of the list can upset it. */
public final class Cursor<M extends Model> implements ListIterator<M> {
    private final List<M> list;
    private List<M> snapshot;
    private boolean copied;
    private int next;
    private int last = -1;

    public Cursor(List<M> list, List<M> snapshot, int index) {
        this.list = list;
        this.snapshot = snapshot;
        this.next = Objects.checkIndex(index, snapshot.size() + 1);
    }

    @Override
    public boolean hasNext() {
        return next < snapshot.size();
    }

    @Override
    public M next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        last = next++;
        return snapshot.get(last);
    }

    @Override
    public boolean hasPrevious() {
        return next > 0;
    }

    @Override
    public M previous() {
        if (!hasPrevious()) {
            throw new NoSuchElementException();
        }
        last = --next;
        return snapshot.get(last);
    }

    @Override
    public int nextIndex() {
        return next;
    }

    @Override
    public int previousIndex() {
        return next - 1;
    }

    /** The first snapshot is the collection's own array. */
    private List<M> editable() {
        if (!copied) {
            snapshot = new ArrayList<>(snapshot);
            copied = true;
        }
        return snapshot;
    }

    /** Where the snapshot has a model that is in the list. That is the list's own place, unless others have edited it. */
    private int placeOf(M model) {
        int place = list.indexOf(model);
        return place < 0 || (place < snapshot.size() && snapshot.get(place) == model) ? place : snapshot.indexOf(model);
    }

    private M current() {
        if (last < 0) {
            throw new IllegalStateException("Call next() or previous() first");
        }
        return snapshot.get(last);
    }

    @Override
    public void remove() {
        list.remove(current());
        editable().remove(last);
        next = last;
        last = -1;
    }

    @Override
    public void set(M model) {
        M former = current();
        int index = list.indexOf(former);
        if (index < 0) {
            throw new java.util.ConcurrentModificationException("The model has left the collection");
        }
        int other = placeOf(model);
        list.set(index, model);
        if (other >= 0) {
            editable().set(other, former);
        }
        editable().set(last, model);
    }

    @Override
    public void add(M model) {
        int before = hasNext() ? list.indexOf(snapshot.get(next)) : -1;
        if (list.addAll(before < 0 ? list.size() : before, List.of(model))) {
            editable().add(next++, model);
        }
        last = -1;
    }
}
