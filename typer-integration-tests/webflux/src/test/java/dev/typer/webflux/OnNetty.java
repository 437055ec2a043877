package dev.typer.webflux;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;

/** Runs a test against the application on Reactor Netty. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
abstract class OnNetty {
    DeskClient client;

    @BeforeEach
    void connect(@LocalServerPort int port) {
        client = new DeskClient(port);
        DeskApplication.BLOCKED_LOOPS.clear();
    }

    @AfterEach
    void nothingWasValidatedOnTheEventLoop() {
        assertThat(DeskApplication.BLOCKED_LOOPS).isEmpty();
    }
}
