package dev.typer.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;

/** A Jazzer target: any text is refused as a date or reads back equal, and an instant agrees with the JDK's. */
public final class DateFuzzer {
    private static final List<String> NAMES = List.of(
            "day",
            "time",
            "offsetTime",
            "local",
            "offset",
            "zoned",
            "year",
            "month",
            "birthday",
            "duration",
            "period",
            "zone");

    private DateFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, UTF_8);
        Fuzzing.cast(NAMES.get(Math.floorMod(text.hashCode(), NAMES.size())), text);
        Object instant = Fuzzing.cast("due", text);
        Instant expected;
        try {
            expected = Instant.parse(text);
        } catch (DateTimeException notIso) {
            return;
        }
        assertThat(instant).isEqualTo(expected);
    }
}
