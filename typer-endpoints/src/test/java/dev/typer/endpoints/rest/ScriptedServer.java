package dev.typer.endpoints.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Gives prepared answers in order, and records what it was asked. */
final class ScriptedServer implements AfterEachCallback {
    record Seen(String line, Headers headers, String body) {
        String header(String name) {
            return headers.getFirst(name);
        }
    }

    private final Queue<Answer> script = new ConcurrentLinkedQueue<>();
    private final List<Seen> seen = new CopyOnWriteArrayList<>();
    private volatile Answer fallback = Answer.status(500, "{'detail':'the script has ended'}");
    private final LoopbackServer server = new LoopbackServer(this::answer);

    void answers(Answer... answers) {
        script.addAll(List.of(answers));
    }

    void alwaysAnswers(Answer answer) {
        fallback = answer;
    }

    String url(String path) {
        return server.url(path);
    }

    Seen request(int index) {
        return seen.get(index);
    }

    /** The method and target of each request, as they were on the wire. */
    List<String> lines() {
        return seen.stream().map(Seen::line).toList();
    }

    void stop() {
        server.close();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        stop();
    }

    private void answer(HttpExchange exchange) throws IOException, InterruptedException {
        String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
        Answer next = script.poll();
        seen.add(new Seen(
                exchange.getRequestMethod() + " " + exchange.getRequestURI(),
                exchange.getRequestHeaders(),
                body.replace('"', '\'')));
        (next == null ? fallback : next).give(exchange);
    }
}
