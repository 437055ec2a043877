package dev.typer.endpoints.models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.annotation.Define;
import dev.typer.annotation.FetchOnAccess;
import dev.typer.annotation.MemberOf;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.MemoryEndpoint;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The examples of Type-R's manuals that need an endpoint, in Java. */
class TypeRExamplesTest {
    private static final MemoryEndpoint USERS = Endpoints.memory();

    abstract static class User extends Model {
        abstract Long getId();

        abstract String getName();

        abstract void setName(String name);

        @Define
        static void define(Definition<User> user) {
            user.endpoint(USERS);
        }
    }

    static class FetchedUsers extends ModelCollection<User> {
        @Override
        protected void initialize() {
            fetch();
        }
    }

    abstract static class Lookup extends Store {
        @FetchOnAccess
        abstract ModelCollection<User> getUsers();
    }

    abstract static class Team extends Model {
        @MemberOf("~users")
        abstract User getLeader();
    }

    @BeforeEach
    void seed() {
        USERS.seed("[{\"id\":5,\"name\":\"Ann\"}]");
    }

    @AfterEach
    void forgetTheGlobalStore() {
        Store.setGlobal(null);
    }

    @Test
    void fetchAModelThenSaveIt() {
        User user = Model.from(User.class, Map.of("id", 5));
        user.fetch();
        user.setName(user.getName() + " Lee");
        user.save();

        ModelCollection<User> users = ModelCollection.of(User.class);
        users.fetch();
        assertThat(users.pluck(User::getName)).containsExactly("Ann Lee");
    }

    @Test
    void aCollectionThatFetchesItself() {
        assertThat(ModelCollection.create(FetchedUsers.class).pluck(User::getName))
                .containsExactly("Ann");
    }

    @Test
    void aMemberOfTheGlobalStoreIsFetchedOnFirstAccess() {
        Store.setGlobal(Model.create(Lookup.class));
        assertThat(Model.from(Team.class, Map.of("leader", 5)).getLeader().getName())
                .isEqualTo("Ann");
    }
}
