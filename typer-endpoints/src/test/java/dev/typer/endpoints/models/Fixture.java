package dev.typer.endpoints.models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Definition;
import dev.typer.Limits;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Node;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.Store;
import dev.typer.Subscription;
import dev.typer.Subset;
import dev.typer.ValidationException;
import dev.typer.annotation.Define;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.Required;
import dev.typer.annotation.SubsetOf;
import dev.typer.annotation.Version;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.internal.text.JsonText;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import tools.jackson.databind.JsonNode;

/** A store whose collections sit behind gates on memory endpoints. */
@Timeout(30)
abstract class Fixture {
    static final IOContext PLAIN = IOContext.defaults();
    static final IOContext VERSIONED = PLAIN.withVersion("version");

    public abstract static class Person extends Model {
        public abstract @Nullable Long getId();

        public abstract String getName();

        public abstract void setName(String name);

        public abstract int getAge();

        public abstract void setAge(int age);
    }

    public abstract static class Size extends Model {
        public abstract int getWidth();

        public abstract int getHeight();

        public abstract @Nullable String getUnit();

        @Define
        static void define(Definition<Size> size) {
            size.attribute(Size::getUnit).omitNull();
        }
    }

    public abstract static class Step extends Model {
        public abstract String getText();

        public abstract void setText(String text);

        public abstract boolean isDone();
    }

    public abstract static class Task extends Model {
        public abstract @Nullable Long getId();

        @Version
        public abstract long getVersion();

        @Required
        public abstract String getTitle();

        public abstract void setTitle(String title);

        public abstract int getPoints();

        public abstract void setPoints(int points);

        public abstract @Nullable String getNote();

        public abstract Size getSize();

        public abstract ModelCollection<Step> getSteps();

        @MemberOf("store.people")
        public abstract @Nullable Person getOwner();

        public abstract void setOwner(Person owner);

        @SubsetOf("store.people")
        public abstract Subset<Person> getWatchers();

        @Define
        static void define(Definition<Task> task) {
            task.attribute(Task::getNote).omitNull();
        }
    }

    public abstract static class Board extends Store {
        @Endpoint("tasks")
        public abstract ModelCollection<Task> getTasks();

        @Endpoint("people")
        public abstract ModelCollection<Person> getPeople();
    }

    final MemoryEndpoint storedTasks = Endpoints.memory();
    final MemoryEndpoint storedPeople = Endpoints.memory();
    final Gate taskGate = new Gate(storedTasks);
    final Gate peopleGate = new Gate(storedPeople);
    final List<ValidationException> problems = new CopyOnWriteArrayList<>();
    final Options options = Options.lenient()
            .withSettings(Settings.defaults()
                    .withEndpoints(Map.<String, IOEndpoint>of("tasks", taskGate, "people", peopleGate)::get)
                    .withProblemHandler(problems::add));
    final Board board = Model.create(Board.class, options);
    final ModelCollection<Task> tasks = board.getTasks();
    final ModelCollection<Person> people = board.getPeople();
    final ExecutorService threads = Executors.newCachedThreadPool();

    @AfterEach
    void stop() {
        threads.shutdownNow();
        storedTasks.close();
        storedPeople.close();
    }

    /** Stores a task, and fetches it. */
    final Task stored(String json) {
        JsonNode record = storedTasks.create(json(json), VERSIONED);
        tasks.fetch();
        return tasks.byId(record.get("id").asLong());
    }

    /** Adds a task that has not been saved. */
    final Task draft(String json) {
        tasks.addJson(json(json));
        return tasks.getLast();
    }

    final Person person(String name) {
        people.addJson(Map.of("name", name));
        return people.getLast();
    }

    /** Changes a task as another client would. */
    final void elsewhere(long id, String changes) {
        storedTasks.patch(String.valueOf(id), json(changes), VERSIONED);
    }

    final JsonNode record() {
        return storedTasks.records().get(0);
    }

    /** Starts a call, runs {@code meanwhile} while it stands at the hold, and lets it finish. */
    static void during(Gate.Hold hold, Supplier<CompletableFuture<Void>> call, Runnable meanwhile) {
        CompletableFuture<Void> started = call.get();
        hold.reached();
        meanwhile.run();
        hold.release();
        done(started);
    }

    /** Parses JSON that is written with single quotes. */
    static JsonNode json(String text) {
        return JsonText.parse(text.replace('\'', '"'), Limits.defaults());
    }

    static <T> T done(CompletableFuture<T> future) {
        return future.copy().orTimeout(20, TimeUnit.SECONDS).join();
    }

    static void await(CountDownLatch latch) {
        try {
            assertThat(latch.await(20, TimeUnit.SECONDS)).isTrue();
        } catch (InterruptedException interrupt) {
            throw new AssertionError(interrupt);
        }
    }

    static <T> T take(BlockingQueue<T> queue) {
        try {
            return Objects.requireNonNull(queue.poll(20, TimeUnit.SECONDS), "nothing came");
        } catch (InterruptedException interrupt) {
            throw new AssertionError(interrupt);
        }
    }

    /** Waits for a change of the node after which {@code value} is as expected. */
    static <T> void eventually(Node node, Supplier<T> value, T expected) {
        Semaphore changes = new Semaphore(0);
        Subscription subscription = node.onChanges(changes::release);
        AtomicReference<T> seen = new AtomicReference<>();
        try (subscription) {
            do {
                node.transaction(() -> seen.set(value.get()));
            } while (!expected.equals(seen.get()) && changes.tryAcquire(10, TimeUnit.SECONDS));
        } catch (InterruptedException interrupt) {
            throw new AssertionError(interrupt);
        }
        assertThat(seen.get()).isEqualTo(expected);
    }
}
