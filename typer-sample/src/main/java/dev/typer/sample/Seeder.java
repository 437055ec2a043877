package dev.typer.sample;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.io.ConflictException;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.core.io.ClassPathResource;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionOperations;
import tools.jackson.databind.node.JsonNodeFactory;

/** Fills a new board with examples, before the server takes its first request. */
@Component
record Seeder(
        @Value("${board.seed}") boolean enabled,
        @Qualifier("setup") IOEndpoint setup,
        @Qualifier("users") IOEndpoint users,
        @Qualifier("labels") IOEndpoint labels,
        @Qualifier("tasks") IOEndpoint tasks,
        ObjectProvider<TransactionOperations> transactions)
        implements SmartInitializingSingleton {

    @Override
    public void afterSingletonsInstantiated() {
        // On PostgreSQL the claim and the examples commit together, and a second node waits for the outcome.
        transactions.getIfAvailable(TransactionOperations::withoutTransaction).executeWithoutResult(status -> {
            if (claimFirstStart() && enabled) {
                plant(User.class, "seed/users.json", users, IOContext.defaults());
                plant(Label.class, "seed/labels.json", labels, IOContext.defaults());
                plant(Task.class, "seed/tasks.json", tasks, IOContext.defaults().withVersion("version"));
            }
        });
    }

    /** An id can be taken only once, so this is true for one start of one node. */
    private boolean claimFirstStart() {
        try {
            setup.create(JsonNodeFactory.instance.objectNode().put("id", "first-start"), IOContext.defaults());
            return true;
        } catch (ConflictException taken) {
            return false;
        }
    }

    private static void plant(Class<? extends Model> type, String resource, IOEndpoint endpoint, IOContext context) {
        for (Model model : ModelCollection.from(type, read(resource), Options.strict())) {
            endpoint.create(model.toJsonNode(), context);
        }
    }

    private static byte[] read(String resource) {
        try {
            return new ClassPathResource(resource).getContentAsByteArray();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
