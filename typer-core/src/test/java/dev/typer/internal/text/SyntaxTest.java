package dev.typer.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.typer.MalformedJsonException;
import dev.typer.Model;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The rarer of Jackson's messages. {@code SavedFilesTest} and {@code LimitsTest} have the common ones. */
class SyntaxTest {
    abstract static class Holder extends Model {
        public abstract Object getAny();
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                arguments("{\"any\":\u0001 1}", "a control character; check the encoding"),
                arguments("1x", "content after the end of the JSON"),
                arguments("{\"any\":-Infinity}", "JSON has no NaN or Infinity"),
                arguments("{\"any\":-x}", "not a valid number"),
                arguments("{\"any\":+1}", "not a valid number"),
                arguments("{\"any\":\"\\u12x4\"}", "not a valid escape; write a backslash as \\\\"),
                arguments("{\"any\":[1,nul]}", "column 11: not a JSON value; put text in double quotes"),
                arguments(
                        "{\"any\":" + "w".repeat(1000) + "}", "column 8: not a JSON value; put text in double quotes"),
                arguments("{\"any\":{\"\\ud83d\":1}}", "a key holds half of a surrogate pair"),
                arguments("{\"any\":{\"" + "k".repeat(200_000) + "\":1}}", "a key is longer than the limit of"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("mistakes")
    void aMistakeIsNamedInTextAndInBytes(String json, String cause) {
        for (Object form : List.of(json, json.getBytes(UTF_8))) {
            assertThatThrownBy(() -> Model.from(Holder.class, form))
                    .isInstanceOf(MalformedJsonException.class)
                    .hasMessageContaining(cause);
        }
    }
}
