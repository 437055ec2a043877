package dev.typer.endpoints.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.endpoints.Endpoints;
import dev.typer.io.IOEndpoint;
import dev.typer.io.UnavailableException;
import dev.typer.schema.ModelType;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class CallTest extends Fixture {
    private final BlockingQueue<Runnable> loop = new LinkedBlockingQueue<>();

    @Test
    void theNearestEndpointWins() {
        IOEndpoint ofType = Endpoints.memory();
        IOEndpoint ofList = Endpoints.memory();
        IOEndpoint own = Endpoints.memory();
        ModelType<Model> type = ModelType.define("Item", item -> item.endpoint(ofType));
        ModelCollection<Model> list = ModelCollection.of(type);
        Model item = type.create();
        list.add(item);

        assertThat(item.endpoint()).isSameAs(ofType).isSameAs(list.endpoint());
        list.endpoint(ofList);
        assertThat(item.endpoint()).isSameAs(ofList);
        item.endpoint(own);
        assertThat(item.endpoint()).isSameAs(own);
        item.endpoint(null);
        assertThat(item.endpoint()).isSameAs(ofList);
        assertThat(draft("{}").endpoint()).isSameAs(taskGate);
    }

    @Test
    void aMissingEndpointIsNamed() {
        assertThatThrownBy(Model.create(Person.class)::save).hasMessageContaining("Person has no endpoint");
        assertThatThrownBy(Model.create(Board.class)::fetch).hasMessageContaining("No endpoint is named \"tasks\"");
    }

    @Test
    void aModelAndItsCollectionHearOfSuccessAndFailure() {
        Task task = draft("{'title':'a'}");
        List<String> heard = new ArrayList<>();
        task.onSync(() -> heard.add("sync " + task.getId() + " " + task.hasPendingIO()));
        tasks.onSync(() -> heard.add("list sync"));
        task.onError(failure -> heard.add(failure.getMessage()));
        tasks.onError(failure -> heard.add("list " + failure.getMessage()));
        UnavailableException down = new UnavailableException("down");
        storedTasks.failNext(down).failNext(down);
        String before = board.toJson();

        assertThatThrownBy(task::save).isSameAs(down);
        assertThatThrownBy(() -> done(tasks.fetchAsync())).hasCause(down);
        assertThat(board.toJson()).isEqualTo(before);
        task.save();

        assertThat(heard).containsExactly("down", "list down", "list down", "sync 1 false", "list sync");
    }

    @Test
    void aListenerThatThrowsDoesNotTurnASaveIntoAFailure() {
        Task task = draft("{'title':'a'}");
        List<String> heard = new ArrayList<>();
        task.onSync(() -> heard.add("sync"));
        task.onError(failure -> heard.add("error"));
        task.onChanges(() -> {
            throw new IllegalStateException("listener");
        });

        assertThatThrownBy(task::save).hasMessage("listener");
        assertThat(heard).containsExactly("sync");
        assertThat(task.hasUnsavedChanges()).isFalse();
    }

    @Test
    void cancellingAbortingAndDisposingInterruptTheRequest() {
        Task task = stored("{'title':'a'}");
        elsewhere(1, "{'title':'b'}");
        List<RuntimeException> errors = new CopyOnWriteArrayList<>();
        task.onError(errors::add);
        for (Consumer<CompletableFuture<Void>> abort : List.<Consumer<CompletableFuture<Void>>>of(
                future -> future.cancel(true), future -> task.abortIO(), future -> board.dispose())) {
            Gate.Hold hold = taskGate.holdReply();
            CompletableFuture<Void> fetch = task.fetchAsync();
            hold.reached();
            assertThat(task.hasPendingIO()).isTrue();

            abort.accept(fetch);

            await(hold.interrupted);
            assertThat(fetch).isCancelled();
            assertThat(task.hasPendingIO()).isFalse();
        }
        assertThat(task.getTitle()).isEqualTo("a");
        assertThat(errors).isEmpty();
        assertThatThrownBy(task::save).hasMessageContaining("disposed");
    }

    @Test
    void aCancelledCreateThatWasAnsweredIsNotRepeated() {
        Task task = draft("{'title':'a'}");
        Gate.Hold hold = taskGate.holdReply();
        hold.deaf = true;
        CompletableFuture<Void> save = task.saveAsync();
        hold.reached();
        save.cancel(true);
        hold.release();

        task.setTitle("b");
        task.onChange(Task::getId, (now, before) -> task.saveChanges());
        task.save();

        assertThat(storedTasks.records()).containsExactly(task.toJsonNode());
        assertThat(task.getTitle()).isEqualTo("b");
    }

    @Test
    void aCreateWhoseReplyWasRefusedIsNotRepeated() {
        AtomicBoolean refusing = new AtomicBoolean(true);
        Model item = ModelType.define("Item", type -> {
                    type.attribute("id", Long.class).watcher((model, id) -> {
                        if (refusing.get()) {
                            throw new IllegalStateException("watcher");
                        }
                    });
                    type.endpoint(storedPeople);
                })
                .create();
        assertThatThrownBy(item::save).hasMessage("watcher");
        assertThatThrownBy(item::save).hasMessage("watcher");
        assertThat(item.isNew()).isTrue();

        refusing.set(false);
        item.save();
        assertThat(storedPeople.records()).containsExactly(item.toJsonNode());
    }

    @Test
    void aReplyIsAppliedOnTheExecutor() {
        Person ann = Model.create(Person.class);
        ann.endpoint(storedPeople);
        CompletableFuture<Void> save = ann.saveAsync(loop::add);
        Runnable reply = take(loop);
        assertThat(ann.getId()).isNull();

        reply.run();

        assertThat(ann.getId()).isEqualTo(1);
        assertThat(save).isCompleted();
    }

    @Test
    void aBlockingSaveOnTheExecutorsOwnThreadDoesNotDeadlock() {
        Task task = draft("{'title':'a'}");
        CompletableFuture<Void> first = task.saveAsync(loop::add);
        CompletableFuture<Void> second = task.saveAsync(loop::add);
        task.save();
        loop.forEach(Runnable::run);

        assertThat(List.of(first, second)).allMatch(CompletableFuture::isDone);
        assertThat(task.getVersion()).isEqualTo(3);
    }

    @Test
    void listenersMaySave() {
        Task task = draft("{'title':'a'}");
        task.onChanges(task::saveChanges);
        task.onSync(() -> task.setPoints(7));

        task.setTitle("b");

        assertThat(storedTasks.records()).containsExactly(task.toJsonNode());
        assertThat(task.toJson()).contains("\"version\":2", "\"points\":7");
    }

    @Test
    void aSyncListenerMaySaveWhileAnotherSaveWaits() {
        Task task = draft("{'title':'a'}");
        AtomicBoolean first = new AtomicBoolean(true);
        task.onSync(() -> {
            if (first.getAndSet(false)) {
                task.save();
            }
        });
        Gate.Hold hold = taskGate.holdReply();
        CompletableFuture<Void> both = CompletableFuture.allOf(task.saveAsync(), task.saveAsync());
        during(hold, () -> both, () -> {});

        assertThat(task.getVersion()).isEqualTo(3);
    }

    @Test
    void callsInATransactionWaitForItsCommit() {
        Task task = draft("{'title':'a'}");
        List<CompletableFuture<Void>> started = new ArrayList<>();
        assertThatThrownBy(() -> board.transaction(() -> {
                    task.save();
                    started.add(task.saveAsync());
                    throw new IllegalStateException("undone");
                }))
                .hasMessage("undone");
        assertThat(started.get(0)).isCancelled();

        board.transaction(() -> {
            task.save();
            tasks.fetch();
            task.setTitle("b");
            assertThat(storedTasks.calls()).isEmpty();
        });
        assertThat(storedTasks.calls()).hasSize(2);
        assertThat(record().get("title").asString()).isEqualTo("b");
    }

    @Test
    void noLockIsHeldAcrossABlockingCall() {
        Task task = stored("{'title':'a'}");
        for (Runnable call :
                List.<Runnable>of(task::fetch, tasks::fetch, task::save, () -> board.fetch("tasks"), task::destroy)) {
            during(
                    taskGate.holdRequest(),
                    () -> CompletableFuture.runAsync(() -> board.transaction(call), threads),
                    () -> done(CompletableFuture.runAsync(() -> person("meanwhile"), threads)));
        }
        assertThat(people).hasSize(5);
    }
}
