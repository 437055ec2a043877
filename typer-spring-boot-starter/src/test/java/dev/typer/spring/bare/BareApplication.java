package dev.typer.spring.bare;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.annotation.Endpoint;
import dev.typer.spring.StoreBean;
import dev.typer.spring.StoreChangedEvent;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.event.EventListener;
import tools.jackson.databind.json.JsonMapper;

/** Uses a store, an endpoint, an event and the mapper, and prints what it saw. */
@SpringBootApplication
class BareApplication {
    abstract static class Job extends Model {
        public abstract @Nullable Long getId();
    }

    @StoreBean
    abstract static class Backlog extends Store {
        @Endpoint("jobs")
        public abstract ModelCollection<Job> getJobs();
    }

    private int changes;

    @EventListener
    void count(StoreChangedEvent<?> event) {
        changes++;
    }

    public static void main(String[] arguments) {
        try (var context = SpringApplication.run(BareApplication.class, "--typer.endpoints.jobs.type=memory")) {
            Backlog backlog = context.getBean(Backlog.class);
            backlog.getJobs().add(Model.create(Job.class));
            backlog.getJobs().get(0).save();
            System.out.println(context.getBean(JsonMapper.class).writeValueAsString(backlog) + " after "
                    + context.getBean(BareApplication.class).changes + " changes");
        }
    }
}
