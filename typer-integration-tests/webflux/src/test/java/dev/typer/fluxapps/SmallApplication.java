package dev.typer.fluxapps;

import dev.typer.Model;
import dev.typer.annotation.ReadOnly;
import dev.typer.annotation.Required;
import java.time.Duration;
import java.util.List;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.test.web.reactive.server.EntityExchangeResult;
import org.springframework.test.web.reactive.server.WebTestClient;

/** An application on Reactor Netty that has only the beans that a test gives it. */
record SmallApplication(ConfigurableApplicationContext context) implements AutoCloseable {
    @EnableAutoConfiguration
    static class Defaults {}

    abstract static class Note extends Model {
        @Required
        public abstract String getText();

        @ReadOnly
        public abstract String getOwner();
    }

    static SmallApplication start(List<Class<?>> beans, String... properties) {
        return new SmallApplication(new SpringApplicationBuilder(Defaults.class)
                .sources(beans.toArray(Class<?>[]::new))
                .properties("server.port=0")
                .properties(properties)
                .run());
    }

    /** The status and the body of the answer. */
    String send(String method, String path, String json) {
        EntityExchangeResult<String> result = WebTestClient.bindToServer()
                .baseUrl("http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port"))
                .responseTimeout(Duration.ofSeconds(60))
                .build()
                .method(HttpMethod.valueOf(method))
                .uri(path)
                .contentType(MediaType.APPLICATION_JSON)
                .bodyValue(json)
                .exchange()
                .expectBody(String.class)
                .returnResult();
        return result.getStatus().value() + " " + result.getResponseBody();
    }

    @Override
    public void close() {
        context.close();
    }
}
