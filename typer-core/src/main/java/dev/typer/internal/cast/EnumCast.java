package dev.typer.internal.cast;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.typer.internal.text.Texts;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;

final class EnumCast implements Cast {
    private final Class<?> type;
    private final List<String> names = new ArrayList<>();
    private final Map<String, Object> byName = new HashMap<>();
    private final Map<String, Object> byLowerCase = new HashMap<>();

    private EnumCast(Class<?> type) {
        this.type = type;
        Map<String, Field> fields = new HashMap<>();
        Arrays.stream(type.getDeclaredFields()).forEach(field -> fields.put(field.getName(), field));
        for (Object constant : type.getEnumConstants()) {
            Field field = Objects.requireNonNull(fields.get(((Enum<?>) constant).name()));
            JsonProperty renamed = field.getAnnotation(JsonProperty.class);
            JsonAlias aliases = field.getAnnotation(JsonAlias.class);
            String name = renamed == null || renamed.value().isEmpty() ? field.getName() : renamed.value();
            names.add(name);
            accept(name, constant);
            for (String alias : aliases == null ? new String[0] : aliases.value()) {
                accept(alias, constant);
            }
        }
        // The keys of a map given in code arrive under their Java names.
        for (Object constant : type.getEnumConstants()) {
            byName.putIfAbsent(((Enum<?>) constant).name(), constant);
        }
    }

    /** Null for an enum that gives Jackson a form of its own. */
    static @Nullable Cast of(Class<?> type) {
        boolean custom = Stream.<AnnotatedElement[]>of(
                        type.getDeclaredMethods(), type.getDeclaredFields(), new AnnotatedElement[] {type})
                .flatMap(Arrays::stream)
                .anyMatch(member -> Stream.of(
                                JsonValue.class,
                                JsonCreator.class,
                                JsonFormat.class,
                                JsonSerialize.class,
                                JsonDeserialize.class)
                        .anyMatch(member::isAnnotationPresent));
        return custom ? null : new EnumCast(type);
    }

    private void accept(String name, Object constant) {
        byName.put(name, constant);
        byLowerCase.putIfAbsent(name.toLowerCase(Locale.ROOT), constant);
    }

    @Override
    public Object read(Source in, @Nullable Object current) {
        if (in.parser.currentToken() != JsonToken.VALUE_STRING) {
            return blank(in);
        }
        String text = in.parser.getString();
        Object constant = byName.get(text);
        if (constant == null) {
            text = Texts.strip(text);
            constant = byName.getOrDefault(text, byLowerCase.get(text.toLowerCase(Locale.ROOT)));
        }
        return constant != null ? constant : text.isEmpty() ? BLANK : blank(in);
    }

    @Override
    public Object blank(Source in) {
        return in.expected("one of " + String.join(", ", names));
    }

    @Override
    public void write(Object value, Sink out) {
        out.json.writeString(nameOf(value));
    }

    @SuppressWarnings("EnumOrdinal")
    String nameOf(Object constant) {
        return names.get(((Enum<?>) constant).ordinal());
    }

    @Override
    public boolean fits(Object value) {
        return type.isInstance(value);
    }
}
