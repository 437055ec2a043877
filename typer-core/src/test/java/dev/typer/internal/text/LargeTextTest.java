package dev.typer.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Limits;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;

/** What is done to save memory on large text gives the same results as Jackson's own parser. */
class LargeTextTest {
    private static final List<String> PARTS = List.of(
            "x", "{[,:]} ", "\u00e9", "\u20ac", "\ud83d\ude00", "\\\"", "\\\\", "\\n", "\\ud800", "\\ud83d\\ude00");

    private static byte[] document(Random random) {
        StringBuilder text = new StringBuilder();
        for (int i = random.nextInt(5) == 0 ? 20_000 : random.nextInt(4); i > 0; i--) {
            text.append(PARTS.get(random.nextInt(PARTS.size())));
        }
        return ("{\"a\": [\"" + text + "\", -1.5e3,true, {}, [null,\"\"]],\n\"b\":\"" + text + "\"}").getBytes(UTF_8);
    }

    private static JsonParser parser(byte[] json) {
        return JsonText.factory(Limits.defaults()).createParser(ObjectReadContext.empty(), json);
    }

    @Test
    void stringsReadInPiecesAreTheSameAndTokensAreCountedExactly() {
        Random random = new Random(12);
        for (int round = 0; round < 200; round++) {
            byte[] json = document(random);
            int tokens = 0;
            try (JsonParser usual = parser(json);
                    JsonParser frugal = new FrugalParser(parser(json))) {
                for (JsonToken token = usual.nextToken(); token != null; token = usual.nextToken(), tokens++) {
                    assertThat(frugal.nextToken()).isEqualTo(token);
                    assertThat(frugal.getStringLength()).isEqualTo(usual.getStringLength());
                    assertThat(frugal.getString()).isEqualTo(usual.getString());
                }
            }
            assertThat(Weight.ofText(json).tokens()).isEqualTo(tokens);
        }
    }

    @Test
    void oneWideCharacterDoublesTheWeightOfItsString() {
        for (String start : List.of("\u00e9", "\u20ac")) {
            byte[] json = ('"' + start + "x".repeat(100_000) + '"').getBytes(UTF_8);
            long expected = start.equals("\u20ac") ? 200_000 : 100_000;

            assertThat(Weight.ofText(json).total()).isBetween(expected, expected + 100);
            assertThat(Weight.of(JsonText.parse(json, null, Limits.defaults()))).isBetween(expected, expected + 100);
        }
    }
}
