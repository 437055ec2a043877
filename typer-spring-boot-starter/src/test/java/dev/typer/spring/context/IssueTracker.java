package dev.typer.spring.context;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.springframework.web.util.UriComponentsBuilder;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * A stand-in for the issues of GitHub's REST API: numbered pages with {@code Link} and no total, newest first, open issues
 * only by default, weak ETags, no {@code PUT}, and 403 for a rate limit.
 */
final class IssueTracker implements AutoCloseable {
    static final String TOKEN = "test-token";

    private static final String PATH = "/repos/OWNER/REPO/issues";
    private static final JsonMapper JSON = JsonMapper.shared();

    final List<ObjectNode> issues = new CopyOnWriteArrayList<>();
    final List<String> requests = new CopyOnWriteArrayList<>();
    final AtomicBoolean limitsNextRequest = new AtomicBoolean();

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    IssueTracker() throws IOException {
        server.createContext(PATH, this::answer);
        server.start();
    }

    String base() {
        return "http://localhost:" + server.getAddress().getPort();
    }

    ObjectNode add(String title, int comments) {
        int number = issues.size() + 1;
        issues.add(JSON.createObjectNode()
                .put("id", 900_000 + number)
                .put("number", number)
                .put("title", title)
                .put("state", "open")
                .put("comments", comments));
        return issues.get(number - 1);
    }

    private void answer(HttpExchange exchange) throws IOException {
        requests.add(exchange.getRequestMethod() + " " + exchange.getRequestURI());
        String number =
                exchange.getRequestURI().getPath().substring(PATH.length()).replace("/", "");
        JsonNode body = JSON.readTree(exchange.getRequestBody().readAllBytes());
        if (!("Bearer " + TOKEN).equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
            send(exchange, 401, Map.of("message", "Bad credentials"));
        } else if (limitsNextRequest.getAndSet(false)) {
            exchange.getResponseHeaders().set("Retry-After", "0");
            send(exchange, 403, Map.of("message", "Secondary rate limit"));
        } else if (number.isEmpty() && body.isMissingNode()) {
            list(exchange);
        } else if (number.isEmpty() && body.path("title").asString().isEmpty()) {
            send(exchange, 422, Map.of("errors", List.of(Map.of("field", "title", "code", "missing_field"))));
        } else if (number.isEmpty()) {
            send(exchange, 201, add(body.get("title").asString(), 0));
        } else if (Integer.parseInt(number) > issues.size()
                || !exchange.getRequestMethod().matches("GET|PATCH")) {
            send(exchange, 404, Map.of("message", "Not Found"));
        } else {
            ObjectNode issue = issues.get(Integer.parseInt(number) - 1);
            Stream.of("title", "state").filter(body::has).forEach(key -> issue.set(key, body.get(key)));
            send(exchange, 200, issue);
        }
    }

    private void list(HttpExchange exchange) throws IOException {
        UriComponentsBuilder url = UriComponentsBuilder.fromUriString(base() + exchange.getRequestURI());
        Map<String, String> query = url.build().getQueryParams().toSingleValueMap();
        String state = query.getOrDefault("state", "open");
        String key = "comments".equals(query.get("sort")) ? "comments" : "number";
        Comparator<JsonNode> order =
                Comparator.comparingInt(issue -> issue.get(key).asInt());
        List<ObjectNode> all = issues.stream()
                .filter(issue ->
                        state.equals("all") || issue.get("state").asString().equals(state))
                .sorted("asc".equals(query.get("direction")) ? order : order.reversed())
                .toList();
        int size = Math.min(100, Integer.parseInt(query.getOrDefault("per_page", "30")));
        int page = Math.max(1, Integer.parseInt(query.getOrDefault("page", "1")));
        Map.of("prev", page - 1, "next", page + 1).forEach((relation, other) -> {
            if (other >= 1 && (other - 1) * size < all.size()) {
                String target = url.replaceQueryParam("page", other).toUriString();
                exchange.getResponseHeaders().add("Link", "<" + target + ">; rel=\"" + relation + "\"");
            }
        });
        send(exchange, 200, all.stream().skip((page - 1L) * size).limit(size).toList());
    }

    private static void send(HttpExchange exchange, int status, Object body) throws IOException {
        byte[] bytes = JSON.writeValueAsBytes(body);
        exchange.getResponseHeaders().set("ETag", "W/\"x" + Arrays.hashCode(bytes) + "\"");
        exchange.sendResponseHeaders(status, bytes.length);
        exchange.getResponseBody().write(bytes);
        exchange.close();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
