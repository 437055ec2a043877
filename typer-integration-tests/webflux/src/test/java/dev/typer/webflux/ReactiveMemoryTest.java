package dev.typer.webflux;

import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

class ReactiveMemoryTest extends OnNetty {
    private static final String LARGE = "{\"title\":\"" + "x".repeat(500_000) + "\"}";

    @Autowired
    MeterRegistry meters;

    private double used() {
        return meters.get("typer.memory.used").tag("budget", "bodies").gauge().value();
    }

    private Socket begin(String path, int length, String body) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), client.port());
        String request =
                "POST %s HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: %d\r\n\r\n%s";
        socket.getOutputStream().write(request.formatted(path, length, body).getBytes(StandardCharsets.UTF_8));
        return socket;
    }

    @Test
    void aBodyCountsUntilItsRequestIsAnsweredOrItsClientLeaves() throws IOException {
        client.post("/one", LARGE).ok();
        client.post("/one", LARGE + "}").problem(400);
        await().until(() -> used() == 0);

        Socket waiting = begin("/never", LARGE.length(), LARGE);
        await().until(() -> used() > LARGE.length());
        waiting.close();

        await().until(() -> used() == 0);
    }

    @Test
    void moreStalledUploadsThanThreadsHoldUpNobody() throws IOException {
        List<Socket> stalled = new ArrayList<>();
        try {
            for (int i = 0; i < 250; i++) {
                stalled.add(begin("/one", LARGE.length(), LARGE.substring(0, 70_000)));
            }

            client.post("/one", LARGE).ok();
            await().until(() -> used() == 0);
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }
}
