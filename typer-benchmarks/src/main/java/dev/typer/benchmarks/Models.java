package dev.typer.benchmarks;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.annotation.Define;
import dev.typer.annotation.Required;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The main document as Typer's models. */
public final class Models {
    private Models() {}

    public abstract static class User extends Model {
        public abstract @Nullable Long getId();

        @Required
        public abstract String getName();

        public abstract String getEmail();

        public abstract int getLogins();

        public abstract void setLogins(int logins);

        public abstract boolean isActive();

        public abstract Address getAddress();

        public abstract ModelCollection<Task> getTasks();

        @Define
        static void define(Definition<User> user) {
            user.attribute(User::getLogins).check(logins -> logins >= 0, "must not be negative");
        }
    }

    /** A user with {@code created}. */
    public abstract static class DatedUser extends User {
        public abstract Instant getCreated();
    }

    public abstract static class Address extends Model {
        @Required
        public abstract String getCity();

        public abstract String getZip();

        public abstract double getLat();
    }

    public abstract static class Task extends Model {
        public abstract @Nullable Long getId();

        @Required
        public abstract String getTitle();

        public abstract boolean isDone();

        public abstract void setDone(boolean done);
    }

    public abstract static class Directory extends Store {
        public abstract ModelCollection<DatedUser> getUsers();
    }
}
