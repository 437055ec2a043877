package dev.typer.internal.event;

import dev.typer.Event;
import dev.typer.EventSource;
import dev.typer.Model;
import dev.typer.Subscription;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Keeps an attribute's declared subscriptions on whatever value it holds. */
public final class ValueEvents {
    private ValueEvents() {}

    /** An event of the value, and what the model does about it; no handler means that it counts as a change. */
    public record Rule(Event<?> event, @Nullable BiConsumer<Model, @Nullable Object> handler) {}

    public static void follow(Model model, Attribute attribute, @Nullable Object value) {
        Side side = Nodes.side(model);
        if (side.valueSubscriptions == null) {
            side.valueSubscriptions = new HashMap<>();
        }
        List<Subscription> subscriptions = new ArrayList<>();
        if (value instanceof EventSource source) {
            for (Rule rule : attribute.spec.valueEvents) {
                subscriptions.add(subscribe(source, rule, new WeakReference<>(model), attribute));
            }
        }
        List<Subscription> former = side.valueSubscriptions.put(attribute.index, subscriptions);
        if (former != null) {
            former.forEach(Subscription::close);
        }
    }

    private static Subscription subscribe(
            EventSource source, Rule rule, WeakReference<Model> holder, Attribute attribute) {
        AtomicReference<Subscription> self = new AtomicReference<>(() -> {});
        self.set(source.on(rule.event(), payload -> {
            Model model = holder.get();
            BiConsumer<Model, @Nullable Object> handler = rule.handler();
            if (model == null) {
                Objects.requireNonNull(self.get()).close();
            } else if (handler != null) {
                handler.accept(model, payload);
            } else if (!Nodes.is(model, Flags.BUILDING)) {
                Transaction.group(model, () -> Transaction.current().announceChange(model, attribute));
            }
        }));
        return Objects.requireNonNull(self.get());
    }
}
