package dev.typer.spring.internal.startup;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.core.util.JacksonFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.cfg.ConfigFeature;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.cfg.JsonNodeFeature;

/** Warns of each {@code spring.jackson.*} property that is set, and that a model's own attributes do not follow. */
final class JacksonSettings {
    private static final Log LOG = LogFactory.getLog(JacksonSettings.class);
    private static final String PREFIX = "spring.jackson";

    /** These apply to models, or are about what only other classes or other formats have. */
    private static final Pattern APPLIED = patternOf(
            "property-naming-strategy",
            "default-property-inclusion",
            "mapper.default-view-inclusion",
            "mapper.accept-case-insensitive-enums",
            "datatype.enum.(?!(read|write)-enums-using-to-string)",
            "find-and-add-modules",
            "constructor-detector",
            "serialization.fail-on-empty-beans",
            "cbor.",
            "xml.");

    /** The first that matches is taken. */
    private static final List<Alternative> ALTERNATIVES = List.of(
            new Alternative("set typer.zone, or put @JsonFormat(timezone) on the getter", "time-zone"),
            new Alternative(
                    "put @JsonFormat on the getter", "date-format", "locale", "default-leniency", "datatype.datetime."),
            new Alternative(
                    "mark the enum's toString() @JsonValue, or name its constants with @JsonProperty",
                    "datatype.enum."),
            new Alternative("set typer.limits.*", "factory.constraints."),
            new Alternative(
                    "request bodies refuse unknown keys unless the class has @JsonIgnoreProperties(ignoreUnknown = true)"
                            + " or the handler is @Lenient; elsewhere use Options.strict()",
                    "deserialization.fail-on-unknown-properties"),
            new Alternative("put @JsonPropertyOrder(alphabetic = true) on the class", "mapper.sort-"),
            new Alternative("list the other spellings in @JsonAlias", "mapper.accept-case-insensitive-properties"),
            new Alternative(
                    "name a defaultImpl in @JsonTypeInfo",
                    "deserialization.fail-on-invalid-subtype",
                    "mapper.use-base-type"),
            new Alternative(
                    "abstract getters are the attributes; mark another public getter @JsonProperty to write it",
                    "visibility."),
            new Alternative(
                    "it applies where Jackson writes a model, as in your own handlers, but not in ModelController's replies",
                    "serialization.(indent-output|wrap-root-value)",
                    "write.",
                    "json.write."),
            new Alternative(
                    "request bodies and records are read as standard JSON; read other text with the JsonMapper yourself",
                    "read.",
                    "json.read.",
                    "deserialization.unwrap-root-value"),
            new Alternative(
                    "use Jackson's annotations on the getter, or parse(...) and toJson(...) in a @Define method", ""));

    /** A model differs from Jackson's default in these, so setting even the default says that more is expected. */
    private static final Pattern UNLIKE_DEFAULT = patternOf(
            "deserialization.fail-on-unknown-properties",
            "mapper.sort-properties-alphabetically",
            "datatype.enum.write-enums-using-to-string");

    private record Alternative(String advice, Pattern properties) {
        Alternative(String advice, String... properties) {
            this(advice, patternOf(properties));
        }
    }

    private JacksonSettings() {}

    private static Pattern patternOf(String... prefixes) {
        return Pattern.compile(String.join("|", prefixes).replace("-", "").replace(".", ""));
    }

    /** Spring takes a name in any case, with dashes or underscores, and from the environment with dots in their place. */
    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    static void warnOfUnapplied(Environment environment) {
        Map<String, String> given = Binder.get(environment)
                .bind(PREFIX, Bindable.mapOf(String.class, String.class))
                .orElse(Map.of());
        Set<String> defaults = defaults();
        Set<String> seen = new HashSet<>();
        given.forEach((name, value) -> {
            String plain = plain(name);
            boolean isDefault = defaults.contains(plain + plain(value))
                    && !UNLIKE_DEFAULT.matcher(plain).lookingAt();
            if (seen.add(plain) && !isDefault && !APPLIED.matcher(plain).lookingAt()) {
                ALTERNATIVES.stream()
                        .filter(alternative ->
                                alternative.properties.matcher(plain).lookingAt())
                        .limit(1)
                        .forEach(alternative -> LOG.warn(PREFIX + "." + name
                                + " does not apply to a model's own attributes; " + alternative.advice));
            }
        });
    }

    /** The settings that change nothing, each as its plain name and value. */
    private static Set<String> defaults() {
        Set<String> defaults = new HashSet<>(Set.of("usejackson2defaultsfalse"));
        Map.<String, ConfigFeature[]>of(
                        "serialization", SerializationFeature.values(),
                        "deserialization", DeserializationFeature.values())
                .forEach((group, features) -> Arrays.stream(features)
                        .forEach(feature -> defaults.add(plain(group + feature + feature.enabledByDefault()))));
        Map.<String, JacksonFeature[]>of(
                        "datatype.datetime", DateTimeFeature.values(),
                        "datatype.json-node", JsonNodeFeature.values(),
                        "read", StreamReadFeature.values(),
                        "write", StreamWriteFeature.values(),
                        "json.read", JsonReadFeature.values(),
                        "json.write", JsonWriteFeature.values())
                .forEach((group, features) -> Arrays.stream(features)
                        .forEach(feature -> defaults.add(plain(group + feature + feature.enabledByDefault()))));
        Arrays.stream(MapperFeature.values())
                .forEach(feature -> defaults.add(plain("mapper" + feature + feature.enabledByDefault())));
        return defaults;
    }
}
