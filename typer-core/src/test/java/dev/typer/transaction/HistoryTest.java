package dev.typer.transaction;

import static dev.typer.plan.Json.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.typer.Definition;
import dev.typer.History;
import dev.typer.Model;
import dev.typer.annotation.Define;
import dev.typer.plan.Plan;
import dev.typer.plan.PlanFixture;
import dev.typer.plan.Size;
import dev.typer.plan.Snapshot;
import dev.typer.plan.Task;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HistoryTest extends PlanFixture {
    private final History history = History.of(plan);

    abstract static class Counted extends Model {
        public abstract Size getSize();

        public abstract int getEdits();

        public abstract void setEdits(int edits);

        @Define
        static void define(Definition<Counted> counted) {
            counted.attribute(Counted::getSize).watcher((model, size) -> model.setEdits(model.getEdits() + 1));
        }
    }

    @ParameterizedTest
    @MethodSource("dev.typer.transaction.RollbackTest#changes")
    void eachChangeIsOneStep(Consumer<Plan> change) {
        Snapshot before = Snapshot.of(plan);
        plan.transaction(() -> change.accept(plan));
        Snapshot after = Snapshot.of(plan);
        assertThat(history.undo()).isTrue();
        assertThat(Snapshot.of(plan)).isEqualTo(before);
        assertThat(history.undo()).isFalse();
        assertThat(history.redo()).isTrue();
        assertThat(Snapshot.of(plan)).isEqualTo(after);
        assertThat(history.redo()).isFalse();
    }

    @Test
    void aStepFiresOrdinaryEventsAndPatches() {
        todo.remove(first);
        hear("todo", todo);
        plan.onPatch(patch -> heard.add(patch.get(0).get("op").asString() + " " + history.canRedo()));
        history.undo();
        assertThat(heard).containsExactly("todo add 1", "todo update", "todo", "add true");
    }

    @Test
    void aNewChangeEndsRedoButAFailedOneDoesNot() {
        plan.setName("q");
        history.undo();
        abort(plan, () -> plan.setName("r"));
        assertThat(history.canRedo()).isTrue();
        plan.setName("r");
        assertThat(history.canRedo()).isFalse();
    }

    @Test
    void onlyTheLatestStepsAreKept() {
        History recent = History.of(first, 2);
        IntStream.rangeClosed(1, 4).forEach(first::setHours);
        assertThat(List.of(recent.undo(), recent.undo(), recent.undo())).containsExactly(true, true, false);
        assertThat(first.getHours()).isEqualTo(2);
        recent.close();
        first.setHours(9);
        assertThat(recent.canUndo() || recent.canRedo()).isFalse();
        assertThatIllegalArgumentException().isThrownBy(() -> History.of(plan, 0));
    }

    @Test
    void aStepThatCannotBeTakenBackStays() {
        todo.remove(first);
        Plan other = Model.create(Plan.class);
        other.getTodo().add(first);
        assertThatIllegalArgumentException().isThrownBy(history::undo).withMessageContaining("already belongs");
        other.getTodo().clear();
        assertThat(history.undo()).isTrue();
        assertThat(todo.get(0)).isSameAs(first);
    }

    @Test
    void aMoveToAnotherTreeIsTakenBackThereToo() {
        Plan other = Model.create(Plan.class);
        plan.transaction(() -> other.getTodo().add(todo.remove(0)));
        history.undo();
        assertThat(other.getTodo()).isEmpty();
        history.redo();
        assertThat(other.getTodo()).containsExactly(first);
    }

    @Test
    void aModelThatWasBuiltIntoANewOneComesBack() {
        plan.applyPatch(
                json(
                        "[{'op':'add','path':'/pinned','value':{'steps':[]}},{'op':'move','from':'/todo/0','path':'/pinned/steps/0'}]"));
        history.undo();
        assertThat(todo.get(0)).isSameAs(first);
        history.redo();
        assertThat(plan.getPinned().getSteps()).containsExactly(first);
    }

    @Test
    void redoRepeatsAnEditOfAModelThatHadLeft() {
        plan.transaction(() -> todo.remove(0).setTitle("x"));
        history.undo();
        assertThat(first.getTitle()).isEqualTo("a");
        history.redo();
        assertThat(first.getTitle()).isEqualTo("x");
    }

    @Test
    void watchersRestOnlyWhereTheHistoryHoldsTheirEffects() {
        Counted counted = Model.create(Counted.class);
        History whole = History.of(counted);
        History part = History.of(counted.getSize());
        counted.getSize().setH(1);
        whole.undo();
        assertThat(counted.getEdits()).isZero();
        part.undo();
        assertThat(counted.getEdits()).isOne();
    }

    @Test
    void whatAListenerWritesDuringUndoIsWatched() {
        Counted counted = Model.create(Counted.class);
        first.setHours(5);
        first.onChange(Task::getHours, (now, before) -> counted.getSize().setH(before));
        history.undo();
        assertThat(counted.getEdits()).isOne();
    }

    @Test
    void redoGivesAReferencedModelItsFirstIdAgain() {
        Task draft = Task.of(null);
        todo.add(draft);
        plan.getStarred().add(draft);
        draft.setId(7);
        history.undo();
        assertThat(plan.getStarred().ids()).isEmpty();
        history.redo();
        assertThat(plan.getStarred().ids()).containsExactly(7);
    }

    @Test
    void undoInsideATransactionIsRefused() {
        assertThatIllegalStateException()
                .isThrownBy(() -> plan.transaction(history::undo))
                .withMessageContaining("afterCommit");
    }
}
