package dev.typer.internal.tree;

import dev.typer.Model;
import dev.typer.internal.text.Trees;
import org.jspecify.annotations.Nullable;

/**
 * One key of a {@link MapNode}, and its model.
 *
 * @param spelling the name that the record has for the key, if Typer would write another
 * @param place rises with the order of the entries
 */
public record MapEntry(Object key, Model model, @Nullable String spelling, int place) {
    /** An entry that is in no map yet. */
    public MapEntry(Object key, Model model) {
        this(key, model, null, 0);
    }

    /** What the map files the entry under. Unlike the JSON name, it does not depend on any settings. */
    public String indexKey() {
        return Trees.key(key);
    }

    public MapEntry at(int newPlace) {
        return new MapEntry(key, model, spelling, newPlace);
    }
}
