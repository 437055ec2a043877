package dev.typer.endpoints.internal.rest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpHeaders;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A Jazzer target: any {@code Retry-After} and {@code Date}, on two lines, give a pause that can be slept. */
public final class RetryAfterFuzzer {
    private RetryAfterFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String[] lines = new String(input, ISO_8859_1).split("\n", 2);
        assertThat(pause(lines[0], lines.length == 2 ? lines[1] : "").toMillis())
                .isNotNegative();
    }

    static Duration pause(String retryAfter, String date) {
        Map<String, List<String>> headers = Map.of("Retry-After", List.of(retryAfter), "Date", List.of(date));
        return RetryAfter.of(HttpHeaders.of(headers, (name, value) -> true));
    }
}
