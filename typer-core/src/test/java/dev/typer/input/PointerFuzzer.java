package dev.typer.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.internal.text.Pointers;
import java.util.List;
import java.util.Set;
import tools.jackson.core.JsonPointer;

/** A Jazzer target: any text is refused as a pointer, or has the keys that Jackson finds and is rebuilt from them. */
public final class PointerFuzzer {
    private PointerFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, UTF_8);
        assertThat(Pointers.parse(Pointers.child("", text))).containsExactly(text);
        List<String> keys;
        try {
            keys = Pointers.parse(text);
        } catch (IllegalArgumentException refusal) {
            assertThat(!text.startsWith("/") || text.matches("(?s).*~(?![01]).*"))
                    .isTrue();
            return;
        }
        JsonPointer expected = JsonPointer.compile(text);
        String rebuilt = "";
        for (String key : keys) {
            assertThat(key).isEqualTo(expected.getMatchingProperty());
            assertThat(Pointers.index(key)).isIn(-1, expected.getMatchingIndex());
            assertThat(Pointers.isWithin(text, Set.of(rebuilt))).isTrue();
            rebuilt = Pointers.child(rebuilt, key);
            expected = expected.tail();
        }
        assertThat(rebuilt).isEqualTo(text);
    }
}
