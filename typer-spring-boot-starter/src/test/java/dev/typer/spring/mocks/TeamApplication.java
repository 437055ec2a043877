package dev.typer.spring.mocks;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.FetchOnAccess;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.Secret;
import dev.typer.spring.StoreBean;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** An application whose endpoints would all fail if they were opened. */
@SpringBootApplication
class TeamApplication {
    abstract static class Role extends Model {
        public abstract @Nullable Long getId();

        public abstract String getName();
    }

    @Endpoint("users")
    abstract static class User extends Model {
        public abstract @Nullable Long getId();

        @MemberOf("store.roles")
        public abstract @Nullable Role getRole();

        @Secret
        public abstract String getPassword();
    }

    @StoreBean
    abstract static class Directory extends Store {
        @Endpoint("roles")
        @FetchOnAccess(live = true)
        public abstract ModelCollection<Role> getRoles();

        @Endpoint("teams")
        @FetchOnAccess(live = true)
        public abstract ModelCollection<Role> getTeams();

        public abstract String getMotto();

        public abstract void setMotto(String motto);
    }

    @RestController
    static class Roles {
        private final Directory directory;

        Roles(Directory directory) {
            this.directory = directory;
        }

        @GetMapping("/roles")
        ModelCollection<Role> list() {
            return directory.getRoles();
        }
    }
}
