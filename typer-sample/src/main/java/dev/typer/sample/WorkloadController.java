package dev.typer.sample;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class WorkloadController {
    private final Directory directory;
    private final BoardSnapshot board;

    /** How many of a user's tasks are open and done, and the estimate of the open ones. */
    record Workload(@Nullable Long userId, String name, int open, int done, long estimate) {
        static Workload of(User user, List<Task> tasks) {
            List<Task> open = tasks.stream()
                    .filter(task -> task.getStatus() != Task.Status.DONE)
                    .toList();
            long estimate = open.stream().mapToLong(Task::getEstimate).sum();
            return new Workload(user.getId(), user.getName(), open.size(), tasks.size() - open.size(), estimate);
        }
    }

    WorkloadController(Directory directory, BoardSnapshot board) {
        this.directory = directory;
        this.board = board;
    }

    @GetMapping("/api/workload")
    List<Workload> workload() {
        Map<User, List<Task>> assigned = new HashMap<>();
        for (Task task : board.getTasks()) {
            User assignee = task.getAssignee();
            if (assignee != null) {
                assigned.computeIfAbsent(assignee, user -> new ArrayList<>()).add(task);
            }
        }
        return directory.getUsers().stream()
                .map(user -> Workload.of(user, assigned.getOrDefault(user, List.of())))
                .toList();
    }
}
