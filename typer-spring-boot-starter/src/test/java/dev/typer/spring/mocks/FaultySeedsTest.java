package dev.typer.spring.mocks;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.spring.test.MockEndpoints;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.autoconfigure.json.JsonTest;
import org.springframework.test.context.TestContextManager;

class FaultySeedsTest {
    @JsonTest
    @MockEndpoints(seeds = "mocks/one-user.json")
    static class Misnamed {}

    @JsonTest
    @MockEndpoints(seeds = "users=mocks/absent.json")
    static class Absent {}

    @Test
    void aSeedThatWouldDoNothingIsRefused() {
        assertThatThrownBy(new TestContextManager(Misnamed.class).getTestContext()::getApplicationContext)
                .hasStackTraceContaining("has seeds for [one-user], but the endpoints are [roles, teams, users]");
        assertThatThrownBy(new TestContextManager(Absent.class).getTestContext()::getApplicationContext)
                .hasStackTraceContaining("Cannot seed an endpoint from class path resource [mocks/absent.json]");
    }
}
