package dev.typer.webflux;

import com.fasterxml.jackson.annotation.JsonView;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.ReadOnly;
import dev.typer.annotation.Required;
import dev.typer.annotation.Secret;
import dev.typer.annotation.Version;
import jakarta.validation.constraints.Min;
import org.jspecify.annotations.Nullable;

public abstract class Ticket extends Model {
    interface Brief {}

    interface Full extends Brief {}

    interface Urgent {}

    public abstract @Nullable Long getId();

    @Version
    public abstract long getVersion();

    @Required
    @JsonView(Brief.class)
    public abstract String getTitle();

    public abstract void setTitle(String title);

    @Min(0)
    @Min(value = 5, groups = Urgent.class)
    public abstract int getPriority();

    public abstract void setPriority(int priority);

    @JsonView(Full.class)
    public abstract String getNote();

    @ReadOnly
    public abstract String getOwner();

    public abstract void setOwner(String owner);

    @Secret
    public abstract String getPin();

    @MemberOf("store.agents")
    public abstract @Nullable Agent getAgent();

    public abstract ModelCollection<Step> getSteps();

    public abstract static class Step extends Model {
        public abstract String getId();
    }

    public abstract static class Agent extends Model {
        public abstract @Nullable Long getId();
    }

    static Ticket stored() {
        return Model.from(Ticket.class, """
                {"id":7,"version":3,"title":"Stored","note":"internal","owner":"ann","pin":"4711","steps":[{"id":"a"}]}""");
    }
}
