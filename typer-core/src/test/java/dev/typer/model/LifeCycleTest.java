package dev.typer.model;

import static dev.typer.model.Fixtures.json;
import static dev.typer.model.Fixtures.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Event;
import dev.typer.Messenger;
import dev.typer.Model;
import dev.typer.ModelCollection;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class LifeCycleTest {
    abstract static class Task extends Model {
        int initialized;

        abstract Long getId();

        abstract String getTitle();

        abstract void setTitle(String title);

        @Override
        protected void initialize() {
            initialized++;
        }
    }

    abstract static class Board extends Model {
        abstract String getName();

        abstract void setName(String name);

        abstract ModelCollection<Task> getTodo();

        abstract ModelCollection<Task> getDone();

        abstract @Nullable Task getPinned();

        abstract void setPinned(@Nullable Task task);

        abstract @Nullable Board getArchive();

        abstract void setArchive(Board archive);
    }

    private final Board board = read(Board.class, "{'name':'a','todo':[{'id':1,'title':'x'},{'id':2}]}");
    private final Task task = board.getTodo().get(0);

    @Test
    void aRemovedModelMovesWithItsListeners() {
        List<String> heard = new ArrayList<>();
        task.onChange(Task::getTitle, (now, before) -> heard.add(before + now));
        board.getTodo().remove(task);
        board.getTodo().onChanges(() -> heard.add("todo"));
        board.getDone().add(task);
        board.getDone().onChanges(() -> heard.add("done"));
        task.setTitle("y");
        assertThat(task.collection()).isSameAs(board.getDone());
        assertThat(task.owner()).isSameAs(board);
        assertThat(heard).containsExactly("xy", "done");
    }

    @Test
    void aSecondOwnerOrACycleIsRefusedWithTheRemedy() {
        assertThatThrownBy(() -> board.setPinned(task))
                .hasMessage(
                        "Task already belongs to Collection of Task; add a copy(), remove it from there first, or use a reference");
        assertThatThrownBy(() -> board.getDone().add(task)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> board.setArchive(board)).hasMessageContaining("would contain itself");
        assertThat(task.collection()).isSameAs(board.getTodo());
    }

    @Test
    void aCopyIsDeepAndInitializedOnce() {
        Board copy = board.copy();
        assertThat(copy.toJson()).isEqualTo(board.toJson());
        Task twin = copy.getTodo().get(0);
        twin.setTitle("y");
        assertThat(task.getTitle()).isEqualTo("x");
        assertThat(twin.clientId()).isNotEqualTo(task.clientId());
        assertThat(List.of(task.initialized, twin.initialized)).containsExactly(1, 1);
    }

    @Test
    void assignFromKeepsInstancesAndSharesNothing() {
        Board source = read(Board.class, "{'name':'b','todo':[{'id':3},{'id':1,'title':'y'}],'pinned':{}}");
        AtomicInteger changes = new AtomicInteger();
        board.onChanges(changes::incrementAndGet);
        board.assignFrom(source);
        board.assignFrom(source);
        assertThat(board.toJson()).isEqualTo(source.toJson());
        assertThat(board.getTodo().get(1)).isSameAs(task);
        assertThat(source.getPinned().owner()).isSameAs(source);
        assertThat(changes).hasValue(1);
    }

    @Test
    void disposeReachesAllThatIsOwnedAndStopsListening() {
        Event<String> ping = Event.named("ping");
        Messenger source = new Messenger();
        List<String> heard = new ArrayList<>();
        task.listenTo(source, ping, heard::add);
        source.trigger(ping, "early");
        board.dispose();
        source.trigger(ping, "late");
        assertThat(heard).containsExactly("early");
        assertThat(task.isDisposed()).isTrue();
        assertThatThrownBy(() -> task.setTitle("y")).hasMessageContaining("is disposed");
    }

    @Test
    void listenersSeePreviousValuesAndWhatChanged() {
        List<Object> seen = new ArrayList<>();
        board.onChanges(() -> seen.addAll(List.of(
                board.previous(Board::getName),
                board.changedAttributes(),
                board.hasChanged(Board::getTodo),
                board.hasChanged("done"))));
        board.update(json("{'name':'b','todo':[{'id':1,'title':'y'},{'id':2}]}"));
        assertThat(seen).containsExactly("a", List.of("name", "todo"), true, false);
        assertThat(board.changedAttributes()).isEmpty();
    }

    @Test
    void pathsGoThroughIdsAndCreateWhatIsNull() {
        board.set("todo.2.title", 5);
        board.set("archive.pinned.title", "z");
        assertThat(board.get("todo.2.title")).isEqualTo("5");
        assertThat(board.getArchive().getPinned().getTitle()).isEqualTo("z");
        assertThat(board.get("pinned.title")).isNull();
        assertThatThrownBy(() -> board.set("todo.9.title", "")).hasMessageContaining("leads nowhere");
        assertThatThrownBy(() -> board.get("nmae")).hasMessageContaining("name");
    }

    @Test
    void toStringShowsTheTreeAndStaysShort() {
        assertThat(task).hasToString("Task{id=1, title=\"x\"}");
        IntStream.range(0, 1_000).forEach(i -> board.getDone().add(Model.create(Task.class)));
        assertThat(board.toString())
                .startsWith("Board{name=\"a\", todo=[Task{id=1")
                .hasSizeLessThan(1_200);
    }
}
