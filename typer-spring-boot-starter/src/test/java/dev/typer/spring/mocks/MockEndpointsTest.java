package dev.typer.spring.mocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.typer.Model;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.io.IOContext;
import dev.typer.io.Query;
import dev.typer.io.UnavailableException;
import dev.typer.spring.mocks.TeamApplication.Directory;
import dev.typer.spring.mocks.TeamApplication.Role;
import dev.typer.spring.mocks.TeamApplication.User;
import dev.typer.spring.test.MockEndpoints;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.NONE,
        properties = {"typer.endpoints.roles.type=postgres", "typer.endpoints.teams.seed=classpath:mocks/roles.json"})
@MockEndpoints(seeds = {"mocks/*s.json", "users=mocks/one-user.json"})
class MockEndpointsTest {
    @Autowired
    MemoryEndpoint roles;

    @Autowired
    @Qualifier("people")
    MemoryEndpoint people;

    @Autowired
    Directory directory;

    @Autowired
    Settings settings;

    @RepeatedTest(3)
    void eachTestStartsFromTheSeedsAndTheStateAfterStartUp() {
        assertThat(roles.calls()).isEmpty();
        assertThat(directory.getMotto()).isEqualTo("2 teams");
        assertThat(directory.toJsonNode().get("teams")).hasSize(2);
        assertThat(directory.getRoles()).extracting(Role::getName).containsExactly("admin", "guest");
        User user = Model.from(User.class, "{\"id\":7}", Options.lenient().withSettings(settings));
        user.fetch();
        assertThat(user.getRole().getName()).isEqualTo("guest");

        user.destroy();
        directory.setMotto("changed");
        directory.getTeams().get(0).destroy();
        roles.seed("[{\"name\":\"other\"}]");

        assertThat(people.records()).isEmpty();
        await().until(() -> directory.getRoles().size() == 1);
        roles.failNext(new UnavailableException("left over"));
    }

    @Nested
    class GivenInCode {
        @RepeatedTest(2)
        void isReplacedAndResetToo() {
            Role role = Model.create(Role.class, Options.lenient().withSettings(settings));
            role.endpoint(Endpoints.restful("./nowhere"));

            role.save();

            assertThat(role.getId()).isEqualTo(1);
            assertThat(role.endpoint().list(Query.all(), IOContext.defaults()).records())
                    .hasSize(1);
        }
    }
}
