package dev.typer.spring.context;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.typer.endpoints.RestEndpoint;
import dev.typer.io.IOContext;
import dev.typer.io.Query;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The REST properties that no recipe uses, and faulty ones. */
class RestPropertiesTest {
    private static final IOContext CONTEXT = IOContext.defaults().withVersion("version");

    private static String[] of(String url, String properties) {
        return Stream.concat(Stream.of("url=" + url), Stream.of(properties.split(" ", -1)))
                .map(property -> "typer.endpoints.books." + property)
                .toArray(String[]::new);
    }

    @Test
    void eachPropertyReachesItsOption() throws IOException {
        Queue<String> replies = new ConcurrentLinkedQueue<>(List.of(
                "{'data':[{'id':1}],'rest':'abc'}", "{'data':[{'id':2}]}", "{'book':{'url':'/books/7'}}", "{}"));
        List<String> seen = new CopyOnWriteArrayList<>();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            seen.add(exchange.getRequestURI() + " "
                    + exchange.getRequestHeaders().getFirst("If-Match"));
            exchange.sendResponseHeaders(exchange.getRequestMethod().equals("DELETE") ? 202 : 200, 0);
            exchange.getResponseBody().write(replies.remove().replace('\'', '"').getBytes(UTF_8));
            exchange.close();
        });
        server.start();
        try {
            RestEndpoint books = Recipe.fromProperties(of(
                    "http://localhost:" + server.getAddress().getPort() + "/books",
                    "records-at=/data next-page-at=/rest next-page-parameter=after paging-parameters=skip,top"
                            + " single-record-at=/book self-link-at=/url accepted-is-done=true version-is-etag=false"));
            assertThat(books.list(Query.all().limit(2), CONTEXT).records()).hasSize(2);
            assertThat(CONTEXT.idOf(books.read("7", CONTEXT))).isEqualTo("7");
            books.destroy("7", 3, CONTEXT);
        } finally {
            server.stop(0);
        }
        assertThat(seen)
                .containsExactly("/books?top=2 null", "/books?top=2&after=abc null", "/books/7 null", "/books/7 null");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            records-at=data                           | records-at        | start it with /
            page-parameters=page,size                 | first-page        | need each other
            first-page=0                              | first-page        | need each other
            page-parameters=page,size first-page=2    | first-page        | 0 or 1
            range-parameters=start                    | range-parameters  | two names
            paging-parameters=a,b range-parameters=c,d | paging-parameters | either it or range-parameters
            sort-parameter=a repeated-sort-parameter=b | sort-parameter    | either it or repeated-sort-parameter
            update-method=DELETE                      | update-method     | PUT, PATCH or POST
            first-version=5                           | first-version     | 0 or 1
            """)
    void aFaultyPropertyIsNamed(String properties, String key, String reason) {
        Contexts.PLAIN
                .withPropertyValues(of("http://localhost/books", properties))
                .run(context -> assertThat(context)
                        .getFailure()
                        .rootCause()
                        .hasMessageContainingAll("typer.endpoints.books." + key, reason));
    }
}
