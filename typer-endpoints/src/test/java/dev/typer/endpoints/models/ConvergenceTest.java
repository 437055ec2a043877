package dev.typer.endpoints.models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Limits;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.io.ConflictException;
import dev.typer.io.NotFoundException;
import dev.typer.io.Query;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Several live clients write at random, over queues so short that events are often lost. */
class ConvergenceTest extends Fixture {
    private static final int CLIENTS = 3;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void liveClientsEndUpEqualToTheEndpoint(int seed) {
        boolean versioned = seed % 2 == 0;
        MemoryEndpoint endpoint = versioned ? storedTasks : storedPeople;
        String counter = versioned ? "points" : "age";
        Query query = seed % 3 == 0 ? Query.all().where(counter, 0) : Query.all();
        Settings settings = Settings.defaults()
                .withEndpoints(name -> endpoint)
                .withLimits(Limits.defaults().withMaxQueuedEvents(seed > 6 ? 2 : 1000));
        List<ModelCollection<? extends Model>> clients = new ArrayList<>();
        List<CompletableFuture<Void>> work = new ArrayList<>();
        for (int i = 0; i < CLIENTS; i++) {
            Board client = Model.create(Board.class, Options.lenient().withSettings(settings));
            ModelCollection<? extends Model> list = versioned ? client.getTasks() : client.getPeople();
            Random random = new Random(seed * 100L + i);
            clients.add(list);
            work.add(CompletableFuture.runAsync(
                    () -> {
                        list.liveUpdates(query);
                        for (int step = 0; step < 150; step++) {
                            act(list, random, versioned ? "title" : "name", counter);
                        }
                    },
                    threads));
        }
        work.forEach(Fixture::done);

        Set<JsonNode> truth = new HashSet<>(endpoint.list(query, PLAIN).records());
        for (ModelCollection<? extends Model> list : clients) {
            eventually(list, () -> list.toJsonNode().valueStream().collect(Collectors.toSet()), truth);
            assertThat(list).noneMatch(Model::hasUnsavedChanges);
        }
    }

    private static void act(ModelCollection<? extends Model> list, Random random, String text, String counter) {
        int choice = random.nextInt(10);
        Model model = list.at(random.nextInt(4));
        if (choice < 2 || model == null) {
            List<Model> added = new ArrayList<>();
            list.transaction(() -> {
                list.addJson(Map.of(text, "new"));
                added.add(list.getLast());
            });
            added.get(0).save();
            return;
        }
        // A model that an event has just removed keeps its way to the endpoint.
        model.endpoint(list.endpoint());
        try {
            if (choice == 2) {
                model.destroy();
            } else if (choice < 7) {
                model.set(text, "t" + random.nextInt(2));
                model.save();
            } else {
                model.set(counter, random.nextInt(2));
                done(model.saveChangesAsync());
            }
        } catch (ConflictException | NotFoundException | CompletionException lost) {
            assertThat(lost instanceof CompletionException ? lost.getCause() : lost)
                    .isInstanceOfAny(ConflictException.class, NotFoundException.class);
            discardEdits(model);
        }
    }

    private static void discardEdits(Model model) {
        try {
            while (model.hasUnsavedChanges()) {
                model.fetch();
            }
        } catch (NotFoundException deleted) {
            assertThat(model.isNew()).isFalse();
        }
    }
}
