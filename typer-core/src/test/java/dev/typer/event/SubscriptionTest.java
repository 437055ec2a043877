package dev.typer.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Event;
import dev.typer.Messenger;
import dev.typer.Subscription;
import dev.typer.plan.PlanFixture;
import dev.typer.plan.Task;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SubscriptionTest extends PlanFixture {
    private static final Event<String> PING = Event.named("ping");

    @Test
    void listenersRunInOrderUntilTheyAreClosed() {
        List<Subscription> later = new ArrayList<>();
        plan.onChanges(() -> {
            heard.add("first");
            later.get(0).close();
        });
        later.add(plan.onChanges(() -> heard.add("closed")));
        plan.onChanges(() -> heard.add("last"));
        plan.setName("q");
        assertThat(heard).containsExactly("first", "last");
    }

    @Test
    void onceHearsOneEventEvenIfItCausesAnother() {
        plan.once(Event.change("name"), name -> {
            heard.add("name " + name);
            plan.setName("r");
        });
        plan.setName("q");
        assertThat(heard).containsExactly("name q");
    }

    @Test
    void listeningEndsWithStopListeningOrDispose() {
        Messenger source = new Messenger();
        Messenger listener = new Messenger();
        listener.listenTo(source, PING, text -> heard.add("messenger " + text));
        first.listenTo(source, PING, text -> heard.add("task " + text));
        source.trigger(PING, "1");
        listener.stopListening();
        source.trigger(PING, "2");
        first.dispose();
        source.trigger(PING, "3");
        assertThat(heard).containsExactly("messenger 1", "task 1", "task 2");
    }

    @Test
    void allListenersOfACustomEventRunThoughOneThrows() {
        Messenger source = new Messenger();
        source.on(PING, text -> {
            throw new Abort();
        });
        source.on(PING, heard::add);
        assertThatThrownBy(() -> source.trigger(PING, "1")).isInstanceOf(Abort.class);
        source.dispose();
        source.trigger(PING, "2");
        assertThat(heard).containsExactly("1");
    }

    @Test
    void onItemFollowsModelsAsTheyComeAndGo() {
        Subscription items = todo.onItem(PING, (task, text) -> heard.add(task.getId() + text));
        Task added = Task.of(4);
        todo.add(added);
        todo.remove(first);
        abort(plan, () -> todo.remove(second));
        List.of(first, second, added).forEach(task -> task.trigger(PING, "!"));
        items.close();
        second.trigger(PING, "?");
        assertThat(heard).containsExactly("2!", "4!");
    }

    @Test
    void aCustomEventBubblesOnlyWhereItIsRelayed() {
        todo.on(PING, heard::add);
        first.trigger(PING, "lost");
        todo.relay(PING);
        first.trigger(PING, "relayed");
        assertThat(heard).containsExactly("relayed");
    }

    @Test
    void anOwnedModelHearsThatItIsMoved() {
        first.on(Event.REMOVE, task -> heard.add("removed"));
        first.on(Event.ADD, task -> heard.add("added"));
        done.add(todo.remove(0));
        assertThat(heard).containsExactly("removed", "added");
    }
}
