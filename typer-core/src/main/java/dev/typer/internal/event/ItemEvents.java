package dev.typer.internal.event;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Subscription;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Nodes;
import java.util.IdentityHashMap;
import java.util.function.Function;

/** One listener, kept on every model of a collection as models come and go. */
public final class ItemEvents {
    private final Function<Model, Subscription> subscribe;
    private final IdentityHashMap<Object, Subscription> subscriptions = new IdentityHashMap<>();

    private ItemEvents(Function<Model, Subscription> subscribe) {
        this.subscribe = subscribe;
    }

    public static Subscription add(ModelCollection<?> list, Function<Model, Subscription> subscribe) {
        ItemEvents events = new ItemEvents(subscribe);
        Items items = Nodes.items(list);
        Transaction.locked(list, () -> {
            items.extras().itemEvents.add(events);
            for (Object entry : items.toArray()) {
                events.entered(list, entry);
            }
        });
        return () -> Transaction.locked(list, () -> {
            items.extras().itemEvents.remove(events);
            events.close();
        });
    }

    public void entered(ModelCollection<?> list, Object entry) {
        Model model = Nodes.items(list).membership.modelOf(list, entry);
        if (model != null) {
            subscriptions.put(entry, subscribe.apply(model));
        }
    }

    public void left(Object entry) {
        Subscription subscription = subscriptions.remove(entry);
        if (subscription != null) {
            subscription.close();
        }
    }

    public void close() {
        subscriptions.values().forEach(Subscription::close);
        subscriptions.clear();
    }
}
