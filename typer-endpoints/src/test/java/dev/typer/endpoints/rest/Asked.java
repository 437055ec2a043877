package dev.typer.endpoints.rest;

import com.sun.net.httpserver.HttpExchange;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a test server reads from a request's query string, and the numbered records that it answers with. */
final class Asked {
    private Asked() {}

    static int number(HttpExchange exchange, String name, int otherwise) {
        Matcher pair = Pattern.compile("[?&]" + name + "=(\\d+)")
                .matcher(exchange.getRequestURI().toString());
        return pair.find() ? Integer.parseInt(pair.group(1)) : otherwise;
    }

    /** A JSON array of the records whose ids are in that range. */
    static String records(int from, int to) {
        return IntStream.range(from, to).mapToObj(id -> "{'id':" + id + "}").collect(Collectors.joining(",", "[", "]"));
    }
}
