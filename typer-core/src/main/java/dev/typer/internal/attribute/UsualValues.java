package dev.typer.internal.attribute;

import dev.typer.Model;
import dev.typer.internal.cast.BooleanCast;
import dev.typer.internal.cast.Cast;
import dev.typer.internal.cast.FloatingCast;
import dev.typer.internal.cast.InstantCast;
import dev.typer.internal.cast.StringCast;
import dev.typer.internal.cast.WholeCast;
import dev.typer.internal.tree.Nodes;
import tools.jackson.core.JsonParser;

/**
 * Takes the scalars that most JSON consists of, where they can have no fault and change nothing that anyone has seen.
 * It tells casts apart by their class, because at this size a virtual call costs as much as the work.
 */
public final class UsualValues {
    private UsualValues() {}

    /** Returns false, with nothing done, if the value at hand needs {@link Attribute#read}. */
    public static boolean read(JsonParser parser, Model model, Attribute attribute, boolean unborn) {
        if (!(attribute instanceof ValueAttribute value) || !attribute.plain || Nodes.hasTypeErrorsOrLeftovers(model)) {
            return false;
        }
        return attribute instanceof PrimitiveAttribute
                ? readBits(parser, model, attribute.index, value.cast, unborn)
                : readObject(parser, model, attribute.index, value.cast, unborn);
    }

    private static boolean readBits(JsonParser parser, Model model, int index, Cast cast, boolean unborn) {
        long bits;
        if (cast instanceof BooleanCast flag && flag.isPlain(parser)) {
            bits = flag.readBits(parser);
        } else if (cast instanceof WholeCast whole && whole.isPlain(parser)) {
            bits = whole.readBits(parser);
        } else if (cast instanceof FloatingCast real && real.isPlain(parser)) {
            bits = real.readBits(parser);
        } else {
            return false;
        }
        if (unborn) {
            Nodes.putBits(model, index, bits);
        }
        return unborn || Nodes.getBits(model, index) == bits;
    }

    private static boolean readObject(JsonParser parser, Model model, int index, Cast cast, boolean unborn) {
        Object current = unborn ? null : Nodes.get(model, index);
        Object usual;
        if (cast instanceof StringCast text) {
            usual = text.readUsual(parser, current);
        } else if (cast instanceof WholeCast whole) {
            usual = whole.readUsual(parser, current);
        } else {
            usual = cast instanceof InstantCast instant ? instant.readUsual(parser, current) : null;
        }
        if (usual != null && unborn) {
            Nodes.put(model, index, usual);
        }
        return usual != null && (unborn || usual == current);
    }
}
