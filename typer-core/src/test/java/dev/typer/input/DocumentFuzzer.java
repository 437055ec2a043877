package dev.typer.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.MalformedJsonException;
import dev.typer.Model;
import dev.typer.ValidationException;
import dev.typer.schema.ModelType;

/** A Jazzer target: any bytes are refused with nothing changed, or give a model whose JSON reads back the same. */
public final class DocumentFuzzer {
    private static final String START = "{\"child\":{},\"items\":[{\"id\":1},{\"id\":\"a\",\"any\":[1]}]}";

    private DocumentFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        check(Model.create(Sample.class, Fuzzing.QUIET), input);
        check(Model.from(Tree.class, START, Fuzzing.QUIET), input);
    }

    private static void check(Model model, byte[] input) {
        String before = model.toJson();
        try {
            model.update(input);
        } catch (MalformedJsonException | ValidationException refusal) {
            assertThat(refusal.getMessage()).doesNotContain("\n", "\r");
            assertThat(model.toJson()).isEqualTo(before);
            if (refusal instanceof MalformedJsonException malformed) {
                assertThat(malformed.line()).isPositive();
            }
            return;
        }
        if (model.isValid()) {
            assertThat(ModelType.of(model)
                            .from(model.toJsonBytes(), Fuzzing.QUIET)
                            .toJson())
                    .isEqualTo(model.toJson());
        }
    }
}
