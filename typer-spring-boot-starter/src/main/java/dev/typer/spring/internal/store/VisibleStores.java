package dev.typer.spring.internal.store;

import dev.typer.Store;
import java.util.AbstractList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Stores in the order of lookup. Opening a session store starts an HTTP session, so while there is none those stores
 * come last, and are opened only by a lookup that no other store has answered.
 */
final class VisibleStores extends AbstractList<Store> {
    private final List<Store> opened;
    private final List<Supplier<Store>> deferred;

    VisibleStores(List<Store> opened, List<Supplier<Store>> deferred) {
        this.opened = opened;
        this.deferred = deferred;
    }

    List<Store> opened() {
        return opened;
    }

    @Override
    public Store get(int index) {
        return index < opened.size()
                ? opened.get(index)
                : deferred.get(index - opened.size()).get();
    }

    @Override
    public int size() {
        return opened.size() + deferred.size();
    }
}
