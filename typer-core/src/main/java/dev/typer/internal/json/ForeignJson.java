package dev.typer.internal.json;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeId;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.typer.internal.config.Mode;
import dev.typer.internal.schema.Subtypes;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JacksonSerializable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.jsontype.TypeSerializer;

/**
 * What a Jackson mapper that lacks Typer's module writes for a node: its JSON for a client. Left to itself, the mapper would
 * call each getter, and so write the secrets. Jackson 3 calls the methods, and Jackson 2 follows the annotations.
 */
@SuppressWarnings("UnusedMethod")
public final class ForeignJson implements JacksonSerializable {
    private static final Mode FOR_CLIENT = Mode.LENIENT.with(mode -> mode.client = true);

    private final JsonNode json;
    private final @Nullable Subtypes subtypes;

    /** A polymorphic model, for which Jackson 2 would add a second type key that names the generated class. */
    private static final class Typed {
        private final Map<String, @Nullable Object> members;
        private final String key;
        private final boolean mapperAddsKey;

        Typed(Map<String, @Nullable Object> members, Subtypes subtypes) {
            this.members = members;
            this.key = subtypes.key;
            this.mapperAddsKey = subtypes.include == JsonTypeInfo.As.PROPERTY;
        }

        /** Asked first, and only where the mapper knows the type to be polymorphic. */
        @JsonTypeId
        @JsonProperty
        private @Nullable Object typeName() {
            return mapperAddsKey ? members.remove(key) : members.get(key);
        }

        @JsonAnyGetter
        private Map<String, @Nullable Object> members() {
            return members;
        }
    }

    public ForeignJson(TreeNode node) {
        json = Writing.tree(node, FOR_CLIENT);
        subtypes = Nodes.itemSchema(node).subtypes;
    }

    @Override
    public void serialize(JsonGenerator out, SerializationContext context) {
        json.serialize(out, context);
    }

    /** The JSON has its type key already. */
    @Override
    public void serializeWithType(JsonGenerator out, SerializationContext context, TypeSerializer types) {
        serialize(out, context);
    }

    @JsonValue
    private @Nullable Object forJackson2() {
        return subtypes != null && json.isObject() ? new Typed(members(json), subtypes) : plain(json);
    }

    private static @Nullable Object plain(JsonNode json) {
        return switch (json.getNodeType()) {
            case OBJECT -> members(json);
            case ARRAY -> json.valueStream().map(ForeignJson::plain).collect(Collectors.toCollection(ArrayList::new));
            case NUMBER -> json.numberValue();
            case BOOLEAN -> json.booleanValue();
            case STRING -> json.stringValue();
            default -> null;
        };
    }

    private static Map<String, @Nullable Object> members(JsonNode object) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        object.forEachEntry((key, value) -> members.put(key, plain(value)));
        return members;
    }
}
