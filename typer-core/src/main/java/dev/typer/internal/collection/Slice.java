package dev.typer.internal.collection;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Identity;
import dev.typer.internal.tree.Values;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A view of a range of a collection. Each bulk operation is one step of the collection. */
public final class Slice<M extends Model> extends AbstractList<M> implements RandomAccess {
    private final ModelCollection<M> list;
    private final @Nullable Slice<M> outer;
    private final int from;
    private int size;

    public Slice(ModelCollection<M> list, int from, int to) {
        this(list, null, 0, list.size(), from, to);
    }

    private Slice(ModelCollection<M> list, @Nullable Slice<M> outer, int offset, int length, int from, int to) {
        if (from > to && to >= 0 && from <= length) {
            throw new IllegalArgumentException("The range starts at " + from + ", after its end at " + to);
        }
        this.list = list;
        this.outer = outer;
        this.from = offset + Objects.checkFromToIndex(from, to, length);
        this.size = to - from;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public M get(int index) {
        return list.get(from + Objects.checkIndex(index, size));
    }

    @Override
    public M set(int index, M model) {
        return list.set(from + Objects.checkIndex(index, size), model);
    }

    @Override
    public ListIterator<M> listIterator(int index) {
        return new Cursor<>(this, Values.unchecked(Arrays.asList(toArray())), index);
    }

    @Override
    public Iterator<M> iterator() {
        return listIterator(0);
    }

    @Override
    public Object[] toArray() {
        return Transaction.read(
                list, () -> IntStream.range(0, size).mapToObj(this::get).toArray());
    }

    @Override
    public boolean add(M model) {
        return addAll(size, List.of(model));
    }

    @Override
    public void add(int index, M model) {
        addAll(index, List.of(model));
    }

    @Override
    public boolean addAll(Collection<? extends M> models) {
        return addAll(size, models);
    }

    @Override
    public boolean addAll(int index, Collection<? extends M> models) {
        int place = from + Objects.checkIndex(index, size + 1);
        return resizing(transaction -> ListEdits.insert(transaction, list, place, List.copyOf(models), false));
    }

    @Override
    public M remove(int index) {
        M model = list.remove(from + Objects.checkIndex(index, size));
        grow(-1);
        return model;
    }

    @Override
    public boolean remove(@Nullable Object model) {
        return removeIf(other -> other == model);
    }

    @Override
    protected void removeRange(int start, int end) {
        resizing(transaction -> ListEdits.removeIf(transaction, list, from + start, from + end, model -> true));
    }

    @Override
    public boolean removeIf(Predicate<? super M> test) {
        Predicate<Model> typed = Values.unchecked(Objects.requireNonNull(test));
        return resizing(transaction -> ListEdits.removeIf(transaction, list, from, from + size, typed));
    }

    @Override
    public boolean removeAll(Collection<?> models) {
        return removeIf(Identity.setOf(models)::contains);
    }

    @Override
    public boolean retainAll(Collection<?> models) {
        return removeIf(Predicate.not(Identity.setOf(models)::contains));
    }

    @Override
    public void sort(@Nullable Comparator<? super M> order) {
        rewrite(models -> models.sort(order));
    }

    @Override
    public void replaceAll(UnaryOperator<M> operator) {
        rewrite(models -> models.replaceAll(operator));
    }

    @Override
    public List<M> subList(int start, int end) {
        return new Slice<>(list, this, from, size, start, end);
    }

    private void rewrite(Consumer<List<M>> editor) {
        Transaction.edit(
                list,
                transaction -> ListEdits.rewrite(
                        transaction,
                        list,
                        models -> editor.accept(Values.unchecked(models.subList(from, from + size)))));
    }

    private boolean resizing(Consumer<Transaction> edit) {
        int growth = Values.<Integer>unchecked(Transaction.write(list, transaction -> {
            int before = list.size();
            edit.accept(transaction);
            return list.size() - before;
        }));

        grow(growth);
        return growth != 0;
    }

    private void grow(int growth) {
        for (Slice<M> view = this; view != null; view = view.outer) {
            view.size += growth;
        }
    }
}
