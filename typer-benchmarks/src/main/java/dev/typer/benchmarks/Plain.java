package dev.typer.benchmarks;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The main document as JavaBeans. Fields start as null, so that the peers allocate no defaults. */
public final class Plain {
    private Plain() {}

    public record Users(List<@Valid DatedUser> users) {}

    public static class User {
        private @Nullable Long id;

        @NotEmpty
        private @Nullable String name;

        private @Nullable String email;

        @Min(0)
        private int logins;

        private boolean active;

        @Valid
        private @Nullable Address address;

        private @Nullable List<@Valid Task> tasks;

        public @Nullable Long getId() {
            return id;
        }

        public void setId(@Nullable Long id) {
            this.id = id;
        }

        public @Nullable String getName() {
            return name;
        }

        public void setName(@Nullable String name) {
            this.name = name;
        }

        public @Nullable String getEmail() {
            return email;
        }

        public void setEmail(@Nullable String email) {
            this.email = email;
        }

        public int getLogins() {
            return logins;
        }

        public void setLogins(int logins) {
            this.logins = logins;
        }

        public boolean isActive() {
            return active;
        }

        public void setActive(boolean active) {
            this.active = active;
        }

        public @Nullable Address getAddress() {
            return address;
        }

        public void setAddress(@Nullable Address address) {
            this.address = address;
        }

        public @Nullable List<Task> getTasks() {
            return tasks;
        }

        public void setTasks(@Nullable List<Task> tasks) {
            this.tasks = tasks;
        }
    }

    public static class DatedUser extends User {
        private @Nullable Instant created;

        public @Nullable Instant getCreated() {
            return created;
        }

        public void setCreated(@Nullable Instant created) {
            this.created = created;
        }
    }

    public static class Address {
        @NotEmpty
        private @Nullable String city;

        private @Nullable String zip;
        private double lat;

        public @Nullable String getCity() {
            return city;
        }

        public void setCity(@Nullable String city) {
            this.city = city;
        }

        public @Nullable String getZip() {
            return zip;
        }

        public void setZip(@Nullable String zip) {
            this.zip = zip;
        }

        public double getLat() {
            return lat;
        }

        public void setLat(double lat) {
            this.lat = lat;
        }
    }

    public static class Task {
        private @Nullable Long id;

        @NotEmpty
        private @Nullable String title;

        private boolean done;

        public @Nullable Long getId() {
            return id;
        }

        public void setId(@Nullable Long id) {
            this.id = id;
        }

        public @Nullable String getTitle() {
            return title;
        }

        public void setTitle(@Nullable String title) {
            this.title = title;
        }

        public boolean isDone() {
            return done;
        }

        public void setDone(boolean done) {
            this.done = done;
        }
    }
}
