package dev.typer.spring.internal.test;

import dev.typer.Options;
import dev.typer.Store;
import dev.typer.internal.description.AttributeDescription;
import dev.typer.internal.description.TypeDescription;
import dev.typer.spring.internal.store.StoreEvents;
import java.util.ArrayList;
import java.util.List;

/** A store's state after start-up. It is restored in place, since other beans hold the store. */
final class StoreSnapshot {
    private final Store store;
    private final List<Member> lazy = new ArrayList<>();
    private final String json;

    /** A member that is fetched on access; it is loaded if start-up has fetched it. */
    private record Member(Store store, String name, boolean loaded) {}

    StoreSnapshot(Store store) {
        this.store = store;
        collect(store);
        StoreEvents.muted(this::clear);
        this.json = store.toJson();
    }

    private void collect(Store owner) {
        for (AttributeDescription attribute : TypeDescription.of(owner).owningAttributes()) {
            Object member = attribute.peek(owner);
            if (attribute.isFetchedOnAccess() && member != null) {
                lazy.add(new Member(owner, attribute.name(), attribute.isFetchedIn(owner)));
            } else if (member instanceof Store inner) {
                collect(inner);
            }
        }
    }

    private void clear() {
        lazy.forEach(member -> member.store.clear(member.name));
    }

    /** Also ends live updates, so the endpoints can then be reset unheard. */
    void restore() {
        clear();
        store.update(json, Options.lenient().replacing());
    }

    /** Other beans may listen to a member that start-up has fetched, and never ask for it again. */
    void reload() {
        lazy.stream().filter(Member::loaded).forEach(member -> member.store.get(member.name));
    }
}
