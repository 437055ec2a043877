package dev.typer.internal.cast;

import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** The unmodifiable queue that the JDK lacks. It equals another of its class that has the same items. */
final class UnmodifiableDeque<E extends @Nullable Object> extends AbstractCollection<E> implements Deque<E> {
    private final List<E> items;

    UnmodifiableDeque(List<E> items) {
        this.items = Collections.unmodifiableList(items);
    }

    @Override
    public Iterator<E> iterator() {
        return items.iterator();
    }

    @Override
    public Iterator<E> descendingIterator() {
        List<E> reversed = new ArrayList<>(items);
        Collections.reverse(reversed);
        return Collections.unmodifiableList(reversed).iterator();
    }

    @Override
    public int size() {
        return items.size();
    }

    @Override
    public E getFirst() {
        return iterator().next();
    }

    @Override
    public E getLast() {
        if (isEmpty()) {
            throw new NoSuchElementException();
        }
        return items.get(size() - 1);
    }

    @Override
    public E element() {
        return getFirst();
    }

    @Override
    public @Nullable E peekFirst() {
        return isEmpty() ? null : getFirst();
    }

    @Override
    public @Nullable E peekLast() {
        return isEmpty() ? null : getLast();
    }

    @Override
    public @Nullable E peek() {
        return peekFirst();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof UnmodifiableDeque<?> deque && items.equals(deque.items);
    }

    @Override
    public int hashCode() {
        return items.hashCode();
    }

    @Override
    public void addFirst(E item) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void addLast(E item) {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean offerFirst(E item) {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean offerLast(E item) {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean offer(E item) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void push(E item) {
        throw new UnsupportedOperationException();
    }

    @Override
    public E removeFirst() {
        throw new UnsupportedOperationException();
    }

    @Override
    public E removeLast() {
        throw new UnsupportedOperationException();
    }

    @Override
    public E pollFirst() {
        throw new UnsupportedOperationException();
    }

    @Override
    public E pollLast() {
        throw new UnsupportedOperationException();
    }

    @Override
    public E remove() {
        throw new UnsupportedOperationException();
    }

    @Override
    public E poll() {
        throw new UnsupportedOperationException();
    }

    @Override
    public E pop() {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean removeFirstOccurrence(Object item) {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean removeLastOccurrence(Object item) {
        throw new UnsupportedOperationException();
    }
}
