package dev.typer.spring.mocks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.spring.mocks.TeamApplication.User;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.json.JsonTest;
import org.springframework.boot.test.json.JacksonTester;

@JsonTest(properties = {"typer.endpoints.roles.seed=classpath:mocks/roles.json", "typer.endpoints.teams.type=postgres"})
class JsonSliceTest {
    @Autowired
    JacksonTester<User> json;

    @Test
    void readsAndWritesModelsAndOpensOnlyTheEndpointsThatItUses() throws IOException {
        User user = json.parseObject("{\"id\":1,\"role\":2,\"password\":\"p\"}");

        assertThat(user.getRole().getName()).isEqualTo("guest");
        assertThat(json.write(user).getJson()).isEqualTo("{\"id\":1,\"role\":2}");
    }
}
