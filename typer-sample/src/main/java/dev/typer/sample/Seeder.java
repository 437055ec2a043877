package dev.typer.sample;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ModelRepository;
import dev.typer.Options;
import dev.typer.io.ConflictException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ClassPathResource;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionOperations;

/** Fills a new board with examples, before the server takes its first request. */
@Component
record Seeder(
        Environment environment,
        ModelRepository<SetupStep> steps,
        ModelRepository<User> users,
        ModelRepository<Label> labels,
        ModelRepository<Task> tasks,
        ObjectProvider<TransactionOperations> transactions)
        implements SmartInitializingSingleton {

    @Override
    public void afterSingletonsInstantiated() {
        boolean enabled = environment.getRequiredProperty("board.seed", Boolean.class);
        // On PostgreSQL the claim and the examples commit together, and a second node waits for the outcome.
        transactions.getIfAvailable(TransactionOperations::withoutTransaction).executeWithoutResult(status -> {
            if (claimFirstStart() && enabled) {
                read(User.class, "seed/users.json").forEach(users::create);
                read(Label.class, "seed/labels.json").forEach(labels::create);
                read(Task.class, "seed/tasks.json").forEach(tasks::create);
            }
        });
    }

    /** An id can be taken only once, so this is true for one start of one node. */
    private boolean claimFirstStart() {
        try {
            steps.create(Map.of("id", "first-start"));
            return true;
        } catch (ConflictException taken) {
            return false;
        }
    }

    private static <M extends Model> ModelCollection<M> read(Class<M> type, String resource) {
        try {
            return ModelCollection.from(
                    type, new ClassPathResource(resource).getContentAsByteArray(), Options.strict());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
