package dev.typer.endpoints.rest;

import dev.typer.Limits;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.RestEndpoint;
import dev.typer.internal.text.JsonText;
import dev.typer.io.IOContext;
import dev.typer.io.Page;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

/** A scripted server, and an endpoint on it whose pauses are short. */
@Timeout(60)
abstract class RestFixture {
    static final IOContext PLAIN = IOContext.defaults();
    static final IOContext VERSIONED = PLAIN.withVersion("version");

    @RegisterExtension
    final ScriptedServer server = new ScriptedServer();

    final RestEndpoint tasks = endpoint("/tasks");

    final RestEndpoint endpoint(String path) {
        return Endpoints.restful(server.url(path)).backoff(Duration.ofMillis(1), Duration.ofSeconds(2));
    }

    /** Parses JSON that is written with single quotes. */
    static JsonNode json(String text) {
        return JsonText.parse(text.replace('\'', '"'), Limits.defaults());
    }

    static List<Integer> ids(Page page) {
        return page.records().stream().map(record -> record.get("id").asInt()).toList();
    }
}
