package dev.typer.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.ValidationException;
import dev.typer.internal.tree.Nodes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Random plans, and random edits of them by every route. */
public final class RandomEdits {
    /** Ids come from a small range, so that they collide. */
    static final int IDS = 16;

    public final Plan plan;
    private final Random random;
    private final List<Task> spare = new ArrayList<>();
    private final boolean reuses;

    /** With {@code reuses}, removed tasks are edited outside the plan and come back in later transactions. */
    public RandomEdits(long seed, boolean reuses) {
        this.random = new Random(seed);
        this.reuses = reuses;
        plan = otherPlan();
    }

    public Plan otherPlan() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", word());
        json.put("todo", tasks(12, 2));
        json.put("done", tasks(4, 1));
        json.put("sorted", tasks(4, 0));
        json.put("pinned", random.nextBoolean() ? task(id(), 1) : null);
        json.put("shapes", shapes());
        json.put("next", id());
        json.put("starred", ids(4));
        json.put("data", value(2));
        return Model.from(Plan.class, json, Options.lenient().reportingTo(error -> {}));
    }

    private String word() {
        return pick(List.of("", "a", "b", "c/d", "~0", "\"é\"", "0"));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private @Nullable Integer id() {
        return random.nextInt(6) == 0 ? null : Integer.valueOf(random.nextInt(IDS));
    }

    private List<Integer> ids(int most) {
        return random.ints(random.nextInt(most + 1), 0, IDS).distinct().boxed().toList();
    }

    private List<Map<String, Object>> tasks(int most, int depth) {
        return ids(most).stream()
                .map(id -> task(random.nextInt(8) == 0 ? null : id, depth))
                .toList();
    }

    private Map<String, Object> task(@Nullable Integer id, int depth) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put(id == null ? "hours" : "id", id == null ? hours() : id);
        if (random.nextBoolean()) {
            json.put("title", word());
            json.put("hours", hours());
        }
        if (depth > 0 && random.nextBoolean()) {
            json.put("steps", tasks(3, depth - 1));
        }
        return json;
    }

    private int hours() {
        return random.nextInt(70) - 3;
    }

    private List<Map<String, Object>> shapes() {
        return ids(4).stream()
                .<Map<String, Object>>map(id -> new TreeMap<>(
                        random.nextBoolean()
                                ? Map.of("id", id, "kind", "circle", "radius", hours())
                                : Map.of("id", id, "kind", "square", "side", hours())))
                .toList();
    }

    private @Nullable Object value(int depth) {
        return switch (random.nextInt(depth > 0 ? 6 : 4)) {
            case 0 -> null;
            case 1 -> word();
            case 2 -> hours();
            case 3 -> random.nextBoolean();
            case 4 -> Arrays.asList(value(depth - 1), value(depth - 1));
            default -> Collections.singletonMap(word(), value(depth - 1));
        };
    }

    /** Every collection of tasks, by its pointer. */
    private Map<String, ModelCollection<Task>> lists() {
        Map<String, ModelCollection<Task>> lists = new LinkedHashMap<>();
        collect("/todo", plan.getTodo(), lists);
        collect("/done", plan.getDone(), lists);
        collect("/sorted", plan.getSorted(), lists);
        if (plan.getPinned() != null) {
            collect("/pinned/steps", plan.getPinned().getSteps(), lists);
        }
        return lists;
    }

    private static void collect(String pointer, ModelCollection<Task> list, Map<String, ModelCollection<Task>> lists) {
        lists.put(pointer, list);
        for (int i = 0; i < list.size(); i++) {
            collect(pointer + "/" + i + "/steps", list.get(i).getSteps(), lists);
        }
    }

    private String pointer(Map<String, ModelCollection<Task>> lists) {
        return pick(random.nextBoolean() ? List.of("/todo", "/todo", "/done", "/sorted") : List.copyOf(lists.keySet()));
    }

    /** One transaction of a few edits. */
    public void transaction() {
        plan.transaction(() -> {
            for (int i = random.nextInt(4); i >= 0; i--) {
                edit();
            }
        });
    }

    /** One edit. One that is refused, for an id that is taken or a patch that does not fit, must change nothing. */
    public void edit() {
        Snapshot before = Snapshot.of(plan);
        try {
            Map<String, ModelCollection<Task>> lists = lists();
            ModelCollection<Task> list = lists.get(pointer(lists));
            int kind = random.nextInt(10);
            if (kind < 2) {
                editPlan();
            } else if (kind < 4) {
                plan.applyPatch(patch(), Options.lenient().reportingTo(error -> {}));
            } else if (kind < 6 || list.isEmpty()) {
                editList(list);
            } else {
                editTask(list, pick(list), lists.get(pointer(lists)));
            }
        } catch (ValidationException refused) {
            assertThat(Snapshot.of(plan)).isEqualTo(before);
        }
        if (random.nextInt(3) == 0) {
            assertThat(plan.isValid()).isEqualTo(plan.validationErrors().isEmpty());
        }
    }

    /** A patch that mostly fits the plan as it is. */
    public List<Map<String, Object>> patch() {
        Map<String, ModelCollection<Task>> lists = lists();
        return Stream.generate(() -> operation(lists))
                .limit(1 + random.nextInt(3))
                .toList();
    }

    private Map<String, Object> operation(Map<String, ModelCollection<Task>> lists) {
        String from = item(lists);
        String path = item(lists);
        return switch (random.nextInt(10)) {
            case 0 -> Map.of("op", "add", "path", path, "value", task(id(), 1));
            case 1 -> Map.of("op", "remove", "path", from + pick(List.of("", "/title", "/steps", "/id")));
            case 2 -> Map.of("op", "replace", "path", from, "value", task(id(), 1));
            case 3 -> Map.of("op", "replace", "path", from + "/id", "value", random.nextInt(IDS));
            case 4 -> Map.of("op", "copy", "from", from, "path", path);
            case 5 -> Map.of("op", "move", "from", from + "/steps", "path", path + "/steps");
            case 6 -> Map.of("op", "move", "from", from, "path", "/pinned");
            case 7 -> Map.of("op", "replace", "path", from + "/hours", "value", hours());
            default -> Map.of("op", "move", "from", from, "path", path);
        };
    }

    private String item(Map<String, ModelCollection<Task>> lists) {
        String list = pointer(lists);
        return list + "/" + random.nextInt(Math.max(1, lists.get(list).size()));
    }

    private void editPlan() {
        switch (random.nextInt(12)) {
            case 0 -> plan.setName(word());
            case 1 -> plan.getSize().setW(hours());
            case 2 -> plan.setSize(Model.create(Size.class));
            case 3 -> plan.setPinned(random.nextBoolean() ? null : newTask());
            case 4 -> plan.setData(value(2));
            case 5 -> plan.getShapes().update(shapes());
            case 6 -> plan.getStarred().update(ids(4));
            case 7 -> plan.getNote().setText(word());
            case 8 -> plan.assignFrom(otherPlan());
            case 9 -> plan.applyMergePatch(Map.of("size", Collections.singletonMap("w", null), "done", tasks(4, 1)));
            case 10 -> PlanFixture.abort(plan, this::transaction);
            default ->
                plan.update(
                        Map.of("name", word(), "todo", tasks(12, 2)),
                        Options.lenient().silently());
        }
    }

    private Task newTask() {
        spare.removeIf(task -> task.owner() != null || task.collection() != null);
        if (!reuses || spare.isEmpty() || random.nextBoolean()) {
            return Model.from(Task.class, task(id(), 1));
        }
        Task task = spare.remove(0);
        task.setHours(hours());
        return task;
    }

    private void editList(ModelCollection<Task> list) {
        switch (random.nextInt(10)) {
            case 0 -> list.update(tasks(12, 1));
            case 1 -> list.update(tasks(4, 1), Options.lenient().withRemove(false));
            case 2 -> list.reset(tasks(4, 1));
            case 3 -> list.addJson(tasks(3, 1), Options.lenient().at(random.nextInt(3)));
            case 4 -> list.add(random.nextInt(list.size() + 1), newTask());
            case 5 -> list.removeIf(task -> random.nextInt(3) == 0);
            case 6 -> list.sort(Comparator.comparing(Task::getHours));
            case 7 -> list.transaction(() -> Collections.shuffle(list, random));
            case 8 -> list.updateEach(task -> task.setHours(hours()));
            default -> list.add(newTask());
        }
    }

    private void editTask(ModelCollection<Task> list, Task task, ModelCollection<Task> other) {
        switch (random.nextInt(9)) {
            case 0 -> task.setTitle(word());
            case 1 -> task.setHours(hours());
            case 2 -> task.setId(id());
            case 3 -> plan.setNext(task);
            case 4 -> plan.getStarred().toggle(task);
            case 5 ->
                plan.transaction(() -> {
                    list.remove(task);
                    task.setTitle(word());
                    spare.add(task);
                });
            case 6 ->
                plan.transaction(() -> {
                    list.remove(task);
                    plan.setPinned(Model.from(Task.class, Map.of("steps", List.of(task))));
                });
            default -> move(list, other);
        }
    }

    private void move(ModelCollection<Task> list, ModelCollection<Task> other) {
        List<Task> moving = list.filter(task -> random.nextInt(3) == 0 && !Nodes.contains(task, other));
        plan.transaction(() -> {
            list.removeAll(moving);
            if (random.nextBoolean()) {
                other.sort(Comparator.comparing(Task::getTitle));
            }
            moving.forEach(task -> other.add(random.nextInt(other.size() + 1), task));
        });
    }
}
