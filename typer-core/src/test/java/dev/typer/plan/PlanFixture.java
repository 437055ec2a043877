package dev.typer.plan;

import static dev.typer.plan.Json.json;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Node;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;

/** A small plan whose invariants are checked after each test. */
public abstract class PlanFixture {
    protected final Plan plan = Model.from(
            Plan.class,
            json(
                    "{'name':'p','size':{'w':2,'h':3},'todo':[{'id':1,'title':'a'},{'id':2,'title':'b'},{'id':3,'title':'c'}],'done':[{'id':9,'title':'z'}]}"));
    protected final ModelCollection<Task> todo = plan.getTodo();
    protected final ModelCollection<Task> done = plan.getDone();
    protected final Task first = todo.get(0);
    protected final Task second = todo.get(1);
    protected final List<String> heard = new ArrayList<>();

    @AfterEach
    void invariantsHold() {
        Invariants.check(plan);
    }

    /** Thrown to make a transaction fail. */
    public static final class Abort extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** Runs a transaction that fails at its end. */
    public static void abort(Node node, Runnable body) {
        assertThatThrownBy(() -> node.transaction(() -> {
                    body.run();
                    throw new Abort();
                }))
                .isInstanceOf(Abort.class);
    }

    protected void hear(String name, ModelCollection<Task> list) {
        list.onItemChange(task -> heard.add(name + " change " + task.getId()));
        list.onAdd(task -> heard.add(name + " add " + task.getId()));
        list.onRemove(task -> heard.add(name + " remove " + task.getId()));
        list.onSort(() -> heard.add(name + " sort"));
        list.onUpdate(() -> heard.add(name + " update"));
        list.onReset(() -> heard.add(name + " reset"));
        list.onChanges(() -> heard.add(name));
    }
}
