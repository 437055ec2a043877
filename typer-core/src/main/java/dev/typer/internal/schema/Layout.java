package dev.typer.internal.schema;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import dev.typer.Limits;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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

    /** The saved attributes that have a key, in the order to write them. */
    public final Attribute[] written;

    /** By attribute index. */
    public final SerializableString[] names;

    /** The computed properties whose key nothing else has. */
    public final List<ComputedKey> computed = new ArrayList<>();

    /** The attribute that is written as the type key, if there is one. */
    public final @Nullable Attribute typeAttribute;

    /** Whether the class asks Jackson to pass over unknown keys. */
    public final boolean ignoresUnknown;

    /** Whether an attribute has {@code @JsonInclude}. */
    public final boolean declaresInclusion;

    /** What the record layer has worked out about the type. Set on first use, since types may hold each other. */
    public volatile @Nullable Object recordRules;

    final List<String> faults = new ArrayList<>();
    private final Map<String, @Nullable Attribute> byKey = new LinkedHashMap<>();
    private final Map<String, String> typeKeys;
    private final List<List<String>> aliases;

    /** A computed property, and its JSON name. */
    public record ComputedKey(String name, Computed property) {}

    Layout(Schema schema, @Nullable PropertyNamingStrategy given) {
        Class<?> declarer = Subtypes.declarer(schema.javaClass, JsonNaming.class);
        PropertyNamingStrategy direct =
                naming(schema, declarer == null ? null : declarer.getAnnotation(JsonNaming.class), given);
        PropertyNamingStrategy naming = declarer == null
                ? naming(schema, JacksonAnnotations.inherited(schema.javaClass, JsonNaming.class), given)
                : direct;
        typeKeys = schema.subtypes == null ? Map.of() : schema.subtypes.ownKeys;
        names = new SerializableString[schema.attributes.length];
        List<Attribute> keyed = Arrays.stream(schema.attributes)
                .filter(each -> !each.spec.holdsExtraKeys)
                .toList();
        for (Attribute attribute : schema.attributes) {
            names[attribute.index] = new SerializedString(rename(attribute.name, attribute.spec.jsonName, direct));
        }
        for (Attribute attribute : keyed) {
            claim(schema, name(attribute), attribute);
            attribute.spec.aliases.stream()
                    .filter(alias -> !typeKeys.containsKey(alias))
                    .forEach(key -> claim(schema, key, attribute));
        }
        keyed.forEach(attribute -> applyFurtherName(schema, attribute, naming));
        keyed.forEach(attribute -> Stream.concat(
                        attribute.spec.furtherAliases.stream(),
                        attribute.spec.implicitAliases.stream().map(alias -> rename(alias, null, naming)))
                .filter(alias -> !isReserved(alias))
                .forEach(alias -> byKey.put(alias, attribute)));
        aliases = Arrays.stream(schema.attributes).map(this::findAliases).toList();
        List<String> computedNames = nameComputed(schema, naming);
        JsonIgnoreProperties ignored = JacksonAnnotations.inherited(schema.javaClass, JsonIgnoreProperties.class);
        ignoresUnknown = ignored != null && ignored.ignoreUnknown();
        Stream.of(
                        computedNames,
                        typeKeys.keySet(),
                        schema.subtypes == null ? List.<String>of() : List.of(schema.subtypes.key),
                        schema.steps.isEmpty() ? List.<String>of() : List.of(Schema.STEP_KEY),
                        ignored == null ? List.<String>of() : List.of(ignored.value()))
                .flatMap(Collection::stream)
                .forEach(key -> byKey.putIfAbsent(key, null));
        matcher = JsonText.factory(Limits.defaults())
                .constructNameMatcher(
                        byKey.keySet().stream().map(Named::fromString).toList(), false);
        matched = byKey.values().toArray(new Attribute[0]);
        written = keyed.stream()
                .filter(attribute -> attribute.saved && attribute.equals(byKey.get(name(attribute))))
                .sorted(order(JacksonAnnotations.inherited(schema.javaClass, JsonPropertyOrder.class)))
                .toArray(Attribute[]::new);
        Attribute named = schema.subtypes == null ? null : byKey.get(schema.subtypes.key);
        typeAttribute = named != null && named.saved ? named : null;
        declaresInclusion = keyed.stream().anyMatch(each -> each.spec.inclusion != JsonInclude.Include.USE_DEFAULTS);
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

    /** The former name stays an alias. An endpoint goes by the keys of the id and the version alone, so those are kept. */
    private void applyFurtherName(Schema schema, Attribute attribute, @Nullable PropertyNamingStrategy naming) {
        Spec spec = attribute.spec;
        String name = rename(attribute.name, spec.jsonName == null ? spec.furtherName : spec.jsonName, naming);
        if (name.equals(name(attribute)) || spec.implicit) {
            return;
        }
        Attribute holder = byKey.putIfAbsent(name, attribute);
        if (spec.id || spec.version || (holder != null && holder != attribute)) {
            DefinitionWarnings.warn(
                    schema.javaClass,
                    "." + attribute.name,
                    "is still written as \"" + name(attribute)
                            + "\", since stored records rely on that; to write it as \"" + name
                            + "\", put @JsonProperty on its getter");
        } else {
            names[attribute.index] = new SerializedString(name);
        }
    }

    private List<String> findAliases(Attribute attribute) {
        return byKey.keySet().stream()
                .filter(key -> byKey.get(key) == attribute && !key.equals(name(attribute)))
                .toList();
    }

    /** Returns the names of all of them, also of those that would repeat a key and so are never written. */
    private List<String> nameComputed(Schema schema, @Nullable PropertyNamingStrategy naming) {
        List<String> all = new ArrayList<>();
        for (Computed property : schema.computed) {
            String name = rename(property.name(), property.jsonName(), naming);
            Attribute holder = byKey.get(name);
            boolean repeats = typeKeys.containsKey(name)
                    || (holder != null
                            && holder.saved
                            && !holder.spec.implicit
                            && !holder.spec.secret
                            && name.equals(name(holder)));
            if (!repeats) {
                computed.add(new ComputedKey(name, property));
            }
            all.add(name);
        }
        return all;
    }

    private Comparator<Attribute> order(@Nullable JsonPropertyOrder declared) {
        List<String> first = declared == null ? List.of() : List.of(declared.value());
        boolean alphabetic = declared != null && declared.alphabetic();
        return Comparator.<Attribute>comparingInt(attribute -> IntStream.range(0, first.size())
                        .filter(i -> attribute.spec.hasName(first.get(i))
                                || first.get(i).equals(name(attribute)))
                        .max()
                        .orElse(first.size()))
                .thenComparingInt(attribute -> attribute.spec.jsonIndex)
                .thenComparing(attribute -> alphabetic ? name(attribute) : "")
                .thenComparing(attribute -> !attribute.spec.implicit);
    }

    private @Nullable PropertyNamingStrategy naming(
            Schema schema, @Nullable JsonNaming own, @Nullable PropertyNamingStrategy given) {
        try {
            if (own != null && own.value() == PropertyNamingStrategy.class) {
                // With no strategy, the annotation asks for the Java names.
                return null;
            }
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

    /** The other keys that an attribute is read from. */
    public List<String> aliases(Attribute attribute) {
        return aliases.get(attribute.index);
    }

    /** The attribute with that JSON name or alias, or null. */
    public @Nullable Attribute find(String key) {
        return byKey.get(key);
    }

    /** Whether a key means something to the type or to Typer, and so cannot be one of the {@link ExtraKeys}. */
    public boolean isReserved(String key) {
        return byKey.containsKey(key) || typeKeys.containsKey(key) || key.equals(Schema.STEP_KEY);
    }

    /** The type's name, if an attribute has a type key as its name or as an alias; otherwise null. */
    public @Nullable String typeNameIn(Attribute attribute) {
        String name = typeKeys.get(name(attribute));
        for (int i = 0; name == null && i < attribute.spec.aliases.size(); i++) {
            name = typeKeys.get(attribute.spec.aliases.get(i));
        }
        return name;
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
