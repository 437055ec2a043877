package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.typer.spring.million.MillionApplication;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Large bodies and long lists, against a server in a JVM of its own. */
@EnabledIfSystemProperty(named = "typer.soakSeconds", matches = ".+", disabledReason = "Runs with the soak test")
class SmallHeapTest {

    private static final int BODY_LIMIT = 16 << 20;

    private static void withServer(Class<?> application, String heap, Path directory, Consumer<Http> test)
            throws Exception {
        Path log = directory.resolve("server.log");
        Process server = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx" + heap,
                        "-XX:+ExitOnOutOfMemoryError",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        application.getName(),
                        "--server.address=127.0.0.1",
                        "--server.port=0")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            Pattern started = Pattern.compile("started on port (\\d+) ");
            Matcher port = await().atMost(Duration.ofSeconds(90))
                    .until(() -> started.matcher(Files.readString(log)), Matcher::find);
            test.accept(new Http(Integer.parseInt(port.group(1))));
        } finally {
            server.destroyForcibly().waitFor();
        }
    }

    @Test
    void aVisibilityHookGoesThroughAMillionRecordsInAHeapOf96Megabytes(@TempDir Path directory) throws Exception {
        withServer(MillionApplication.class, "96m", directory, http -> {
            Http.Reply page = http.get("/readings?offset=99998");
            assertThat(page.each("id")).containsExactly("999990", "1000000");
            assertThat(page.header("X-Total-Count")).isEqualTo("100000");
            new Events(http, "/readings/events").close();
        });
    }

    @Test
    void theLargestBodiesFitAHeapOf256Megabytes(@TempDir Path directory) throws Exception {
        withServer(ShopApplication.class, "256m", directory, http -> {
            String line = "{'id':'%07d','sku':'" + "x".repeat(200) + "','unit_price':1}";
            String lines = IntStream.range(0, BODY_LIMIT / 242)
                    .mapToObj(i -> String.format(Locale.ROOT, line, i))
                    .collect(Collectors.joining(","));
            writeEveryWay(http, "{'title':'a','lines':[" + lines + "]}");
            writeEveryWay(http, "{'title':'" + "x".repeat(BODY_LIMIT - 12) + "'}");

            String tinyItems = "{'title':'a','lines':[" + "{},".repeat(BODY_LIMIT / 3 - 10) + "{}]}";
            http.post("/orders", tinyItems).problem(400);
            http.post("/own/order", tinyItems).problem(400);
        });
    }

    private static void writeEveryWay(Http http, String order) {
        assertThat(order.length()).isBetween(BODY_LIMIT - (BODY_LIMIT >> 5), BODY_LIMIT);
        http.post("/own/valid", order).is(200);
        String path = http.post("/orders", order).is(201).location();
        http.put(path, order).is(200);
        http.delete(path).is(200);
    }
}
