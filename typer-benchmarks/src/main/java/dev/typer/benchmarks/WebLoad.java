package dev.typer.benchmarks;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** Prints the requests per second of each of {@link #LOADS}, with client and server in one JVM. */
public final class WebLoad {
    static final List<String> LOADS = List.of("GET /typer", "GET /plain", "PATCH /typer", "PATCH /plain");

    private static final int CONNECTIONS = 4;
    private static final int WARM_SECONDS = 7;
    private static final int MEASURED_SECONDS = 3;

    private WebLoad() {}

    public static void main(String[] unused) throws InterruptedException, ExecutionException {
        ExecutorService clients = Executors.newFixedThreadPool(CONNECTIONS);
        try (ConfigurableApplicationContext app = SpringApplication.run(
                WebApp.class,
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--server.tomcat.max-keep-alive-requests=-1",
                "--logging.level.root=error",
                "--spring.main.banner-mode=off")) {
            int port = app.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
            StringJoiner rates = new StringJoiner(" ");
            for (int second = 0; second < WARM_SECONDS + MEASURED_SECONDS; second++) {
                for (String load : LOADS) {
                    long requests = 0;
                    Callable<Long> client = () -> forOneSecond(port, load);
                    for (Future<Long> count : clients.invokeAll(Collections.nCopies(CONNECTIONS, client))) {
                        requests += count.get();
                    }
                    if (second >= WARM_SECONDS) {
                        rates.add(Long.toString(requests));
                    }
                }
            }
            System.out.println(rates);
        } finally {
            clients.shutdownNow();
        }
    }

    /** A bare socket leaves the cores to the server. */
    private static long forOneSecond(int port, String load) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setTcpNoDelay(true);
            InputStream in = new BufferedInputStream(socket.getInputStream());
            Random random = new Random();
            long requests = 0;
            for (long start = System.nanoTime(); System.nanoTime() - start < 1_000_000_000L; requests++) {
                String body = load.startsWith("GET") ? "" : "{\"logins\":" + random.nextInt(1_000_000) + "}";
                String request = load + "/" + (1 + random.nextInt(WebApp.USERS)) + " HTTP/1.1\r\nHost: localhost\r\n"
                        + "Content-Type: application/json\r\nContent-Length: " + body.length() + "\r\n\r\n" + body;
                socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
                String reply = reply(in);
                if (!reply.contains("\"tasks\"") || !reply.contains(body.replaceAll("[{}]", ""))) {
                    throw new IllegalStateException(load + " was answered with " + reply);
                }
            }
            return requests;
        }
    }

    private static String reply(InputStream in) throws IOException {
        int length = -1;
        for (String header = line(in); !header.isEmpty(); header = line(in)) {
            if (header.startsWith("Content-Length: ")) {
                length = Integer.parseInt(header.substring("Content-Length: ".length()));
            }
        }
        if (length >= 0) {
            return new String(in.readNBytes(length), StandardCharsets.UTF_8);
        }
        StringBuilder body = new StringBuilder();
        while (length != 0) {
            length = Integer.parseInt(line(in), 16);
            body.append(new String(in.readNBytes(length), StandardCharsets.UTF_8));
            line(in);
        }
        return body.toString();
    }

    private static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c != '\n'; c = in.read()) {
            if (c < 0) {
                throw new EOFException("The server closed the connection");
            }
            line.append((char) c);
        }
        return line.toString().strip();
    }
}
