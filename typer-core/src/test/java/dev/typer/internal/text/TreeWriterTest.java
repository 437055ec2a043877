package dev.typer.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class TreeWriterTest {
    @Test
    void writesEveryKindOfNodeAsJacksonDoes() {
        ObjectNode tree = Trees.NODES.objectNode().put("a\"\n", "\u001f é 😀").putNull("null");
        tree.putArray("numbers")
                .add((short) 1)
                .add(2)
                .add(Long.MIN_VALUE)
                .add(BigInteger.TEN.pow(30))
                .add(0.1f)
                .add(1e21)
                .add(-0.0)
                .add(Double.NaN)
                .add(Float.POSITIVE_INFINITY)
                .add(new BigDecimal("1.50"))
                .add(new BigDecimal("1e3"));
        tree.putArray("others")
                .add(true)
                .add(new byte[] {1, 2})
                .addPOJO(List.of(1))
                .add(Trees.NODES.missingNode());
        String expected = JsonMapper.shared().writeValueAsString(tree);

        assertThat(TreeWriter.text(tree)).isEqualTo(expected);
        assertThat(TreeWriter.utf8(tree)).isEqualTo(expected.getBytes(UTF_8));
    }

    @Test
    void escapesHalfAPairAndKeepsAWholeOneWhereverAPieceEnds() {
        for (String start : List.of("", "x")) {
            String pairs = start + "😀".repeat(10_000);
            JsonNode tree = Trees.NODES.stringNode(pairs + "\ud83d");
            String expected = '"' + pairs + "\\ud83d\"";

            assertThat(TreeWriter.text(tree)).isEqualTo(expected);
            assertThat(TreeWriter.utf8(tree)).isEqualTo(expected.getBytes(UTF_8));
        }
    }

    @Test
    void indentsAsStoredFilesAre() {
        JsonNode tree = JsonMapper.shared().readTree("{\"a\":[1,{}],\"b\":[]}");

        assertThat(TreeWriter.indentedUtf8(tree, size -> {}).drainToArray())
                .asString(UTF_8)
                .isEqualTo("{\n  \"a\": [\n    1,\n    {}\n  ],\n  \"b\": []\n}\n");
    }

    @Test
    void theSizeCheckSeesTheLastByte() {
        assertThatThrownBy(() -> TreeWriter.indentedUtf8(Trees.NODES.objectNode(), size -> {
                    if (size > "{}".length()) {
                        throw new IllegalStateException(size + " bytes");
                    }
                }))
                .hasMessage("3 bytes");
    }
}
