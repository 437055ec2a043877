package dev.typer.value;

import static dev.typer.model.Fixtures.json;

import dev.typer.Model;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model with one attribute, whose type a subclass names. */
public abstract class Box<T> extends Model {
    public abstract T getValue();

    public abstract void setValue(T value);

    static Type valueType(Class<?> box) {
        return ((ParameterizedType) box.getGenericSuperclass()).getActualTypeArguments()[0];
    }

    /** The document in which the attribute has that JSON, which may be written with single quotes. */
    static String holding(String value) {
        return json("{'value':" + value + "}");
    }

    /** Collects the value of each change event from now on. */
    List<@Nullable Object> changes() {
        List<@Nullable Object> values = new ArrayList<>();
        onChange("value", (now, before) -> values.add(now));
        return values;
    }
}
