package dev.typer.internal.schema;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import dev.typer.Limits;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.Spelling;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.SerializableString;
import tools.jackson.core.io.SerializedString;
import tools.jackson.core.sym.PropertyNameMatcher;
import tools.jackson.core.util.Named;
import tools.jackson.databind.PropertyNamingStrategy;
import tools.jackson.databind.annotation.JsonNaming;

/** A type's JSON names under one naming strategy, prepared for fast matching and writing. */
public final class Layout {
    public final PropertyNameMatcher matcher;

    /** By the matcher's index; null for a key that is known but not read, such as a computed property. */
    public final @Nullable Attribute[] matched;

    /** The saved attributes, in the order to write them. */
    public final Attribute[] written;

    /** By attribute index. */
    public final SerializableString[] names;

    /** In the order of {@link Schema#computed}. */
    public final List<String> computedNames = new ArrayList<>();

    /** Whether the class asks Jackson to pass over unknown keys. */
    public final boolean ignoresUnknown;

    /** What the record layer has worked out about the type. Set on first use, since types may hold each other. */
    public volatile @Nullable Object recordRules;

    final List<String> faults = new ArrayList<>();

    private final Map<String, @Nullable Attribute> byKey = new LinkedHashMap<>();

    Layout(Schema schema, @Nullable PropertyNamingStrategy given) {
        PropertyNamingStrategy naming = ownNaming(schema, given);
        names = new SerializableString[schema.attributes.length];
        for (Attribute attribute : schema.attributes) {
            String name = rename(attribute.name, attribute.spec.jsonName, naming);
            names[attribute.index] = new SerializedString(name);
            Stream.concat(Stream.of(name), attribute.spec.aliases.stream())
                    .forEach(key -> claim(schema, key, attribute));
        }
        for (Computed computed : schema.computed) {
            computedNames.add(rename(computed.name(), computed.jsonName(), naming));
        }
        JsonIgnoreProperties ignored = inherited(schema, JsonIgnoreProperties.class);
        ignoresUnknown = ignored != null && ignored.ignoreUnknown();
        Stream.of(
                        computedNames,
                        schema.subtypes == null ? List.<String>of() : List.of(schema.subtypes.key),
                        schema.steps.isEmpty() ? List.<String>of() : List.of(Schema.STEP_KEY),
                        ignored == null ? List.<String>of() : List.of(ignored.value()))
                .flatMap(List::stream)
                .forEach(key -> byKey.putIfAbsent(key, null));
        matcher = JsonText.factory(Limits.defaults())
                .constructNameMatcher(
                        byKey.keySet().stream().map(Named::fromString).toList(), false);
        matched = byKey.values().toArray(new Attribute[0]);
        written = Arrays.stream(schema.attributes)
                .filter(attribute -> attribute.saved && attribute.equals(byKey.get(name(attribute))))
                .sorted(Comparator.comparing(attribute -> !attribute.spec.implicit))
                .toArray(Attribute[]::new);
    }

    private void claim(Schema schema, String key, Attribute attribute) {
        Attribute holder = byKey.get(key);
        if (holder == null || holder.spec.implicit) {
            byKey.put(key, attribute);
        } else if (!holder.equals(attribute) && !attribute.spec.implicit) {
            faults.add(schema.name + "." + attribute.name + ": has the JSON name \"" + key + "\", as " + holder.name
                    + " does; rename one");
        }
    }

    private static <A extends Annotation> @Nullable A inherited(Schema schema, Class<A> mark) {
        Class<?> at = Subtypes.declarer(schema.javaClass, mark);
        return at == null ? null : at.getAnnotation(mark);
    }

    private @Nullable PropertyNamingStrategy ownNaming(Schema schema, @Nullable PropertyNamingStrategy given) {
        JsonNaming own = inherited(schema, JsonNaming.class);
        try {
            return own == null ? given : own.value().getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            faults.add(schema.name + ": its @JsonNaming strategy cannot be made; give it a public constructor");
            return given;
        }
    }

    private static String rename(String name, @Nullable String explicit, @Nullable PropertyNamingStrategy naming) {
        return explicit != null ? explicit : naming == null ? name : naming.nameForGetterMethod(null, null, name);
    }

    public String name(Attribute attribute) {
        return names[attribute.index].getValue();
    }

    /** The attribute with that JSON name or alias, or null. */
    public @Nullable Attribute find(String key) {
        return byKey.get(key);
    }

    /** The end of a message about an unknown key. It names no attribute that a client cannot see. */
    public String suggest(String key) {
        return Spelling.suggest(
                key,
                Arrays.stream(written)
                        .filter(attribute -> !attribute.spec.secret)
                        .map(this::name)
                        .toList());
    }
}
