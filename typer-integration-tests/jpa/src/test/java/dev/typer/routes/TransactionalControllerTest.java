package dev.typer.routes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.Required;
import dev.typer.endpoints.testing.TestPostgres;
import dev.typer.spring.ModelController;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** A transactional model controller beside entities, with Spring Boot's default of an entity manager for each request. */
@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "server.address=127.0.0.1",
            "spring.jpa.open-in-view=true",
            "spring.jpa.hibernate.ddl-auto=create",
            "spring.datasource.hikari.maximum-pool-size=3",
            "typer.endpoints.notes.type=postgres"
        })
class TransactionalControllerTest {
    @Endpoint("notes")
    abstract static class Note extends Model {
        public abstract Long getId();

        @Required
        public abstract String getText();
    }

    @Entity(name = "Visit")
    static class Visit {
        @Id
        @GeneratedValue
        Long id;
    }

    @RestController
    @RequestMapping("/notes")
    @Transactional
    static class Notes extends ModelController<Note> {
        @Autowired
        EntityManager entities;

        @Override
        protected void authorize(Action action, HttpServletRequest request) {
            entities.persist(new Visit());
            entities.flush();
        }
    }

    @SpringBootApplication
    @Import(Notes.class)
    static class App {}

    private final HttpClient client = HttpClient.newHttpClient();

    @LocalServerPort
    int port;

    @Autowired
    JdbcTemplate jdbc;

    @DynamicPropertySource
    static void database(DynamicPropertyRegistry properties) {
        TestPostgres.Database database = TestPostgres.newDatabase();
        properties.add("spring.datasource.url", database::url);
        properties.add("spring.datasource.username", database::username);
        properties.add("spring.datasource.password", database::password);
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/notes" + path));
    }

    private int post(String json) throws Exception {
        HttpRequest request = request("")
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json))
                .build();
        return client.send(request, HttpResponse.BodyHandlers.discarding()).statusCode();
    }

    @Test
    void aRefusedRequestRollsAnEntityBack() throws Exception {
        jdbc.update("DELETE FROM visit");

        assertThat(List.of(post("{}"), post("{\"text\":\"a\"}"))).containsExactly(422, 201);

        assertThat(jdbc.queryForObject("SELECT count(*) FROM visit", Integer.class))
                .isOne();
    }

    @Test
    void thereCanBeMoreStreamsThanConnections() throws Exception {
        List<HttpResponse<Stream<String>>> streams = new ArrayList<>();
        for (int i = 0; i < 5; i++) {
            streams.add(client.send(request("/events").build(), HttpResponse.BodyHandlers.ofLines()));
            assertThat(streams.get(i).statusCode()).isEqualTo(200);
        }

        assertThat(post("{\"text\":\"news\"}")).isEqualTo(201);

        for (HttpResponse<Stream<String>> stream : streams) {
            try (Stream<String> lines = stream.body()) {
                assertThat(lines.anyMatch(line -> line.contains("news"))).isTrue();
            }
        }
    }
}
