package dev.typer.internal.reference;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.OwnedAttribute;
import dev.typer.internal.collection.OwnedMap;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.MapKeys;
import dev.typer.internal.json.Updates;
import dev.typer.internal.schema.Computed;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.text.Texts;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.TypeFactory;

/** Reads and writes by name and by dotted path. In a collection a step is an id, and in a map a key. */
public final class Paths {
    private Paths() {}

    public static @Nullable Object get(Model model, String path) {
        if (path.indexOf('.') < 0) {
            return step(model, model, path);
        }
        Object at = model;
        for (String name : path.split("\\.", -1)) {
            at = at == null ? null : step(model, at, name);
        }
        return at;
    }

    private static @Nullable Object step(Model root, Object at, String name) {
        if (at instanceof Model model) {
            Schema schema = Nodes.schema(model);
            Computed computed = schema.find(name) == null ? schema.findComputed(name) : null;
            return computed == null ? schema.require(name).get(model) : computed.get(model);
        } else if (at instanceof ModelCollection<?> list) {
            return list.byId(name);
        } else if (at instanceof OwnedMap models) {
            return models.get(models.keys.parse(name, Config.of(models)));
        } else if (at instanceof Map<?, ?> map) {
            return map.get(keyIn(map, name, root));
        } else if (at instanceof List<?> items && Pointers.index(name) >= 0) {
            return Pointers.index(name) < items.size() ? items.get(Pointers.index(name)) : null;
        }
        throw new IllegalArgumentException("A " + at.getClass().getSimpleName() + " has no part " + Texts.quote(name));
    }

    /** The key that a name stands for, in a map of values whose keys may be numbers or enums. */
    private static Object keyIn(Map<?, ?> map, String name, Model root) {
        Object sample = map.isEmpty() ? name : map.keySet().iterator().next();
        if (sample instanceof String) {
            return name;
        }
        JavaType type = TypeFactory.createDefaultInstance()
                .constructType(sample instanceof Enum<?> constant ? constant.getDeclaringClass() : sample.getClass());
        return Objects.requireNonNullElse(new MapKeys(type).parse(name, Config.of(root)), name);
    }

    /** Assigns, and makes the nested models on the way that are null. */
    public static void set(Model root, String path, @Nullable Object value) {
        String[] names = path.split("\\.", -1);
        Transaction.edit(root, transaction -> {
            Object at = root;
            for (int i = 0; i < names.length - 1; i++) {
                if (at instanceof Model model
                        && Nodes.schema(model).find(names[i]) instanceof OwnedAttribute nested
                        && nested.raw(model) == null) {
                    Updates.assign(transaction, model, nested, Map.of(), Mode.LENIENT);
                }
                at = step(root, at, names[i]);
                if (at == null) {
                    throw new IllegalArgumentException(
                            Texts.quote(path) + " leads nowhere at " + Texts.quote(names[i]));
                }
            }
            if (!(at instanceof Model model)) {
                throw new IllegalArgumentException(
                        Texts.quote(path) + " does not end at an attribute; assign the whole value");
            }
            Attribute attribute = Nodes.schema(model).require(names[names.length - 1]);
            Transaction.edit(model, inner -> Updates.assign(inner, model, attribute, value, Mode.LENIENT));
        });
    }
}
