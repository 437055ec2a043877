package dev.typer.webflux;

import static dev.typer.webflux.DeskClient.NDJSON;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ReactiveStreamTest extends OnNetty {
    @Test
    void anArrayIsCheckedWholeBeforeItsFirstItemArrives() {
        assertThat(client.post("/first", "[{'title':'a'},{},{}]").pointers()).containsExactly("/1/title", "/2/title");
        assertThat(client.post("/first", "[{'title':'a'},null]").pointers()).containsExactly("/1");
    }

    @Test
    void anEmptyArrayIsABody() {
        assertThat(client.post("/flux", "[]").ok()).isEmpty();
    }

    @Test
    void aFaultNamesItsItemOrLine() {
        String start = "{'title':'a'}\r\n\r\n{'title':'b'}\n";
        JsonNode malformed =
                client.send("POST", "/flux", NDJSON, start + "{'title' 1}").problem(400);

        assertThat(client.send("POST", "/flux", NDJSON, start + "{}").pointers())
                .containsExactly("/2/title");
        assertThat(client.send("POST", "/flux", NDJSON, start + "5").pointers()).containsExactly("/2");
        assertThat(malformed.path("line").asInt()).isEqualTo(4);
        assertThat(malformed.path("detail").asString()).startsWith("Malformed JSON at line 4, column 10: ");
    }

    @Test
    void linesMayTogetherExceedTheSizeLimit() {
        String line = "{'title':'" + "é".repeat(500) + "'}\n";

        assertThat(client.send("POST", "/count", NDJSON, line.repeat(2_000))
                        .ok()
                        .asInt())
                .isEqualTo(2_000);
    }

    @Test
    void aLineArrivesBeforeTheBodyEnds() throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), client.port())) {
            socket.setSoTimeout(60_000);
            String request = "POST /first HTTP/1.1\r\nHost: localhost\r\nContent-Type: " + NDJSON
                    + "\r\nContent-Length: 1000\r\n\r\n{\"title\":\"a\"}\n";
            socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));

            assertThat(new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8))
                            .readLine())
                    .isEqualTo("HTTP/1.1 200 OK");
        }
    }
}
