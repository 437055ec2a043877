package dev.typer.plan;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.annotation.Define;
import org.jspecify.annotations.Nullable;

public abstract class Task extends Model {
    public abstract @Nullable Integer getId();

    public abstract void setId(@Nullable Integer id);

    public abstract String getTitle();

    public abstract void setTitle(String title);

    public abstract int getHours();

    public abstract void setHours(int hours);

    public abstract ModelCollection<Task> getSteps();

    @Define
    static void define(Definition<Task> task) {
        task.attribute(Task::getHours).check(hours -> hours >= 0, "must not be negative");
    }

    @Override
    protected @Nullable String validate() {
        return getSteps().stream().mapToInt(Task::getHours).sum() > 100 ? "the steps take too long" : null;
    }

    public static Task of(@Nullable Integer id) {
        Task task = Model.create(Task.class);
        task.setId(id);
        return task;
    }
}
