package dev.typer.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;

/** A Jazzer target: any text is refused as a number, or is the same number in each type that takes it. */
public final class NumberFuzzer {
    private NumberFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, UTF_8);
        BigDecimal decimal = (BigDecimal) Fuzzing.cast("decimal", text);
        Fuzzing.cast("single", text);
        Object ratio = Fuzzing.cast("boxedRatio", text);
        if (ratio != null) {
            assertThat((double) ratio + 0.0).isEqualTo(decimal.doubleValue() + 0.0);
        }
        for (String name : List.of("boxed", "serial", "huge")) {
            Object whole = Fuzzing.cast(name, text);
            if (whole != null) {
                assertThat(new BigDecimal(whole.toString())).isEqualByComparingTo(decimal);
            }
        }
    }
}
