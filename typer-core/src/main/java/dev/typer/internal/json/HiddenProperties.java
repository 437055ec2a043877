package dev.typer.internal.json;

import dev.typer.Model;
import dev.typer.internal.cast.Cast;
import dev.typer.internal.cast.Sink;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A record or another class is replaced whole, so an input in a view would erase the properties that the view hides. */
public final class HiddenProperties {
    private HiddenProperties() {}

    /** The value that was read, with the hidden properties of the former one. */
    public static @Nullable Object restore(Reading in, Model model, Cast cast, Object former, Object read) {
        Config whole = Config.of(model);
        Config inView = Mode.LENIENT.with(mode -> mode.view = in.mode.view).config(model);
        JsonNode all = Sink.tree(whole, out -> out.write(cast, former));
        JsonNode shown = Sink.tree(inView, out -> out.write(cast, former));
        if (all.equals(shown)) {
            return read;
        }
        JsonNode json = Sink.tree(whole, out -> out.write(cast, read));
        copyHidden(all, shown, json);
        return Updates.reading(in.transaction, whole, Mode.LENIENT, json, "").read(cast, former, true);
    }

    private static void copyHidden(JsonNode all, JsonNode shown, JsonNode target) {
        if (target instanceof ObjectNode object) {
            all.forEachEntry((key, value) -> {
                if (shown.has(key)) {
                    copyHidden(value, shown.get(key), object.path(key));
                } else {
                    object.set(key, value);
                }
            });
        } else if (target.isArray() && target.size() == all.size()) {
            for (int i = 0; i < target.size(); i++) {
                copyHidden(all.path(i), shown.path(i), target.get(i));
            }
        }
    }
}
