package dev.typer.internal.json;

import dev.typer.internal.cast.Cast;
import dev.typer.internal.cast.Casts;
import dev.typer.internal.cast.Sink;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Transaction;
import java.util.Date;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** Converts between the keys of a map of models and their JSON names. */
public final class MapKeys {
    public final Class<?> type;
    private final Cast cast;

    /** The type must be {@linkplain #supports supported}. */
    public MapKeys(JavaType declared) {
        type = supports(declared) && !declared.isJavaLangObject() ? declared.getRawClass() : String.class;
        cast = Casts.ofKey(type);
    }

    /** A key must be one JSON scalar, and must not change while it is in the map. */
    public static boolean supports(JavaType type) {
        return type.isJavaLangObject()
                || type.isEnumType()
                || (Casts.scalar(type.getRawClass()) != null
                        && !type.isArrayType()
                        && !type.isTypeOrSubTypeOf(Date.class));
    }

    public String name(Object key, Config config) {
        return key instanceof String text
                ? text
                : Sink.tree(config, out -> out.write(cast, key)).asString();
    }

    /** The key that a name stands for; null if it is no key of this type. */
    public @Nullable Object parse(String name, Config config) {
        if (type == String.class) {
            return name;
        }
        Reading quiet = Updates.reading(Transaction.current(), config, Mode.LENIENT, Trees.NODES.stringNode(name), "");
        quiet.refusesUnknownNames = true;
        Object key = quiet.read(cast, null, false);
        return quiet.rejections() == 0 && quiet.errors.isEmpty() ? key : null;
    }
}
