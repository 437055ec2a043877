package dev.typer.internal.schema;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.OptBoolean;
import java.lang.annotation.Annotation;
import java.util.LinkedHashMap;
import java.util.Map;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonSerialize;

/** What to use in place of an annotation of Jackson that does not apply. It goes by name, since older Jacksons lack some. */
final class JacksonAlternatives {
    private static final String WHOLE_JSON = "use parse(...) and serialize(...) in a @Define method";

    private JacksonAlternatives() {}

    static String onClass(Class<? extends Annotation> mark) {
        return switch (mark.getSimpleName()) {
            case "JsonTypeInfo", "JsonSubTypes", "JsonTypeName" -> "put it on the class itself, and not in a bundle";
            case "JsonFormat" -> "put it on a getter, or " + WHOLE_JSON;
            default -> anywhere(mark, WHOLE_JSON);
        };
    }

    static String onMember(Class<? extends Annotation> mark) {
        return switch (mark.getSimpleName()) {
            case "JsonFormat",
                    "JsonSerialize",
                    "JsonDeserialize",
                    "JsonSerializeAs",
                    "JsonDeserializeAs",
                    "JsonRawValue" ->
                anywhere(
                        mark,
                        "put it on the getter of a plain value, or use parse(...) and toJson(...) in a @Define method");
            case "JsonTypeInfo", "JsonSubTypes" -> "put it on the class of the value";
            case "JsonIgnoreProperties" -> "put it on the class of the value, or use @JsonView";
            case "JsonPropertyOrder" -> "put it on the class of the value; to sort a map, declare a SortedMap";
            case "JsonAnyGetter", "JsonAnySetter" ->
                "put it on the abstract getter of one Map<String, V> of plain values";
            case "JsonMerge" ->
                "models, and collections and maps of them, are always merged; for a value, use onSet(...)";
            case "JsonUnwrapped", "JsonValue" -> WHOLE_JSON;
            default -> anywhere(mark, "put it on an abstract getter, or " + WHOLE_JSON);
        };
    }

    private static String anywhere(Class<? extends Annotation> mark, String otherwise) {
        if (mark.getPackageName().startsWith("com.fasterxml.jackson.databind")) {
            return "it is Jackson 2's, so import the one from tools.jackson.databind.annotation";
        }
        return switch (mark.getSimpleName()) {
            case "JacksonInject" -> "use defaultFrom(...) in a @Define method, or a reference into a store";
            case "JsonAppend" -> "add a public getter with a body, and mark it @JsonProperty";
            case "JsonAutoDetect" ->
                "abstract getters are the attributes; mark another public getter @JsonProperty to write it";
            case "JsonBackReference", "JsonManagedReference" -> "a nested model finds its parent with owner()";
            case "JsonCreator", "JsonPOJOBuilder", "JsonValueInstantiator" ->
                "Typer makes the model; use parse(...) in a @Define method, or override initialize()";
            case "EnumNaming", "JsonEnumDefaultValue" -> "put it on an enum";
            case "JsonFilter" -> "use @JsonView or @Secret";
            case "JsonIdentityInfo", "JsonIdentityReference" ->
                "to write a model as its id, use @MemberOf or @SubsetOf";
            case "JsonIgnoreType", "JsonIncludeProperties" ->
                "mark each getter to leave out with @JsonIgnore or @Secret";
            case "JsonKey" -> "use the model's id as the key of the map";
            case "JsonTypeId" -> "give the attribute the JSON name that @JsonTypeInfo has as its property";
            case "JsonTypeIdResolver", "JsonTypeResolver" -> "list the names in @JsonSubTypes";
            case "JacksonStdImpl" -> "remove it";
            default -> otherwise;
        };
    }

    /** The options of an annotation that otherwise applies, each with its alternative. */
    static Map<String, String> ofOptions(Annotation mark) {
        Map<String, String> options = new LinkedHashMap<>();
        if (mark instanceof JsonProperty property) {
            if (property.required() || property.isRequired() == OptBoolean.TRUE) {
                options.put("@JsonProperty(required)", "use @Required");
            }
            if (!property.defaultValue().isEmpty()) {
                options.put("@JsonProperty(defaultValue)", "use @Default");
            }
        } else if (mark instanceof JsonInclude include) {
            if (include.value() == JsonInclude.Include.CUSTOM) {
                options.put("The filter of @JsonInclude", "to leave a key out, return a MissingNode from toJson(...)");
            }
            if (include.content() != JsonInclude.Include.ALWAYS
                    && include.content() != JsonInclude.Include.USE_DEFAULTS) {
                options.put("@JsonInclude(content)", "remove such entries with onSet(...) in a @Define method");
            }
        } else if (mark instanceof JsonSerialize form && form.nullsUsing() != ValueSerializer.None.class) {
            options.put("@JsonSerialize(nullsUsing)", "use serialize(...) in a @Define method");
        }
        return options;
    }
}
