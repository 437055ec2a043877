package dev.typer.sample;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Subset;
import dev.typer.annotation.Default;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.OnDelete;
import dev.typer.annotation.ReadOnly;
import dev.typer.annotation.Required;
import dev.typer.annotation.SubsetOf;
import dev.typer.annotation.Version;
import jakarta.validation.constraints.Min;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import org.jspecify.annotations.Nullable;

@Endpoint("tasks")
public abstract class Task extends Model {
    public enum Status {
        TODO,
        DOING,
        DONE
    }

    public abstract @Nullable Long getId();

    @Version
    public abstract long getVersion();

    @Required
    public abstract String getTitle();

    @Default("TODO")
    public abstract Status getStatus();

    @Min(0)
    public abstract int getEstimate();

    public abstract @Nullable BigDecimal getBudget();

    public abstract @Nullable OffsetDateTime getDue();

    @ReadOnly
    public abstract Instant getCreatedAt();

    @MemberOf(value = "store.users", onDelete = OnDelete.CLEAR)
    public abstract @Nullable User getAssignee();

    @SubsetOf(value = "store.labels", onDelete = OnDelete.CLEAR)
    public abstract Subset<Label> getLabels();

    public abstract ModelCollection<ChecklistItem> getChecklist();
}
