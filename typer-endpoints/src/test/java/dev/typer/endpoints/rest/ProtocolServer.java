package dev.typer.endpoints.rest;

import static dev.typer.endpoints.rest.Answer.bytes;
import static dev.typer.endpoints.rest.Answer.chunked;
import static dev.typer.endpoints.rest.Answer.end;
import static dev.typer.endpoints.rest.Answer.status;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import dev.typer.Limits;
import dev.typer.Subscription;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.TreeWriter;
import dev.typer.internal.text.Trees;
import dev.typer.io.ConflictException;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.NotFoundException;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import dev.typer.io.RefusedException;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The wire protocol of docs/rest.md over another endpoint. Its pages are tiny, so that most lists take several. */
final class ProtocolServer implements Answer {
    private static final int PAGE_SIZE = 4;
    private static final Set<String> NUMERIC = Set.of("count", "price");

    private final IOEndpoint storage;

    /** A real server knows the id and version of its records from its model; here each test says what they are. */
    volatile IOContext context = IOContext.defaults();

    ProtocolServer(IOEndpoint storage) {
        this.storage = storage;
    }

    @Override
    public void give(HttpExchange exchange) throws IOException, InterruptedException {
        String[] path = exchange.getRequestURI().getRawPath().split("/", -1);
        String id = path.length > 2 ? URLDecoder.decode(path[2], UTF_8) : null;
        Answer answer;
        try {
            answer = id == null ? onList(exchange) : id.equals("events") ? this::streamEvents : onRecord(id, exchange);
        } catch (NotFoundException missing) {
            answer = status(404);
        } catch (ConflictException conflict) {
            answer = status(exchange.getRequestHeaders().containsKey("If-Match") ? 412 : 409);
        } catch (RefusedException refusal) {
            answer = status(422);
        }
        answer.give(exchange);
    }

    private Answer onList(HttpExchange exchange) throws IOException {
        if (exchange.getRequestMethod().equals("POST")) {
            return record(201, storage.create(body(exchange), context));
        }
        Query query = query(exchange);
        Page page = storage.list(query, context);
        Answer answer = json(200, Trees.NODES.arrayNode().addAll(page.records()))
                .header("X-Total-Count", String.valueOf(page.total()));
        long end = query.offset() + page.records().size();
        String others =
                Objects.toString(exchange.getRequestURI().getRawQuery(), "").replaceAll("(^|&)offset=\\d+", "");
        return end < page.total()
                ? answer.header("Link", "<?" + others + "&offset=" + end + ">; rel=\"next\"")
                : answer;
    }

    private Answer onRecord(String id, HttpExchange exchange) throws IOException {
        String condition = exchange.getRequestHeaders().getFirst("If-Match");
        long version = condition == null ? 0 : Long.parseLong(condition.replace("\"", ""));
        String method = exchange.getRequestMethod();
        if (method.equals("PUT") || method.equals("PATCH")) {
            // Only the header decides, so that these tests fail if the client leaves it out.
            ObjectNode body = body(exchange).put("version", version);
            return record(
                    200, method.equals("PUT") ? storage.update(id, body, context) : storage.patch(id, body, context));
        }
        JsonNode stored = storage.read(id, context);
        if (method.equals("DELETE")) {
            storage.destroy(id, version, context);
        }
        return record(200, stored);
    }

    private void streamEvents(HttpExchange exchange) throws IOException, InterruptedException {
        BlockingQueue<String> events = new LinkedBlockingQueue<>();
        RecordListener listener = new RecordListener() {
            @Override
            public void saved(JsonNode record) {
                events.add("event: saved\ndata: " + record + "\n\n");
            }

            @Override
            public void destroyed(String id) {
                events.add("event: destroyed\ndata: " + Trees.NODES.objectNode().put(context.idKey(), id) + "\n\n");
            }

            @Override
            public void resync() {
                events.add("event: resync\ndata: {}\n\n");
            }
        };
        Subscription subscription = storage.subscribe(query(exchange), listener, context);
        try (subscription) {
            chunked("text/event-stream", "event: ready\ndata: {}\n\n", end()).give(exchange);
            while (true) {
                Answer.write(exchange, events.take());
            }
        }
    }

    private static Query query(HttpExchange exchange) {
        Query query = Query.all().limit(PAGE_SIZE);
        Matcher pair = Pattern.compile("([^&=]+)=([^&]*)")
                .matcher(Objects.toString(exchange.getRequestURI().getRawQuery(), ""));
        while (pair.find()) {
            String name = URLDecoder.decode(pair.group(1), UTF_8);
            String value = URLDecoder.decode(pair.group(2), UTF_8);
            query = switch (name) {
                case "offset" -> query.offset(Long.parseLong(value));
                case "limit" -> query.limit(Math.min(PAGE_SIZE, Integer.parseInt(value)));
                case "sort" -> sorted(query, value);
                default ->
                    query.where(name, NUMERIC.contains(name) || value.equals("null") ? RestFixture.json(value) : value);
            };
        }
        return query;
    }

    private static Query sorted(Query query, String keys) {
        Query sorted = query;
        for (String key : keys.split(",", -1)) {
            sorted = key.startsWith("-") ? sorted.sortByDescending(key.substring(1)) : sorted.sortBy(key);
        }
        return sorted;
    }

    private static ObjectNode body(HttpExchange exchange) throws IOException {
        return (ObjectNode) JsonText.parse(exchange.getRequestBody().readAllBytes(), null, Limits.defaults());
    }

    private Answer record(int status, JsonNode record) {
        return json(status, record).header("ETag", "\"" + context.versionOf(record) + "\"");
    }

    private static Answer json(int status, JsonNode json) {
        return bytes(status, "application/json", TreeWriter.text(json).getBytes(UTF_8));
    }
}
