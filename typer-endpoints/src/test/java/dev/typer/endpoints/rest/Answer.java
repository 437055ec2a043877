package dev.typer.endpoints.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;

/** What a test server does with one request. */
@FunctionalInterface
interface Answer {
    void give(HttpExchange exchange) throws IOException, InterruptedException;

    static Answer ok(String json) {
        return status(200, json);
    }

    static Answer status(int status) {
        return status(status, "");
    }

    /** A JSON reply, written with single quotes. */
    static Answer status(int status, String json) {
        return bytes(status, "application/json", json.replace('\'', '"').getBytes(UTF_8));
    }

    static Answer bytes(int status, String type, byte[] body) {
        return exchange -> {
            exchange.getResponseHeaders().set("Content-Type", type);
            exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
        };
    }

    static Answer redirect(int status, String location) {
        return status(status).header("Location", location);
    }

    /** Sends the text with no length, and then does what {@code rest} says. */
    static Answer chunked(String type, String text, Answer rest) {
        return exchange -> {
            exchange.getResponseHeaders().set("Content-Type", type);
            exchange.sendResponseHeaders(200, 0);
            write(exchange, text);
            rest.give(exchange);
        };
    }

    /** Closes the connection without another word. */
    static Answer hangUp() {
        return exchange -> {
            throw new IOException("hanging up");
        };
    }

    static Answer end() {
        return exchange -> {};
    }

    /** Says nothing until the server stops. */
    static Answer stall() {
        return exchange -> new CountDownLatch(1).await();
    }

    /** Keeps writing {@code filler}, and counts down once the client has dropped the connection. */
    static Answer drip(String filler, CountDownLatch dropped) {
        return exchange -> {
            try {
                while (true) {
                    write(exchange, filler);
                    Thread.sleep(10);
                }
            } catch (IOException gone) {
                dropped.countDown();
            }
        };
    }

    static void write(HttpExchange exchange, String text) throws IOException {
        exchange.getResponseBody().write(text.getBytes(UTF_8));
        exchange.getResponseBody().flush();
    }

    default Answer header(String name, String value) {
        return exchange -> {
            exchange.getResponseHeaders().add(name, value);
            give(exchange);
        };
    }
}
