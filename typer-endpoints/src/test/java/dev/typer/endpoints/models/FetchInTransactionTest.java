package dev.typer.endpoints.models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Store;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.FetchOnAccess;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A transaction that has only read a store can still fetch, and holds no lock while it does. */
class FetchInTransactionTest extends Fixture {
    private final Office office = Model.create(Office.class, options);
    private final Person own = Model.create(Person.class);
    private final AtomicInteger runs = new AtomicInteger();

    abstract static class Office extends Store {
        public abstract int getDesks();

        public abstract void setDesks(int desks);

        @Endpoint("people")
        @FetchOnAccess
        public abstract ModelCollection<Person> getStaff();

        public int getHeadcount() {
            return getStaff().size();
        }
    }

    @BeforeEach
    void hire() {
        storedPeople.seed("[{\"name\":\"Ann\"},{\"name\":\"Bob\"}]");
    }

    private void addADeskForEach() {
        own.transaction(() -> {
            runs.incrementAndGet();
            int desks = office.getDesks();
            office.setDesks(desks + office.getStaff().size());
        });
    }

    @Test
    void aMemberLoadsAfterItsStoreWasRead() {
        addADeskForEach();

        assertThat(office.getDesks()).isEqualTo(2);
        assertThat(runs).hasValue(1);
    }

    @Test
    void aWriteDuringTheFetchNeitherWaitsNorIsLost() {
        during(
                peopleGate.holdReply(),
                () -> CompletableFuture.runAsync(this::addADeskForEach, threads),
                () -> office.setDesks(10));

        assertThat(office.getDesks()).isEqualTo(12);
        assertThat(runs).hasValue(2);
    }

    @Test
    void aFetchEndsThoughItsStoreIsWrittenAllTheTime() {

        AtomicBoolean done = new AtomicBoolean();
        storedPeople.delay(Duration.ofMillis(20));
        CompletableFuture<Void> writer = CompletableFuture.runAsync(
                () -> {
                    while (!done.get()) {
                        office.setDesks(office.getDesks() + 1);
                    }
                },
                threads);

        own.transaction(() -> {
            int desks = office.getDesks();
            people.fetch();
            assertThat(office.getDesks()).isEqualTo(desks);
        });

        done.set(true);
        done(writer);
        assertThat(people).hasSize(2);
    }

    @Test
    void aComputedPropertyLoadsTheMemberThatItReads() {
        assertThat(office.toJsonNode(Options.lenient().withComputed())
                        .get("headcount")
                        .asInt())
                .isEqualTo(2);
    }

    @Test
    void backgroundThreadsKeepNoCallersThreadLocals() {
        InheritableThreadLocal<String> user = new InheritableThreadLocal<>();
        user.set("ann");
        List<String> inherited = new CopyOnWriteArrayList<>();
        // More calls stand still than there can be idle threads, so some of these threads are new.
        List<CompletableFuture<Void>> calls = new ArrayList<>();
        CountDownLatch all = new CountDownLatch(200);
        for (int i = 0; i < 200; i++) {
            ModelCollection<Person> list = ModelCollection.of(Person.class);
            list.endpoint(storedPeople);
            list.onSync(() -> {
                inherited.add(String.valueOf(user.get()));
                all.countDown();
                await(all);
            });
            calls.add(list.fetchAsync());
        }
        calls.forEach(Fixture::done);
        user.remove();

        assertThat(inherited).hasSize(200).containsOnly("null");
    }
}
