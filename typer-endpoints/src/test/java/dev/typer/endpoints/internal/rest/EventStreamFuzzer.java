package dev.typer.endpoints.internal.rest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A Jazzer target: however a stream is cut into chunks, it gives the events of a plain line-by-line reading. */
public final class EventStreamFuzzer {
    private EventStreamFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        List<String> expected = readByLines(input);
        for (int size : new int[] {1, 3, input.length + 1}) {
            assertThat(parse(input, size)).isEqualTo(expected);
        }
    }

    /** Each event as {@code type=data}, with a character for each byte of the data. */
    static List<String> parse(byte[] input, int chunkSize) {
        List<String> events = new ArrayList<>();
        EventStreamParser parser = new EventStreamParser(
                Integer.MAX_VALUE, (type, data) -> events.add(type + "=" + new String(data, ISO_8859_1)), time -> {});
        for (int at = 0; at < input.length; at += chunkSize) {
            parser.feed(Arrays.copyOfRange(input, at, Math.min(input.length, at + chunkSize)));
        }
        return events;
    }

    private static List<String> readByLines(byte[] input) {
        String[] lines = new String(input, ISO_8859_1)
                .replaceFirst("^\u00EF\u00BB\u00BF", "")
                .split("\r\n|\r|\n", -1);
        List<String> events = new ArrayList<>();
        List<String> data = new ArrayList<>();
        String type = "";
        for (String line : Arrays.copyOf(lines, lines.length - 1)) {
            String[] field = line.split(": ?", 2);
            String value = field.length == 2 ? field[1] : "";
            if (line.isEmpty()) {
                if (!type.isEmpty() || !data.isEmpty()) {
                    events.add((type.isEmpty() ? "message" : type) + "=" + String.join("\n", data));
                }
                type = "";
                data.clear();
            } else if (field[0].equals("event")) {
                type = new String(value.getBytes(ISO_8859_1), UTF_8);
            } else if (field[0].equals("data")) {
                data.add(value);
            }
        }
        return events;
    }
}
