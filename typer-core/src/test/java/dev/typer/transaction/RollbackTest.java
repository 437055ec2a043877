package dev.typer.transaction;

import static dev.typer.plan.Json.json;
import static dev.typer.plan.Json.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.MalformedJsonException;
import dev.typer.Model;
import dev.typer.Options;
import dev.typer.ValidationError;
import dev.typer.plan.Plan;
import dev.typer.plan.PlanFixture;
import dev.typer.plan.Size;
import dev.typer.plan.Snapshot;
import dev.typer.plan.Task;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RollbackTest extends PlanFixture {
    static Stream<Named<Consumer<Plan>>> changes() {
        return Stream.of(
                Named.of("setter", plan -> plan.setName("q")),
                Named.of("primitive", plan -> plan.getSize().setW(7)),
                Named.of("nested model", plan -> plan.setSize(Model.create(Size.class))),
                Named.of("id", plan -> plan.getTodo().get(0).setId(7)),
                Named.of(
                        "update",
                        plan -> plan.update(
                                json("{'size':{'w':'x'},'todo':[{'id':3,'hours':1},{'id':8}]}"),
                                Options.lenient().reportingTo(error -> {}))),
                Named.of("add", plan -> plan.getTodo().add(1, Task.of(7))),
                Named.of("addJson", plan -> plan.getTodo().addJson(json("[{'id':7},{'id':8}]"))),
                Named.of("set", plan -> plan.getTodo().set(0, Task.of(7))),
                Named.of("swap", plan -> Collections.swap(plan.getTodo(), 0, 2)),
                Named.of("remove", plan -> plan.getTodo().removeAllById(List.of(3, 1))),
                Named.of("removeIf", plan -> plan.getTodo().removeIf(task -> task.getId() != 2)),
                Named.of("subList", plan -> plan.getTodo().subList(0, 2).clear()),
                Named.of("replaceAll", plan -> plan.getTodo().replaceAll(task -> Task.of(task.getId()))),
                Named.of("clear", plan -> plan.getTodo().clear()),
                Named.of("reset", plan -> plan.getTodo().reset(json("[{'id':2}]"))),
                Named.of("keepSorted", plan -> plan.getTodo().keepSortedBy("-title")),
                Named.of("move", plan -> plan.getDone().add(plan.getTodo().remove(0))),
                Named.of("subset", plan -> plan.getStarred().addAll()),
                Named.of("assignFrom", plan -> plan.assignFrom(Model.create(Plan.class))),
                Named.of("patch", plan -> plan.applyPatch(json("[{'op':'move','from':'/todo/0','path':'/pinned'}]"))));
    }

    @ParameterizedTest
    @MethodSource("changes")
    void aFailedTransactionRestoresJsonInstancesAndOrder(Consumer<Plan> change) {
        Snapshot before = Snapshot.of(plan);
        abort(plan, () -> {
            change.accept(plan);
            assertThat(Snapshot.of(plan)).isNotEqualTo(before);
        });
        assertThat(Snapshot.of(plan)).isEqualTo(before);
        assertThat(plan.isValid()).isTrue();
    }

    @ParameterizedTest
    @MethodSource("changes")
    void aCaughtFailureUndoesOnlyTheInnerPart(Consumer<Plan> change) {
        Plan expected = plan.copy();
        expected.update(json("{'data':1,'size':{'h':0}}"));
        plan.onChanges(() -> heard.add("plan"));
        plan.transaction(() -> {
            plan.setData(1);
            abort(plan, () -> change.accept(plan));
            plan.getSize().setH(0);
        });
        assertThat(plan.toJson()).isEqualTo(expected.toJson());
        assertThat(heard).containsExactly("plan");
    }

    @Test
    void aTransactionWhoseOnlyChangeWasUndoneFiresNoChange() {
        plan.onChanges(() -> heard.add("plan"));
        plan.transaction(() -> abort(first, () -> first.setHours(1)));
        assertThat(heard).isEmpty();
    }

    @Test
    void aRefusedUpdateFiresNothing() {
        Snapshot before = Snapshot.of(plan);
        hear("todo", todo);
        plan.onChange(Plan::getName, (now, former) -> heard.add(now));
        assertThat(refusal(() -> plan.update(json("{'name':'q','todo':[{'id':2,'hours':-1}]}"), Options.strict())))
                .extracting(ValidationError::pointer)
                .containsExactly("/todo/0/hours");
        assertThatThrownBy(() -> plan.update(json("{'name':'q','todo':[],")))
                .isInstanceOf(MalformedJsonException.class);
        assertThat(heard).isEmpty();
        assertThat(Snapshot.of(plan)).isEqualTo(before);
    }

    @Test
    void listenersHearAFailedTransactionReverted() {
        Task added = Task.of(7);
        plan.onChange(Plan::getName, (now, before) -> heard.add(before + " to " + now));
        todo.onAdd(task -> heard.add("add " + task.getId()));
        todo.onRemove(task -> heard.add("remove " + task.getId()));
        abort(plan, () -> {
            plan.setName("q");
            plan.setName("r");
            todo.add(added);
            todo.remove(first);
        });
        assertThat(heard).containsExactly("p to q", "q to r", "add 7", "remove 1", "r to p", "remove 7", "add 1");
    }

    @Test
    void aValueThatWasAlreadyBackIsNotReverted() {
        plan.onChange(Plan::getName, (now, before) -> heard.add(now));
        abort(plan, () -> {
            plan.setName("q");
            plan.setName("p");
        });
        assertThat(heard).containsExactly("q", "p");
    }

    @Test
    void whatListenersWroteToOtherTreesIsUndoneToo() {
        Size counter = Model.create(Size.class);
        plan.onChange(Plan::getName, (now, before) -> counter.setH(counter.getH() + 1));
        abort(plan, () -> plan.setName("q"));
        assertThat(counter.getH()).isZero();
    }

    @Test
    void afterCommitRunsOnlyForWhatCommits() {
        plan.transaction(() -> {
            plan.afterCommit(() -> heard.add("kept"));
            abort(plan, () -> plan.afterCommit(() -> heard.add("dropped")));
            heard.add("body");
        });
        assertThat(heard).containsExactly("body", "kept");
    }
}
