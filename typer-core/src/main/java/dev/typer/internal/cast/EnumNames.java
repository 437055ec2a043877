package dev.typer.internal.cast;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.typer.internal.text.Texts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/** The JSON that stands for each constant of an enum, and the other names that are read for it. */
final class EnumNames {
    final EnumAnnotations annotations;
    final boolean hasOwnReader;
    final AtomicBoolean warnedOfFormerSpelling = new AtomicBoolean();

    /** The constant that an unknown name stands for, or null. */
    final @Nullable Object fallback;

    private final List<Enum<?>> constants;
    private final List<JsonNode> written = new ArrayList<>();
    private final Map<String, Object> byName = new HashMap<>();
    private final Map<String, Object> byLowerCase = new HashMap<>();
    private final boolean ignoresCase;
    private final boolean readsToString;

    /** @param speller gives the JSON of a constant; null for its declared name */
    EnumNames(Class<?> type, EnumAnnotations annotations, @Nullable Function<Enum<?>, JsonNode> speller) {
        this.annotations = annotations;
        constants = Arrays.asList((Enum<?>[]) type.getEnumConstants());
        hasOwnReader = annotations.hasOwnReader();
        readsToString = !annotations.hasOwnForm();
        // For an enum that has a form of its own, the mapper decides on the case.
        ignoresCase = Objects.requireNonNullElse(
                annotations.feature(JsonFormat.Feature.ACCEPT_CASE_INSENSITIVE_VALUES), !annotations.declaresOwnForm());
        for (Enum<?> constant : constants) {
            JsonNode json = speller == null ? StringNode.valueOf(declaredName(constant)) : speller.apply(constant);
            written.add(json);
            accept(textOf(json), constant);
        }
        for (Enum<?> constant : constants) {
            accept(declaredName(constant), constant);
            JsonAlias aliases = annotations.on(constant, JsonAlias.class);
            for (String alias : aliases == null ? new String[0] : aliases.value()) {
                accept(alias, constant);
            }
        }
        // The keys of a map given in code arrive under their Java names.
        constants.forEach(constant -> byName.putIfAbsent(constant.name(), constant));
        boolean refused = Boolean.FALSE.equals(
                annotations.feature(JsonFormat.Feature.READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE));
        fallback = constants.stream()
                .filter(constant -> !refused && annotations.on(constant, JsonEnumDefaultValue.class) != null)
                .findFirst()
                .orElse(null);
    }

    private String declaredName(Enum<?> constant) {
        JsonProperty renamed = annotations.on(constant, JsonProperty.class);
        return renamed == null || renamed.value().isEmpty() ? constant.name() : renamed.value();
    }

    private void accept(String name, Object constant) {
        byName.putIfAbsent(name, constant);
        byLowerCase.putIfAbsent(name.toLowerCase(Locale.ROOT), constant);
    }

    /** A number and its text are one name, because the key of a map and a URL's parameter are always text. */
    static String textOf(JsonNode json) {
        return json.isString() ? json.stringValue() : json.toString();
    }

    /** Null for an unknown name. */
    @Nullable
    Object find(String name) {
        Object constant = byName.get(name);
        if (constant != null) {
            return constant;
        }
        String bare = Texts.strip(name);
        constant = byName.getOrDefault(bare, ignoresCase ? byLowerCase.get(bare.toLowerCase(Locale.ROOT)) : null);
        return constant == null && readsToString && !bare.isEmpty() ? byToString(bare) : constant;
    }

    /** Jackson 3 writes this form by default. It is asked for late, since it may depend on a locale or a context. */
    private @Nullable Object byToString(String text) {
        return constants.stream()
                .filter(constant -> text.equals(constant.toString()))
                .findFirst()
                .orElse(null);
    }

    @SuppressWarnings("EnumOrdinal")
    JsonNode jsonOf(Object constant) {
        return written.get(((Enum<?>) constant).ordinal());
    }

    boolean hasNumbers() {
        return written.stream().anyMatch(JsonNode::isNumber);
    }

    /** The end of a message about a value that is none of these. */
    String expectation() {
        return "one of "
                + String.join(", ", written.stream().map(EnumNames::textOf).toList());
    }
}
