package dev.typer;

import dev.typer.internal.collection.Cursor;
import dev.typer.internal.collection.ListEdits;
import dev.typer.internal.collection.Lookups;
import dev.typer.internal.collection.Membership;
import dev.typer.internal.collection.Slice;
import dev.typer.internal.record.SerializedNode;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.transaction.Splice;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Identity;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.ListNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Values;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@link List} methods of {@link ModelCollection}. Each takes the store's lock, and each edit is one step. */
@SuppressWarnings("exports")
abstract class ModelList<M extends Model> extends ListNode implements List<M>, RandomAccess, Serializable {
    private static final long serialVersionUID = 1L;

    ModelList() {}

    /** Has Java serialization write the collection as its JSON, secrets included. */
    protected Object writeReplace() throws ObjectStreamException {
        return SerializedNode.of(list());
    }

    private ModelCollection<M> list() {
        return (ModelCollection<M>) this;
    }

    final Membership membership() {
        return Nodes.items(this).membership;
    }

    /** Runs an edit that says whether it changed anything. */
    final boolean edit(Predicate<Transaction> edit) {
        return Boolean.TRUE.equals(Transaction.write(this, edit::test));
    }

    /** Runs an edit that takes a model out. */
    final M take(Function<Transaction, Model> edit) {
        return Values.unchecked(Transaction.write(this, edit::apply));
    }

    @Override
    public int size() {
        return read(() -> membership().size(list()));
    }

    final <T extends @Nullable Object> T read(Supplier<T> reader) {

        return Transaction.read(this, reader);
    }

    @Override
    public boolean isEmpty() {
        return size() == 0;
    }

    @Override
    public M get(int index) {
        return Values.unchecked(read(() -> membership().model(list(), index)));
    }

    @Override
    public boolean contains(@Nullable Object model) {
        return read(() -> Lookups.entryOf(list(), model) != null);
    }

    @Override
    public boolean containsAll(Collection<?> models) {
        List<?> wanted = new ArrayList<>(models);
        return read(() -> wanted.stream().allMatch(this::contains));
    }

    @Override
    public int indexOf(@Nullable Object model) {
        return read(() -> {
            Object entry = Lookups.entryOf(list(), model);
            return entry == null ? -1 : membership().index(list(), entry);
        });
    }

    @Override
    public int lastIndexOf(@Nullable Object model) {
        return indexOf(model);
    }

    @Override
    public Object[] toArray() {
        return read(() -> membership().models(list()));
    }

    @Override
    public <T> T[] toArray(T[] array) {
        return snapshot().toArray(array);
    }

    private List<M> snapshot() {
        return Values.unchecked(read(() -> membership().snapshot(list())));
    }

    /** Iterates over the models that the collection has now. Later changes do not upset it. */
    @Override
    public Iterator<M> iterator() {
        return listIterator(0);
    }

    @Override
    public ListIterator<M> listIterator() {
        return listIterator(0);
    }

    @Override
    public ListIterator<M> listIterator(int index) {
        return new Cursor<>(this, snapshot(), index);
    }

    @Override
    public Spliterator<M> spliterator() {
        return snapshot().spliterator();
    }

    @Override
    public List<M> subList(int from, int to) {
        return new Slice<>(list(), from, to);
    }

    /** Adds at the end, or where the comparator says. Returns false if the model, or another with its id, is there. */
    @Override
    public boolean add(M model) {
        return addAll(List.of(model));
    }

    /** Adds at that index, without sorting, unless the model or another with its id is there. */
    @Override
    public void add(int index, M model) {
        addAll(index, List.of(model));
    }

    @Override
    public boolean addAll(Collection<? extends M> models) {
        List<M> given = List.copyOf(models);
        return edit(transaction -> ListEdits.insert(transaction, list(), -1, given, true));
    }

    @Override
    public boolean addAll(int index, Collection<? extends M> models) {
        Objects.checkIndex(index, Integer.MAX_VALUE);
        List<M> given = List.copyOf(models);
        return edit(transaction -> ListEdits.insert(transaction, list(), index, given, false));
    }

    /** Puts a model at an index. If it is already elsewhere in the collection, the two swap places. */
    @Override
    public M set(int index, M model) {
        return take(transaction -> ListEdits.set(transaction, list(), index, model));
    }

    @Override
    public M remove(int index) {
        return take(transaction -> {
            Model model = membership().model(list(), index);
            int at = membership().entryIndex(list(), index);
            Edits.splice(transaction, new Splice(list(), at, Nodes.items(this).slice(at, at + 1), Items.NONE));
            return model;
        });
    }

    @Override
    public boolean remove(@Nullable Object model) {
        return removeAll(Collections.singleton(model));
    }

    /** Removes those models, and announces them in that order. */
    @Override
    public boolean removeAll(Collection<?> models) {
        List<?> given = new ArrayList<>(models);
        return edit(
                transaction -> ListEdits.remove(transaction, list(), given, model -> Lookups.entryOf(list(), model)));
    }

    @Override
    public boolean retainAll(Collection<?> models) {
        List<?> given = new ArrayList<>(models);
        return edit(transaction -> {
            Set<Object> kept = Identity.setOf(given.stream()
                    .flatMap(model -> Stream.ofNullable(Lookups.entryOf(list(), model)))
                    .toList());
            return removeIf(model -> !kept.contains(Lookups.entryOf(list(), model)));
        });
    }

    @Override
    public boolean removeIf(Predicate<? super M> test) {
        Predicate<Model> typed = Values.unchecked(Objects.requireNonNull(test));
        return edit(transaction -> ListEdits.removeIf(transaction, list(), 0, size(), typed));
    }

    @Override
    public void clear() {
        Transaction.edit(this, transaction -> ListEdits.arrange(transaction, list(), Items.NONE, false, null));
    }

    @Override
    public void replaceAll(UnaryOperator<M> operator) {
        rewrite(models -> models.replaceAll(operator));
    }

    /** Sorts once, stably. Null stands for the collection's own comparator. */
    @Override
    public void sort(@Nullable Comparator<? super M> order) {
        rewrite(models -> models.sort(order == null ? Nodes.items(this).comparator() : order));
    }

    private void rewrite(Consumer<List<M>> editor) {
        Transaction.edit(
                this,
                transaction ->
                        ListEdits.rewrite(transaction, list(), models -> editor.accept(Values.unchecked(models))));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this || (other instanceof List<?> list && Arrays.equals(toArray(), list.toArray()));
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(toArray());
    }

    @Override
    public String toString() {
        return snapshot().toString();
    }
}
