package dev.typer.internal.cast;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonKey;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.typer.internal.config.Config;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.EnumNamingStrategy;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.annotation.EnumNaming;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.type.TypeFactory;

/**
 * An enum, as a value or as the key of a map. It is written by its declared name, with no mapper, unless an annotation or
 * a setting of the mapper changes its spelling; then Jackson writes it. The declared name is read in either case.
 */
final class EnumCast implements Cast {
    private static final ClassValue<EnumCast> ALL = new ClassValue<>() {
        @Override
        protected EnumCast computeValue(Class<?> type) {
            EnumNames declared = new EnumNames(type, new EnumAnnotations(type, null), null);
            return new EnumCast(
                    TypeFactory.createDefaultInstance().constructType(type),
                    declared,
                    new AtomicBoolean(),
                    Place.MODEL,
                    false);
        }
    };

    private enum Place {
        MODEL,
        /** Inside a container that Jackson writes. */
        BOUND_CONTAINER,
        /** Routes and references name a record by its id's declared name, so no setting respells that. */
        ID
    }

    /** All that a mapper's settings say about the spelling of one enum. */
    private record MapperRules(
            @Nullable EnumNamingStrategy naming,
            @Nullable Class<?> mixIn,
            boolean lowerCase,
            boolean byIndex,
            boolean byToString) {}

    private final JavaType type;
    private final EnumNames declared;
    private final AtomicBoolean warned;
    private final boolean alwaysByJackson;
    private final Place place;
    private final boolean scalar;

    /** Null unless this is the cast of a key. */
    private final @Nullable BoundKeyCast keys;

    private final Map<MapperRules, EnumNames> respelled = new ConcurrentHashMap<>(2);

    private EnumCast(JavaType type, EnumNames declared, AtomicBoolean warned, Place place, boolean key) {
        this.place = place;
        this.type = type;
        this.declared = declared;
        this.warned = warned;
        EnumAnnotations marks = declared.annotations;
        scalar = !marks.declaresOwnForm();
        boolean respells = marks.hasOwnForm() || marks.has(EnumNaming.class) || (key && marks.has(JsonKey.class));
        alwaysByJackson = place == Place.ID ? !scalar : respells || place == Place.BOUND_CONTAINER;
        keys = key ? new BoundKeyCast(type, new BoundCast(type)) : null;
    }

    static EnumCast of(Class<?> type) {
        return ALL.get(type);
    }

    /** Logs the annotations that have no effect, the first time that a model uses the enum. */
    EnumCast checked() {
        if (!warned.getAndSet(true)) {
            declared.annotations.warnings().forEach(Config::warn);
        }
        return this;
    }

    EnumCast asKey() {
        return new EnumCast(type, declared, warned, place, true);
    }

    EnumCast inBoundContainer() {
        return new EnumCast(type, declared, warned, Place.BOUND_CONTAINER, false);
    }

    EnumCast asId() {
        return new EnumCast(type, declared, warned, Place.ID, false);
    }

    /** False if the enum's own annotations may make it anything, even an object. */
    boolean isScalar() {
        return scalar;
    }

    private boolean isSpelledByJackson(Config config) {
        if (alwaysByJackson || place == Place.ID) {
            return alwaysByJackson;
        }
        MapperConfig<?> mapper = config.binder.mapperConfig();
        return mapper != null
                && (mapper.getEnumNamingStrategy() != null
                        || mapper.isEnabled(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
                        || mapper.isEnabled(indexFeature())
                        || mapper.findMixInClassFor(type.getRawClass()) != null);
    }

    private EnumFeature indexFeature() {
        return keys == null ? EnumFeature.WRITE_ENUMS_USING_INDEX : EnumFeature.WRITE_ENUM_KEYS_USING_INDEX;
    }

    EnumNames names(Config config) {
        if (!isSpelledByJackson(config)) {
            return declared;
        }
        MapperConfig<?> mapper = config.binder.mapperConfig();
        MapperRules rules = mapper == null
                ? new MapperRules(null, null, false, false, true)
                : new MapperRules(
                        mapper.getEnumNamingStrategy(),
                        mapper.findMixInClassFor(type.getRawClass()),
                        mapper.isEnabled(EnumFeature.WRITE_ENUMS_TO_LOWERCASE),
                        mapper.isEnabled(indexFeature()),
                        mapper.isEnabled(EnumFeature.WRITE_ENUMS_USING_TO_STRING));
        EnumNames known = respelled.get(rules);
        if (known == null) {
            known = new EnumNames(
                    type.getRawClass(),
                    new EnumAnnotations(type.getRawClass(), rules.mixIn),
                    constant -> spell(constant, config));
            respelled.put(rules, known);
        }
        return known;
    }

    @Nullable
    JsonNode formerSpelling(JsonNode json, Config config) {
        EnumNames names = names(config);
        Object constant = scalar && names != declared && !json.isNull() ? names.find(EnumNames.textOf(json)) : null;
        return constant == null || declared.jsonOf(constant).equals(json) ? null : declared.jsonOf(constant);
    }

    private JsonNode spell(Enum<?> constant, Config config) {
        try {
            return Sink.tree(config, out -> write(constant, out));
        } catch (JacksonException neverMeantToBeWritten) {
            return Trees.NODES.stringNode(constant.name());
        }
    }

    @Override
    public Object read(Source in, @Nullable Object current) {
        EnumNames names = names(in.config);
        if (names == declared && in.parser.currentToken() == JsonToken.VALUE_STRING) {
            Object constant = declared.find(in.parser.getString());
            if (constant != null) {
                return constant;
            }
        }
        String shown = in.shown();
        JsonNode json = in.json();
        boolean named = json.isString() || names != declared;
        Object found = names.hasOwnReader ? bind(in, json) : null;
        if (found == null && named) {
            found = names.find(EnumNames.textOf(json));
        }
        if (found == null && !names.hasOwnReader && asksJackson(names, json, in.config)) {
            found = bind(in, json);
        }
        if (found != null && found != BLANK && !(refusesUnknown(in) && isGuess(found, names, json))) {
            warnIfFormerSpelling(in, found, json, names);
            return found;
        } else if (json.isString() && Texts.strip(json.stringValue()).isEmpty()) {
            return BLANK;
        }
        boolean isName = json.isString() || (json.isNumber() && names.hasNumbers()) || found == BLANK;
        Object standIn = isName && !refusesUnknown(in) ? unknown(names, found == BLANK, in.config) : null;
        return standIn != null ? standIn : in.reject("", shown + " is not " + names.expectation());
    }

    private boolean refusesUnknown(Source in) {
        return in.refusesUnknownNames || place == Place.ID;
    }

    /** Sorts and unique values compare stored JSON, so they misplace a record from before an annotation or a setting was applied. */
    private void warnIfFormerSpelling(Source in, Object constant, JsonNode json, EnumNames names) {
        if (in.isStored()
                && !in.secret
                && json.equals(declared.jsonOf(constant))
                && !json.equals(names.jsonOf(constant))
                && !names.warnedOfFormerSpelling.getAndSet(true)) {
            Config.warn("A record has " + json + " for the enum "
                    + type.getRawClass().getSimpleName()
                    + ", which is now written as " + names.jsonOf(constant) + ". It is read, but sorts and unique"
                    + " values compare the stored spelling; rewrite such records with a migration step");
        }
    }

    /** Whether Jackson gave the default constant only because it does not know the name. */
    private static boolean isGuess(Object found, EnumNames names, JsonNode json) {
        return found.equals(names.fallback) && !found.equals(names.find(EnumNames.textOf(json)));
    }

    /** Jackson takes any small number for an ordinal, which is a wrong constant where the enum has values of its own. */
    private boolean asksJackson(EnumNames names, JsonNode json, Config config) {
        boolean number = json.isNumber()
                || (json.isString() && Numbers.parse(Texts.strip(json.stringValue()), config.limits) != null);
        if (!number) {
            return names != declared;
        } else if (keys != null) {
            return isEnabled(EnumFeature.READ_ENUM_KEYS_USING_INDEX, config);
        }
        return !names.annotations.has(JsonValue.class) && (place == Place.BOUND_CONTAINER || !scalar);
    }

    /** The constant that Jackson reads, {@link #BLANK} if it reads null, or null if it refuses. */
    private @Nullable Object bind(Source in, JsonNode json) {
        if (keys != null) {
            return keys.bind(json.asString(), in.config);
        }
        try {
            Object constant = in.config.binder.read(json, type, false);
            return constant == null ? BLANK : constant;
        } catch (JacksonException refusal) {
            return null;
        }
    }

    /** What an unknown name stands for; null if it is an error. */
    private @Nullable Object unknown(EnumNames names, boolean readAsNull, Config config) {
        Boolean asNull = names.annotations.feature(JsonFormat.Feature.READ_UNKNOWN_ENUM_VALUES_AS_NULL);
        if (names.fallback != null) {
            return names.fallback;
        } else if (readAsNull
                || (asNull != null ? asNull : isEnabled(EnumFeature.READ_UNKNOWN_ENUM_VALUES_AS_NULL, config))) {
            return keys == null ? BLANK : MapCast.SKIPPED;
        }
        return null;
    }

    private static boolean isEnabled(EnumFeature feature, Config config) {
        MapperConfig<?> mapper = config.binder.mapperConfig();
        return mapper != null && mapper.isEnabled(feature);
    }

    @Override
    public Object blank(Source in) {
        EnumNames names = names(in.config);
        return names.fallback != null && !refusesUnknown(in) ? names.fallback : in.expected(names.expectation());
    }

    @Override
    public void write(Object value, Sink out) {
        if (!isSpelledByJackson(out.config)) {
            out.json.writeString(declared.jsonOf(value).stringValue());
        } else if (keys != null) {
            keys.write(value, out);
        } else {
            out.config.binder.write(value, null, out.json);
        }
    }

    /** True is certain, as for {@link UsualSpellings}. */
    boolean writes(Object value, JsonNode json, Config config) {
        return !isSpelledByJackson(config) && declared.jsonOf(value).equals(json);
    }

    @Override
    public boolean fits(Object value) {
        return type.getRawClass().isInstance(value);
    }
}
