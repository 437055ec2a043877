package dev.typer.event;

import static dev.typer.plan.Json.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.Options;
import dev.typer.plan.Plan;
import dev.typer.plan.PlanFixture;
import dev.typer.plan.Size;
import dev.typer.plan.Task;
import org.junit.jupiter.api.Test;

class EventOrderTest extends PlanFixture {
    @Test
    void childrenAnnounceFirstAndOwnersLast() {
        first.onChange(Task::getTitle, (now, before) -> heard.add(before + " to " + now));
        first.onChanges(() -> heard.add("task"));
        hear("todo", todo);
        plan.onChange(Plan::getTodo, (now, before) -> heard.add("plan todo " + now.equals(before)));
        plan.onChanges(() -> heard.add("plan"));
        first.setTitle("x");
        assertThat(heard).containsExactly("a to x", "task", "todo change 1", "todo", "plan todo true", "plan");
    }

    @Test
    void aCollectionFiresChangeAddRemoveSortUpdateAndChanges() {
        hear("todo", todo);
        todo.update(json("[{'id':3,'title':'x'},{'id':5},{'id':1},{'id':4}]"));
        assertThat(heard)
                .containsExactly(
                        "todo change 3",
                        "todo add 5",
                        "todo add 4",
                        "todo remove 2",
                        "todo sort",
                        "todo update",
                        "todo");
    }

    @Test
    void aResetFiresNoEventForEachModel() {
        hear("todo", todo);
        todo.reset(json("[{'id':7}]"));
        assertThat(heard).containsExactly("todo reset", "todo");
    }

    @Test
    void allDataAndIndexesAreInPlaceBeforeTheFirstEvent() {
        plan.onChange("name", (now, before) -> heard.add(todo.byId(7) == todo.get(0) ? "indexed" : "stale"));
        plan.update(json("{'name':'q','todo':[{'id':7}]}"));
        assertThat(heard).containsExactly("indexed");
    }

    @Test
    void aTransactionHoldsBackTheChangeOfItsNodeAndAllAbove() {
        first.onChange(Task::getHours, (now, before) -> heard.add("hours " + now));
        first.onChanges(() -> heard.add("task"));
        plan.onChanges(() -> heard.add("plan"));
        first.transaction(() -> {
            first.setHours(1);
            first.setHours(2);
        });
        assertThat(heard).containsExactly("hours 1", "hours 2", "task", "plan");
    }

    @Test
    void whatAListenerChangesJoinsTheTransaction() {
        first.onChange(Task::getHours, (now, before) -> second.setHours(now));
        plan.onChanges(() -> heard.add("plan " + second.getHours()));
        first.setHours(4);
        assertThat(heard).containsExactly("plan 4");
    }

    @Test
    void equalValuesAndSilentUpdatesFireNothing() {
        plan.onChanges(() -> heard.add("plan"));
        hear("todo", todo);
        first.setTitle("a");
        plan.update(plan.toJson());
        plan.update(json("{'todo':[{'id':1,'hours':2}]}"), Options.lenient().silently());
        assertThat(heard).isEmpty();
        assertThat(todo).containsExactly(first);
    }

    @Test
    void replaceFiresBeforeChangeAndOnlyForAnotherNode() {
        Size former = plan.getSize();
        plan.onChange(Plan::getSize, (now, before) -> heard.add("change"));
        plan.onReplace(Plan::getSize, (now, before) -> heard.add("replace " + (before == former) + " " + now.getW()));
        former.setW(8);
        plan.setSize(Model.create(Size.class));
        former.setW(9);
        assertThat(heard).containsExactly("change", "replace true 1", "change");
    }

    @Test
    void previousValuesLastUntilTheTransactionEnds() {
        plan.onChanges(() -> heard.add(plan.previous(Plan::getName) + " " + plan.changedAttributes() + " "
                + first.previous(Task::getHours) + " " + plan.hasChanged(Plan::getDone)));
        plan.transaction(() -> {
            plan.setName("q");
            plan.setName("r");
            first.setHours(5);
        });
        assertThat(heard).containsExactly("p [name, todo] 0 false");
        assertThat(plan.previous(Plan::getName)).isEqualTo("r");
        assertThat(plan.changedAttributes()).isEmpty();
    }
}
