package dev.typer.spring.mocks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.ModelRepository;
import dev.typer.annotation.Endpoint;
import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.spring.test.MockEndpoints;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@WebMvcTest
@MockEndpoints(seeds = "mocks/roles.json")
class WebSliceTest {
    @Autowired
    MockMvcTester mvc;

    @Autowired
    MemoryEndpoint roles;

    @Test
    void hasTheStoresAndAMockForEachNamedEndpoint() {
        assertThat(mvc.get().uri("/roles"))
                .hasBodyTextEqualTo("[{\"id\":1,\"name\":\"admin\"},{\"id\":2,\"name\":\"guest\"}]");
        assertThat(roles.calls(MemoryEndpoint.Operation.LIST)).hasSize(1);
    }

    @Test
    void hasARepositoryOnTheMockOfEachModel(
            @Autowired ModelRepository<TeamApplication.User> repository, @Autowired MemoryEndpoint users) {
        repository.create(Map.of("password", "p"));

        assertThat(users.records()).hasSize(1);
    }

    @Endpoint("roles")
    abstract static class RoleName extends Model {
        public abstract String getName();
    }

    @Autowired
    ModelRepository<RoleName> names;

    @Test
    void hasARepositoryForAModelOfTheTestItself() {
        assertThat(names.get(2).getName()).isEqualTo("guest");
    }
}
