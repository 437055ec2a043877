package dev.typer.transaction;

import static dev.typer.plan.Json.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.typer.Model;
import dev.typer.Options;
import dev.typer.plan.Invariants;
import dev.typer.plan.Plan;
import dev.typer.plan.PlanFixture;
import dev.typer.plan.Task;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OwnershipTest extends PlanFixture {
    @Test
    void aSecondOwnerIsRefusedWithTheRemedy() {
        Task free = Task.of(7);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> done.addAll(List.of(free, first)))
                .withMessageContainingAll("already belongs to", "copy()", "remove it", "reference");
        assertThatIllegalArgumentException().isThrownBy(() -> plan.setPinned(first));
        assertThat(free.owner()).isNull();
        assertThat((Object) first.collection()).isSameAs(todo);
        assertThat(done).hasSize(1);
    }

    @Test
    void aCycleIsRefused() {
        Task outer = Task.of(1);
        Task inner = Task.of(2);
        outer.getSteps().add(inner);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> inner.getSteps().add(outer))
                .withMessageContaining("would contain itself");
        assertThatIllegalArgumentException().isThrownBy(() -> outer.getSteps().add(outer));
        Invariants.check(outer);
    }

    @Test
    void aFailedConstructionGivesBackWhatItTook() {
        Task free = Task.of(7);
        refusal(() -> Model.from(Task.class, Map.of("steps", List.of(free), "hours", -1), Options.strict()));
        assertThat(todo.add(free)).isTrue();
    }

    @Test
    void aRollbackCoversAMoveBetweenStores() {
        Plan other = Model.create(Plan.class);
        abort(plan, () -> other.getTodo().add(todo.remove(0)));
        assertThat(first.owner()).isSameAs(plan);
        assertThat(other.getTodo()).isEmpty();
        Invariants.check(other);
    }

    @Test
    void disposeTakesASubtreeFromItsOwnerAndFreezesIt() {
        Task step = Task.of(7);
        first.getSteps().add(step);
        hear("todo", todo);
        first.dispose();
        first.dispose();
        assertThat(heard).containsExactly("todo remove 1", "todo update", "todo");
        assertThat(step.isDisposed()).isTrue();
        assertThat(first.getTitle()).isEqualTo("a");
        assertThatIllegalStateException().isThrownBy(() -> step.setHours(1)).withMessageContaining("disposed");
        assertThatIllegalArgumentException().isThrownBy(() -> done.add(first)).withMessageContaining("disposed");
    }

    @Test
    void aDisposedAttributeGoesBackToItsDefault() {
        plan.getSize().dispose();
        assertThat(plan.getSize().getW()).isOne();
        assertThat(plan.getSize().isDisposed()).isFalse();
    }

    @Test
    void disposeWaitsForTheCommit() {
        abort(plan, first::dispose);
        assertThat(first.isDisposed()).isFalse();
        plan.transaction(first::dispose);
        assertThat(first.isDisposed()).isTrue();
    }
}
