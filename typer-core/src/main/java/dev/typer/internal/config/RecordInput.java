package dev.typer.internal.config;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.tree.Leftovers;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;

/**
 * Says that an input is a record, so that the reader keeps {@link Leftovers} of it. The input must be a tree.
 *
 * @param stored whether an endpoint has it; otherwise it is about to be written, and only its unknown keys are kept
 * @param whole whether the keys that it lacks are gone; a write's reply may be only a part of the record
 * @param replacesDefaults whether the attributes that it lacks count as defaults in an existing model too
 * @param original gives a part of the input as the record has it, for an input that was edited before the reading
 * @param lacking is told of each attribute that the record lacks, and whose default is another on each read
 */
public record RecordInput(
        boolean stored,
        boolean whole,
        boolean replacesDefaults,
        UnaryOperator<JsonNode> original,
        BiConsumer<Model, Attribute> lacking) {
    public static final RecordInput STORED = stored((model, attribute) -> {});
    public static final RecordInput TO_WRITE = new RecordInput(false, true, false, STORED.original, STORED.lacking);

    public static RecordInput stored(BiConsumer<Model, Attribute> lacking) {
        return new RecordInput(true, true, true, UnaryOperator.identity(), lacking);
    }

    /** For a stored record that is read into a model which exists already. */
    public static RecordInput reply(boolean whole, boolean replacesDefaults, UnaryOperator<JsonNode> original) {
        return new RecordInput(true, whole, replacesDefaults, original, STORED.lacking);
    }
}
