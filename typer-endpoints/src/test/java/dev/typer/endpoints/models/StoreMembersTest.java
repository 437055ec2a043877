package dev.typer.endpoints.models;

import static dev.typer.endpoints.MemoryEndpoint.Operation.LIST;
import static dev.typer.endpoints.MemoryEndpoint.Operation.READ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Store;
import dev.typer.ValidationException;
import dev.typer.annotation.Define;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.FetchOnAccess;
import dev.typer.endpoints.Endpoints;
import dev.typer.io.Query;
import dev.typer.io.UnavailableException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StoreMembersTest extends Fixture {
    public abstract static class Lazy extends Store {
        @FetchOnAccess
        @Endpoint("people")
        public abstract ModelCollection<Person> getPeople();

        @FetchOnAccess(live = true)
        @Endpoint("tasks")
        public abstract ModelCollection<Task> getTasks();
    }

    public abstract static class Overview extends Model {
        @Endpoint("people")
        public abstract ModelCollection<Person> getPeople();

        @Endpoint("tasks")
        public abstract ModelCollection<Task> getTasks();

        public abstract Size getSize();

        @Define
        static void define(Definition<Overview> overview) {
            overview.endpoint(Endpoints.attributes());
        }
    }

    private final Lazy lazy = Model.create(Lazy.class, options);

    @BeforeEach
    void seed() {
        storedPeople.seed("[{\"name\":\"Ann\"}]");
        storedTasks.seed("[{\"title\":\"a\",\"owner\":1}]");
    }

    @Test
    void manyThreadsShareOneFetch() {
        Gate.Hold hold = peopleGate.holdReply();
        CountDownLatch asking = new CountDownLatch(8);
        List<CompletableFuture<Integer>> sizes = IntStream.range(0, 8)
                .mapToObj(i -> CompletableFuture.supplyAsync(
                        () -> {
                            asking.countDown();
                            return lazy.getTasks().size() + lazy.getPeople().size();
                        },
                        threads))
                .toList();
        await(asking);
        hold.reached();
        hold.release();

        assertThat(sizes).map(Fixture::done).containsOnly(2);
        assertThat(storedPeople.calls(LIST)).hasSize(1);
        assertThat(storedTasks.calls(LIST)).hasSize(1);
        assertThat(taskGate.listeners).hasSize(1);
    }

    @Test
    void twoMembersWhoseListenersAskForEachOtherDoNotDeadlock() {
        ModelCollection<Person> lazyPeople = lazy.getPeople();
        ModelCollection<Task> lazyTasks = lazy.getTasks();
        lazy.clear();
        lazyPeople.onChanges(lazy::getTasks);
        lazyPeople.onSync(lazy::getTasks);
        lazyTasks.onChanges(lazy::getPeople);
        lazyTasks.onSync(lazy::getPeople);

        Gate.Hold hold = peopleGate.holdReply();
        during(
                taskGate.holdReply(),
                () -> CompletableFuture.allOf(
                        CompletableFuture.runAsync(lazy::getTasks, threads),
                        CompletableFuture.runAsync(lazy::getPeople, threads)),
                () -> {
                    hold.reached();
                    hold.release();
                });

        assertThat(lazyPeople).hasSize(1);
        assertThat(lazyTasks).hasSize(1);
    }

    @Test
    void aFailedFetchIsTriedAgainOnTheNextAccess() {
        storedPeople.failNext(new UnavailableException("down"));
        storedTasks.failNext(LIST, new UnavailableException("down"));
        assertThatThrownBy(lazy::getPeople).hasMessage("down");
        assertThatThrownBy(lazy::getTasks).hasMessage("down");

        assertThat(lazy.getTasks().get(0).getOwner().getName()).isEqualTo("Ann");
        assertThat(taskGate.listeners).hasSize(1);
    }

    @Test
    void anAccessUnderTheLockFetchesAfterTheCommit() {
        lazy.transaction(() -> assertThat(lazy.getPeople()).isEmpty());
        assertThat(lazy.toJson()).contains("Ann");
    }

    @Test
    void clearedMembersAreFetchedAgain() {
        lazy.fetch("people", "tasks");
        assertThat(lazy.getPeople()).hasSize(1);
        assertThat(storedPeople.calls(LIST)).hasSize(1);
        lazy.getTasks().get(0).save();

        lazy.clear("tasks");
        assertThat(lazy.toJson()).contains("Ann", "\"tasks\":[]");
        assertThat(taskGate.listeners).isEmpty();
        storedTasks.reset();
        assertThat(lazy.getTasks().get(0).getVersion()).isEqualTo(1);
        elsewhere(1, "{'title':'b'}");
        eventually(lazy, () -> lazy.getTasks().pluck(Task::getTitle), List.of("b"));

        lazy.clear();
        assertThat(lazy.toJson()).isEqualTo("{\"people\":[],\"tasks\":[]}");
        assertThatThrownBy(() -> lazy.fetch("peple")).hasMessageContaining("people");
    }

    @Test
    void aLiveMemberFollowsAResetOfItsEndpoint() {
        Task task = lazy.getTasks().get(0);
        task.setTitle("b");
        task.save();
        lazy.getTasks().addJson(json("{'title':'more'}"));
        lazy.getTasks().getLast().save();

        storedTasks.reset();

        eventually(lazy, () -> lazy.getTasks().pluck(Task::getTitle), List.of("a"));
        task.save();
        assertThat(task.getVersion()).isEqualTo(2);
    }

    @Test
    void anAccessOutlivesAClearDuringItsFetch() {
        Gate.Hold hold = taskGate.holdReply();
        CompletableFuture<Integer> size =
                CompletableFuture.supplyAsync(() -> lazy.getTasks().size(), threads);
        hold.reached();
        lazy.clear();

        assertThat(done(size)).isEqualTo(1);
        assertThat(taskGate.listeners).hasSize(1);
    }

    @Test
    void aClearThatIsRolledBackLeavesTheMemberLive() {
        Task task = lazy.getTasks().get(0);
        assertThatThrownBy(() -> lazy.transaction(() -> {
                    lazy.clear();
                    throw new IllegalStateException("undone");
                }))
                .hasMessage("undone");
        elsewhere(1, "{'title':'b'}");

        eventually(lazy, task::getTitle, "b");
        assertThat(lazy.getTasks()).containsExactly(task);
        assertThat(storedTasks.calls(LIST)).hasSize(1);
    }

    @Test
    void membersAreFetchedConcurrentlyAndAppliedAllOrNone() {
        Overview overview = Model.create(Overview.class, options);
        storedTasks.failNext(new UnavailableException("down"));
        assertThatThrownBy(overview::fetch).hasMessage("down");
        assertThat(overview.getPeople()).isEmpty();

        List<String> heard = new CopyOnWriteArrayList<>();
        overview.onChanges(() -> heard.add("change"));
        overview.getTasks().onSync(() -> heard.add("tasks"));
        overview.onSync(() -> heard.add("sync"));
        Gate.Hold other = taskGate.holdRequest();
        during(peopleGate.holdRequest(), overview::fetchAsync, () -> {
            other.reached();
            other.release();
        });

        assertThat(overview.toJson()).contains("Ann", "\"title\":\"a\"");
        assertThat(heard).containsExactly("change", "tasks", "sync");
        assertThatThrownBy(overview::save).isInstanceOf(UnsupportedOperationException.class);
    }

    private Task request(long owner) {
        return Model.from(
                Task.class,
                Map.of("title", "t", "owner", owner),
                Options.strict().checkingReferences().withStores(board));
    }

    @Test
    void aMissingReferenceIsLookedUpAtItsMastersEndpoint() {
        assertThat(request(1).getOwner()).isSameAs(people.byId(1)).isNotNull();
        request(1);
        assertThat(storedPeople.calls(READ)).hasSize(1);

        assertThatThrownBy(() -> request(2))
                .isInstanceOf(ValidationException.class)
                .hasMessageContaining("/owner");
        assertThat(people).hasSize(1);
    }

    @Test
    void aLookUpAddsNeitherAnEmptyReplyNorADeletedRecord() {
        peopleGate.replyWith("{}");
        assertThatThrownBy(() -> request(1)).isInstanceOf(ValidationException.class);

        peopleGate.holdsEvents = true;
        people.liveUpdates(Query.all().where("name", "Bob"));
        Runnable refused = () -> assertThatThrownBy(() -> request(1)).isInstanceOf(ValidationException.class);
        during(peopleGate.holdReply(), () -> CompletableFuture.runAsync(refused, threads), () -> {
            storedPeople.destroy("1", 0, PLAIN);
            peopleGate.nextEvent().run();
        });
        assertThat(people).isEmpty();
    }
}
