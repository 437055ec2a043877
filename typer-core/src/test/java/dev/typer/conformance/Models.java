package dev.typer.conformance;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.Subset;
import dev.typer.annotation.ChangeEvents;
import dev.typer.annotation.Default;
import dev.typer.annotation.Define;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.Required;
import dev.typer.annotation.SortedBy;
import dev.typer.annotation.SubsetOf;
import org.jspecify.annotations.Nullable;

/** The models that the scenarios were recorded with. */
final class Models {
    private Models() {}

    abstract static class Entity extends Model {
        public abstract Long getId();
    }

    abstract static class Address extends Model {
        public abstract String getCity();

        public abstract String getZip();
    }

    abstract static class Role extends Entity {
        public abstract String getName();
    }

    abstract static class Chapter extends Entity {
        public abstract int getPage();
    }

    abstract static class Step extends Entity {
        public abstract String getText();
    }

    abstract static class Task extends Entity {
        @Required
        public abstract String getTitle();

        public abstract boolean isDone();

        public abstract ModelCollection<Step> getSteps();
    }

    abstract static class User extends Entity {
        @Required
        public abstract String getName();

        public abstract boolean isAdmin();

        public abstract void setAdmin(boolean admin);

        public abstract int getAge();

        @Default("true")
        public abstract boolean isActive();

        public abstract Address getAddress();

        public abstract @Nullable Address getBackup();

        @ChangeEvents(false)
        public abstract Address getDraft();

        public abstract ModelCollection<Task> getTasks();

        @MemberOf("store.roles")
        public abstract Role getRole();

        @SubsetOf("store.roles")
        public abstract Subset<Role> getRoles();

        @Define
        static void define(Definition<User> user) {
            user.attribute(User::getName)
                    .watcher((self, name) -> self.setAdmin(name != null && name.contains("Admin")));
            user.attribute(User::getAge).check(age -> age >= 0, "must not be negative");
        }
    }

    abstract static class Directory extends Store {
        public abstract ModelCollection<Role> getRoles();

        public abstract ModelCollection<User> getUsers();

        @SortedBy("page")
        public abstract ModelCollection<Chapter> getChapters();
    }
}
