package dev.typer.spring.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.annotation.Endpoint;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.endpoints.testing.TestPostgres;
import dev.typer.io.IOEndpoint;
import dev.typer.io.UnavailableException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;

class EndpointConfigurationTest {
    private final ApplicationContextRunner runner = Contexts.PLAIN;

    @Endpoint("notes")
    abstract static class Note extends Model {
        public abstract @Nullable Long getId();

        public abstract String getText();
    }

    record ByName(IOEndpoint notes, @Qualifier("drafts") IOEndpoint other) {}

    @EnableTransactionManagement
    static class Transactions {
        @Bean
        PlatformTransactionManager transactionManager(DataSource source) {
            return new DataSourceTransactionManager(source);
        }
    }

    static class Writer {
        @Transactional
        public void write(ApplicationContext context, String text, Runnable then) {
            save(context, text);
            then.run();
        }
    }

    private static void save(ApplicationContext context, String text) {
        Model.from(Note.class, Map.of("text", text), Contexts.of(context)).save();
    }

    private static List<String> texts(ApplicationContext context) {
        ModelCollection<Note> notes = ModelCollection.from(Note.class, "[]", Contexts.of(context));
        notes.fetch();
        return notes.stream().map(Note::getText).toList();
    }

    @Test
    void aFileEndpointIsClosedWithItsContextAndKeepsItsRecords(@TempDir Path directory) {
        ApplicationContextRunner files = runner.withPropertyValues("typer.endpoints.notes.directory=" + directory);
        files.run(context -> save(context, "kept"));
        files.run(context -> assertThat(texts(context)).containsExactly("kept"));
    }

    @Test
    void anEndpointThatCannotBeOpenedStopsTheStart(@TempDir Path directory) {
        ApplicationContextRunner files = runner.withPropertyValues("typer.endpoints.notes.directory=" + directory);
        files.run(first ->
                files.run(second -> assertThat(second).getFailure().hasCauseInstanceOf(UnavailableException.class)));
    }

    @Test
    void aSeedReadsTheSameHoweverItWasSaved(@TempDir Path directory) throws IOException {
        for (var charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            Path seed =
                    Files.writeString(directory.resolve("seed.json"), "\uFEFF[\r\n{\"text\":\"Åse\"}]\r\n", charset);
            runner.withPropertyValues("typer.endpoints.notes.seed=" + seed.toUri())
                    .run(context -> assertThat(texts(context)).containsExactly("Åse"));
        }
        Path broken = Files.writeString(directory.resolve("broken.json"), "[{},]");
        runner.withPropertyValues("typer.endpoints.notes.seed=" + broken.toUri())
                .run(context ->
                        assertThat(context).getFailure().cause().hasMessageContainingAll("broken.json", "line 1"));
    }

    @Test
    void aRestEndpointSendsItsHeadersAndCredentials() throws IOException {
        List<String> seen = new CopyOnWriteArrayList<>();
        HttpServer server =
                HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.createContext("/notes", exchange -> {
            seen.add(exchange.getRequestHeaders().getFirst("Authorization") + " "
                    + exchange.getRequestHeaders().getFirst("X-Tenant"));
            byte[] body = "[{\"id\":1,\"text\":\"remote\"}]".getBytes(StandardCharsets.UTF_8);
            exchange.getResponseHeaders().add("Content-Type", "application/json");
            exchange.getResponseHeaders().add("X-Total-Count", "1");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
        try {
            ApplicationContextRunner rest = runner.withPropertyValues(
                    "typer.endpoints.notes.url=http://127.0.0.1:"
                            + server.getAddress().getPort() + "/notes",
                    "typer.endpoints.notes.headers.X-Tenant=acme",
                    "typer.endpoints.notes.timeout=20s",
                    "typer.endpoints.notes.retries=0");
            rest.withPropertyValues("typer.endpoints.notes.bearer-token=t")
                    .run(context -> assertThat(texts(context)).containsExactly("remote"));
            rest.withPropertyValues("typer.endpoints.notes.username=a", "typer.endpoints.notes.password=b")
                    .run(EndpointConfigurationTest::texts);
        } finally {
            server.stop(0);
        }
        assertThat(seen).containsExactly("Bearer t acme", "Basic YTpi acme");
    }

    @Test
    void postgresJoinsTransactions() {
        runner.withBean(DataSource.class, TestPostgres.newDatabase()::dataSource)
                .withUserConfiguration(Transactions.class, Writer.class)
                .withPropertyValues("typer.endpoints.notes.type=postgres")
                .run(context -> {
                    Writer writer = context.getBean(Writer.class);
                    writer.write(context, "committed", () -> {});
                    assertThatThrownBy(() -> writer.write(context, "undone", () -> {
                                assertThat(texts(context)).hasSize(2);
                                throw new IllegalStateException("undo");
                            }))
                            .hasMessage("undo");
                    assertThat(texts(context)).containsExactly("committed");
                });
    }

    @Test
    void isInjectedByParameterNameOrQualifier() {
        runner.withPropertyValues("typer.endpoints.notes.type=memory", "typer.endpoints.drafts.type=memory")
                .withBean("drafts", String.class, () -> "another kind of bean")
                .withUserConfiguration(ByName.class)
                .run(context -> {
                    save(context, "x");
                    ByName injected = context.getBean(ByName.class);
                    assertThat(((MemoryEndpoint) injected.notes()).records()).hasSize(1);
                    assertThat(((MemoryEndpoint) injected.other()).records()).isEmpty();
                });
    }

    @Test
    void aBeanServesByItsNameAndWinsOverTheProperties(@TempDir Path directory) {
        runner.withPropertyValues("typer.endpoints.notes.directory=" + directory)
                .withBean("notes", IOEndpoint.class, () -> Endpoints.memory().seed("[{\"text\":\"bean\"}]"))
                .run(context -> assertThat(texts(context)).containsExactly("bean"));
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void aStatedTypeOverridesTheKeysOfAnother(@TempDir Path directory) {
        runner.withPropertyValues("typer.endpoints.notes.directory=" + directory, "typer.endpoints.notes.type=memory")
                .run(context -> assertThat(context).getBean("notes").isInstanceOf(MemoryEndpoint.class));
    }

    @Test
    void faultyPropertiesAreNamed() {
        Map.of(
                        "type=file", "typer.endpoints.notes.directory is not set",
                        "type=rest", "typer.endpoints.notes.url is not set",
                        "type=postgres", "needs one DataSource bean",
                        "retries=1", "typer.endpoints.notes.type is not set",
                        "type=postgres tabel=x", "typer.endpoints.notes.tabel",
                        "table=x seed=y", "Both seed and table")
                .forEach((keys, message) -> runner.withPropertyValues(Arrays.stream(keys.split(" ", -1))
                                .map("typer.endpoints.notes."::concat)
                                .toArray(String[]::new))
                        .run(context -> assertThat(context).getFailure().hasStackTraceContaining(message)));
    }
}
