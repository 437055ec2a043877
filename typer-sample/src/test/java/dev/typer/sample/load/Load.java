package dev.typer.sample.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;

/**
 * Measures seeded boards: {@code java Load.java CLIENTS SECONDS URL...}. Each client makes a task, sends one request
 * after another to one of the nodes, and deletes its task at the end. Any refusal ends the run. It needs only the JDK.
 */
public final class Load {
    private static final String TASK = """
            {"title": "Load", "assignee": 1, "labels": [1, 2], "budget": 10.50,
             "checklist": [{"id": "a", "text": "One"}, {"id": "b", "text": "Two"}, {"id": "c", "text": "Three"}]}""";
    private static final String PATCH = """
            {"estimate": %s, "checklist": [{"id": "a"}, {"id": "b", "done": %s}, {"id": "c"}]}""";

    /** One phase's figures; the times are in milliseconds. */
    public record Result(String phase, int requests, double perSecond, double median, double p99) {}

    private Load() {}

    public static void main(String[] args) throws Exception {
        if (args.length < 3) {
            System.err.println("Usage: java Load.java CLIENTS SECONDS URL...");
            System.exit(2);
        }
        List<String> nodes = List.of(args).subList(2, args.length);
        for (Result result : run(nodes, Integer.parseInt(args[0]), Duration.ofSeconds(Long.parseLong(args[1])))) {
            System.out.printf(
                    Locale.ROOT,
                    "%-22s %6.0f requests/s   median %5.1f ms   p99 %6.1f ms%n",
                    result.phase,
                    result.perSecond,
                    result.median,
                    result.p99);
        }
    }

    /** Warms up for four times the length of a phase, and then measures three phases. */
    public static List<Result> run(List<String> nodes, int count, Duration phase) throws Exception {
        List<Client> clients = new ArrayList<>();
        try {
            for (int i = 0; i < count; i++) {
                clients.add(new Client(URI.create(nodes.get(i % nodes.size()))));
            }
            String shared = clients.get(0).task;
            Step read = (client, n) -> client.send("GET", client.task, "");
            Step patch = (client, n) -> client.patch(client.task, n);
            Step both = (client, n) -> (n % 3 == 0 ? read : patch).take(client, n);
            return List.of(
                    measure("warm-up", clients, phase.multipliedBy(4), both),
                    measure("GET", clients, phase, read),
                    measure("PATCH, a task each", clients, phase, patch),
                    measure("PATCH, one shared task", clients, phase, (client, n) -> client.patch(shared, n)));
        } finally {
            for (Client client : clients) {
                client.close();
            }
        }
    }

    private interface Step {
        void take(Client client, int number) throws IOException;
    }

    private static Result measure(String name, List<Client> clients, Duration length, Step step) throws Exception {
        long start = System.nanoTime();
        List<Callable<List<Long>>> loops = new ArrayList<>();
        clients.forEach(client -> loops.add(() -> repeat(client, step, start + length.toNanos())));
        List<Long> times = new ArrayList<>();
        ExecutorService threads = Executors.newFixedThreadPool(clients.size());
        try {
            for (Future<List<Long>> loop : threads.invokeAll(loops)) {
                times.addAll(loop.get());
            }
        } finally {
            threads.shutdown();
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        times.sort(null);
        IntFunction<Double> percentile = percent -> times.get(times.size() * percent / 100) / 1e6;
        return new Result(name, times.size(), times.size() / seconds, percentile.apply(50), percentile.apply(99));
    }

    private static List<Long> repeat(Client client, Step step, long end) throws IOException {
        List<Long> times = new ArrayList<>();
        do {
            long sent = System.nanoTime();
            step.take(client, times.size());
            times.add(System.nanoTime() - sent);
        } while (System.nanoTime() - end < 0);
        return times;
    }

    /** HTTP/1.1 on a bare socket, which leaves the processor to the servers. */
    private static final class Client {
        private final URI node;
        private final String task;
        private Socket socket;
        private InputStream in;

        Client(URI node) throws IOException {
            this.node = node;
            connect();
            task = URI.create("/api/tasks")
                    .resolve(send("POST", "/api/tasks", TASK))
                    .getPath();
        }

        private void connect() throws IOException {
            socket = new Socket(node.getHost(), node.getPort() < 0 ? 80 : node.getPort());
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(60_000);
            in = new BufferedInputStream(socket.getInputStream());
        }

        void patch(String path, int number) throws IOException {
            send("PATCH", path, PATCH.formatted(number, number % 2 == 0));
        }

        /** Returns the reply's {@code Location}, or empty text. */
        String send(String method, String path, String json) throws IOException {
            String request = method + " " + path + " HTTP/1.1\r\nHost: " + node.getAuthority()
                    + "\r\nContent-Type: application/json\r\nContent-Length: " + json.length() + "\r\n\r\n" + json;
            socket.getOutputStream().write(request.getBytes(UTF_8));
            List<String> head = new ArrayList<>();
            for (String line = line(); !line.isEmpty(); line = line()) {
                head.add(line);
            }
            if (!head.get(0).startsWith("HTTP/1.1 2")) {
                throw new IOException(method + " " + node + path + " was answered with " + head.get(0));
            }
            in.skipNBytes(Long.parseLong(header(head, "Content-Length:")));
            if (header(head, "Connection:").equals("close")) {
                socket.close();
                connect();
            }
            return header(head, "Location:");
        }

        private static String header(List<String> head, String name) {
            return head.stream()
                    .filter(line -> line.regionMatches(true, 0, name, 0, name.length()))
                    .map(line -> line.substring(name.length()).strip())
                    .findFirst()
                    .orElse("");
        }

        private String line() throws IOException {
            StringBuilder line = new StringBuilder();
            for (int next = in.read(); next != '\n'; next = in.read()) {
                if (next < 0) {
                    throw new EOFException(node + " closed the connection");
                }
                line.append((char) next);
            }
            return line.toString().strip();
        }

        /** On a new connection, since a failure may have left half a reply on the old one. */
        void close() throws IOException {
            socket.close();
            connect();
            send("DELETE", task, "");
            socket.close();
        }
    }
}
