package dev.typer.spring.handlers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.annotation.ReadOnly;
import dev.typer.annotation.Required;
import dev.typer.spring.autoconfigure.TyperAutoConfiguration;
import dev.typer.spring.autoconfigure.TyperJacksonAutoConfiguration;
import dev.typer.spring.autoconfigure.TyperWebAutoConfiguration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.servlet.config.annotation.DelegatingWebMvcConfiguration;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

class RouterBodyTest {
    abstract static class Memo extends Model {
        @Required
        public abstract String getText();

        @ReadOnly
        public abstract String getOwner();
    }

    private final WebApplicationContextRunner web = new WebApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    JacksonAutoConfiguration.class,
                    TyperAutoConfiguration.class,
                    TyperJacksonAutoConfiguration.class,
                    TyperWebAutoConfiguration.class))
            .withUserConfiguration(DelegatingWebMvcConfiguration.class);

    @Test
    void aFunctionalEndpointReadsABodyAsAClients() {
        RouterFunction<ServerResponse> routes = RouterFunctions.route()
                .POST("/one", request -> ServerResponse.ok().body(request.body(Memo.class)))
                .POST(
                        "/list",
                        request ->
                                ServerResponse.ok().body(request.body(new ParameterizedTypeReference<List<Memo>>() {})))
                .build();

        web.withBean(RouterFunction.class, () -> routes).run(context -> {
            MockMvcTester mvc = MockMvcTester.from(context);

            assertThat(mvc.post()
                            .uri("/one")
                            .contentType("application/json")
                            .content("{\"text\":\"a\",\"owner\":\"eve\"}"))
                    .hasBodyTextEqualTo("{\"text\":\"a\",\"owner\":\"\"}");
            assertThat(mvc.post().uri("/list").contentType("application/json").content("[{}]"))
                    .hasStatus(422)
                    .bodyText()
                    .contains("/0/text");
        });
    }
}
