package dev.typer.internal.schema;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import dev.typer.MalformedJsonException;
import dev.typer.internal.cast.Sink;
import dev.typer.internal.codegen.HolderGenerator;
import dev.typer.internal.config.Config;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.TreeWriter;
import dev.typer.internal.text.Trees;
import dev.typer.internal.tree.Bits;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.type.TypeFactory;

/**
 * The JSON of a value whose getter has annotations such as {@code @JsonFormat}. They are copied onto the one field of a
 * generated class, which the mapper then reads and writes. So each does just what it does on a plain class.
 */
public final class JacksonForm {
    private static final Set<String> SHAPING =
            Set.of("JsonFormat", "JsonSerialize", "JsonDeserialize", "JsonSerializeAs", "JsonDeserializeAs");

    /** Null for text that is JSON itself. */
    private final @Nullable JavaType holder;

    /** Whether the user's own code reads the value. If that refuses, the usual spelling is not tried. */
    private final boolean hasOwnReader;

    /** False if the annotations are only about writing. What they write may be a mask, and so is never stored. */
    final boolean reads;

    private JacksonForm(@Nullable JavaType holder, boolean reads, boolean hasOwnReader) {
        this.reads = reads;
        this.holder = holder;
        this.hasOwnReader = hasOwnReader;
    }

    /** Null if the accessors have no such annotation. */
    static @Nullable JacksonForm of(JavaType type, List<Method> accessors, ModelClass declared) {
        JsonRawValue raw = type.hasRawClass(String.class) ? declared.jackson.take(accessors, JsonRawValue.class) : null;
        if (raw != null && raw.value()) {
            return new JacksonForm(null, true, false);
        }
        Map<Class<?>, Annotation> latest = new LinkedHashMap<>();
        declared.jackson
                .takeAll(accessors, JacksonForm::shapesValue)
                .forEach(mark -> latest.put(mark.annotationType(), mark));
        Class<?> holder = latest.isEmpty() ? null : HolderGenerator.define(declared.type, latest.values());
        if (holder == null) {
            return null;
        }
        TypeFactory types = TypeFactory.createDefaultInstance();
        JavaType boxed = type.isPrimitive()
                ? types.constructType(Bits.box(type.getRawClass(), 0).getClass())
                : type;
        boolean reads =
                !latest.keySet().stream().allMatch(kind -> kind.getSimpleName().startsWith("JsonSerialize"));
        return new JacksonForm(
                types.constructParametricType(holder, boxed), reads, latest.containsKey(JsonDeserialize.class));
    }

    private static boolean shapesValue(Annotation mark) {
        Class<?> kind = mark.annotationType();
        return mark instanceof JsonSetter setter
                ? setter.contentNulls() != Nulls.DEFAULT
                : SHAPING.contains(kind.getSimpleName())
                        && !kind.getName().startsWith("com.fasterxml.jackson.databind");
    }

    /** The value, or the JSON itself for the attribute's cast if that is in the usual spelling. */
    @Nullable
    Object read(JsonNode json, Config config) {
        if (holder == null) {
            return json.isString() ? json : TreeWriter.text(json);
        }
        try {
            Object filled = config.binder.read(
                    Trees.NODES.objectNode().set(HolderGenerator.FIELD, json), holder, !hasOwnReader);
            return field(holder).get(filled);
        } catch (JacksonException refusal) {
            if (hasOwnReader) {
                throw refusal;
            }
            return json;
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    JsonNode write(Object value, Config config) {
        JavaType type = holder;
        if (type == null) {
            return asJson((String) value, config);
        }
        try {
            Object filled = type.getRawClass().getConstructor().newInstance();
            field(type).set(filled, value);
            return Sink.tree(config, out -> config.binder.write(filled, type, out.json))
                    .path(HolderGenerator.FIELD);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Jackson would write any text as it is, and so let a user's text break the document around it. */
    private static JsonNode asJson(String text, Config config) {
        try {
            JsonNode json = JsonText.parse(text, config.limits);
            return json.isString() || json.isNull() ? Trees.NODES.stringNode(text) : json;
        } catch (MalformedJsonException plainText) {
            return Trees.NODES.stringNode(text);
        }
    }

    private static Field field(JavaType holder) throws NoSuchFieldException {
        return holder.getRawClass().getField(HolderGenerator.FIELD);
    }
}
