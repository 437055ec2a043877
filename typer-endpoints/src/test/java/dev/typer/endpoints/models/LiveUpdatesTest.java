package dev.typer.endpoints.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.Subscription;
import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.io.Query;
import dev.typer.io.UnavailableException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LiveUpdatesTest extends Fixture {
    private List<String> titles() {
        return tasks.pluck(Task::getTitle);
    }

    @Test
    void aCollectionFollowsTheRecordsThatPassItsFilter() {
        storedTasks.seed("[{\"title\":\"in\",\"points\":1},{\"title\":\"out\",\"points\":2}]");
        tasks.keepSortedBy("title");
        Subscription live = tasks.liveUpdates(Query.all().where("points", 1));
        assertThat(titles()).containsExactly("in");

        elsewhere(2, "{'points':1,'title':'came'}");
        eventually(tasks, this::titles, List.of("came", "in"));
        elsewhere(1, "{'title':'ahead'}");
        eventually(tasks, this::titles, List.of("ahead", "came"));
        elsewhere(1, "{'points':3}");
        draft("{'title':'never in'}").save();
        eventually(tasks, this::titles, List.of("came"));
        assertThat(tasks.total()).isEqualTo(1);
        storedTasks.destroy("2", 0, VERSIONED);
        eventually(tasks, this::titles, List.of());

        live.close();
        assertThat(taskGate.listeners).isEmpty();
        assertThatThrownBy(() -> tasks.liveUpdates(Query.all().limit(5))).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aFailedStartAndDisposalLeaveNoSubscription() {
        storedTasks.failNext(MemoryEndpoint.Operation.LIST, new UnavailableException("down"));
        assertThatThrownBy(tasks::liveUpdates).hasMessage("down");
        assertThat(taskGate.listeners).isEmpty();

        tasks.liveUpdates();
        board.dispose();
        assertThat(taskGate.listeners).isEmpty();
    }

    @Test
    void unsavedEditsOutliveEventsAndResyncs() {
        Task task = stored("{'title':'a'}");
        task.setTitle("mine");
        tasks.liveUpdates();
        draft("{'id':90,'title':'draft'}");
        elsewhere(1, "{'points':5}");
        eventually(tasks, task::getPoints, 5);
        taskGate.listeners.get(0).resync();

        assertThat(titles()).containsExactly("mine", "draft");
        task.saveChanges();
        assertThat(record().toString()).contains("mine", "\"points\":5");
    }

    @Test
    void aFailedUpdateIsUndoneAndTheNextOneArrives() {
        ModelCollection<Person> strict = Model.create(
                        Board.class,
                        Options.lenient().withSettings(Settings.defaults().failingOnProblems()))
                .getPeople();
        BlockingQueue<RuntimeException> errors = new LinkedBlockingQueue<>();
        strict.onError(errors::add);
        strict.endpoint(storedPeople);
        strict.liveUpdates();
        storedPeople.create(json("{'name':'Ann','age':'old'}"), PLAIN);
        storedPeople.create(json("{'name':'Bob'}"), PLAIN);

        assertThat(take(errors)).hasMessageContaining("/age");
        eventually(strict, () -> strict.pluck(Person::getName), List.of("Bob"));
    }

    @Test
    void updatesAreAppliedOnTheExecutor() {
        BlockingQueue<Runnable> loop = new LinkedBlockingQueue<>();
        ModelCollection<Person> own = ModelCollection.of(Person.class);
        own.endpoint(storedPeople);
        own.liveUpdates(Query.all(), loop::add);
        storedPeople.create(json("{'name':'Ann'}"), PLAIN);

        Runnable update = take(loop);
        assertThat(own).isEmpty();
        update.run();
        assertThat(own.pluck(Person::getName)).containsExactly("Ann");
    }

    @Test
    void anEchoThatOvertakesItsReplyAddsNoSecondModel() {
        taskGate.holdsEvents = true;
        tasks.liveUpdates();
        Task task = draft("{'title':'a'}");
        List<Task> added = new CopyOnWriteArrayList<>();
        tasks.onAdd(added::add);

        during(taskGate.holdReply(), task::saveAsync, () -> taskGate.nextEvent().run());

        assertThat(tasks).containsExactly(task);
        assertThat(added).isEmpty();
    }

    @Test
    void lateEchoesTakeNothingBackThoughThereIsNoVersion() {
        peopleGate.holdsEvents = true;
        people.liveUpdates();
        Person person = person("on");
        for (String name : List.of("on", "off", "on")) {
            person.setName(name);
            person.save();
        }
        Person gone = person("gone");
        gone.save();
        gone.destroy();
        List<String> states = new CopyOnWriteArrayList<>();
        people.onChanges(() -> states.add(people.toJson()));

        storedPeople.patch("1", json("{'age':9}"), PLAIN);
        IntStream.range(0, 6).forEach(i -> peopleGate.nextEvent().run());

        eventually(people, person::getAge, 9);
        assertThat(states).containsExactly("[{\"id\":1,\"name\":\"on\",\"age\":9}]");
    }

    @Test
    void aRecordThatStartsOverAtALowerVersionIsFollowed() {
        Task task = stored("{'title':'a'}");
        task.save();
        taskGate.holdsEvents = true;
        tasks.liveUpdates();
        storedTasks.destroy("1", 0, VERSIONED);
        storedTasks.create(json("{'id':1,'title':'again'}"), VERSIONED);

        taskGate.nextEvent();
        taskGate.nextEvent().run();

        eventually(tasks, this::titles, List.of("again"));
    }

    @Test
    void aResyncDuringAWriteMissesNothing() {
        Task task = stored("{'title':'a'}");
        taskGate.holdsEvents = true;
        tasks.liveUpdates();
        during(taskGate.holdReply(), task::saveAsync, () -> {
            elsewhere(1, "{'title':'lost event'}");
            taskGate.listeners.get(0).resync();
        });
        eventually(tasks, this::titles, List.of("lost event"));
    }

    @Test
    void aSlowListingBringsNoDeletedRecordBack() {
        storedTasks.seed("[{\"title\":\"a\"},{\"title\":\"b\"}]");
        taskGate.holdsEvents = true;
        during(taskGate.holdReply(), () -> CompletableFuture.runAsync(tasks::liveUpdates, threads), () -> {
            storedTasks.destroy("1", 0, VERSIONED);
            elsewhere(2, "{'title':'newer'}");
            taskGate.nextEvent().run();
            taskGate.nextEvent().run();
        });
        assertThat(titles()).containsExactly("newer");
    }
}
