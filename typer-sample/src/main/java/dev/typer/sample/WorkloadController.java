package dev.typer.sample;

import dev.typer.ModelRepository;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class WorkloadController {
    private final Directory directory;
    private final ModelRepository<Task> tasks;

    /** How many of a user's tasks are open and done, and the estimate of the open ones. */
    record Workload(@Nullable Long userId, String name, int open, int done, long estimate) {
        Workload plus(Task task) {
            return task.getStatus() == Task.Status.DONE
                    ? new Workload(userId, name, open, done + 1, estimate)
                    : new Workload(userId, name, open + 1, done, estimate + task.getEstimate());
        }
    }

    WorkloadController(Directory directory, ModelRepository<Task> tasks) {
        this.directory = directory;
        this.tasks = tasks;
    }

    @GetMapping("/api/workload")
    List<Workload> workload() {
        Map<User, Workload> totals = new LinkedHashMap<>();
        for (User user : directory.getUsers()) {
            totals.put(user, new Workload(user.getId(), user.getName(), 0, 0, 0));
        }
        // The stream reads in batches and only the totals are kept, so the tasks need not fit in memory.
        tasks.query().where(Task::getAssignee).not(null).stream()
                .forEach(task -> totals.computeIfPresent(task.getAssignee(), (user, total) -> total.plus(task)));
        return List.copyOf(totals.values());
    }
}
