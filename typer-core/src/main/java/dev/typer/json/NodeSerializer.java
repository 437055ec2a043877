package dev.typer.json;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Node;
import dev.typer.Options;
import dev.typer.Subset;
import dev.typer.internal.config.Binder;
import dev.typer.internal.config.MapperBinder;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.Writing;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.type.WritableTypeId;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategy;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.Serializers;
import tools.jackson.databind.type.CollectionType;
import tools.jackson.databind.util.TokenBuffer;

/** Writes any model or collection. */
final class NodeSerializer extends ValueSerializer<Node> {
    private final Supplier<Options> options;
    private final MixInCheck mixIns = new MixInCheck();

    record Finder(Supplier<Options> options) implements Serializers {
        @Override
        public @Nullable ValueSerializer<?> findSerializer(
                SerializationConfig config, JavaType type, BeanDescription.Supplier bean, JsonFormat.Value format) {
            return type.isTypeOrSubTypeOf(Node.class) ? new NodeSerializer(options) : null;
        }

        @Override
        public @Nullable ValueSerializer<?> findCollectionSerializer(
                SerializationConfig config,
                CollectionType type,
                BeanDescription.Supplier bean,
                JsonFormat.Value format,
                TypeSerializer itemTypes,
                ValueSerializer<Object> items) {
            return findSerializer(config, type, bean, format);
        }
    }

    private record Running(SerializationContext context) implements Binder {
        @Override
        public @Nullable PropertyNamingStrategy naming() {
            return context.getConfig().getPropertyNamingStrategy();
        }

        @Override
        public MapperConfig<?> mapperConfig() {
            return context.getConfig();
        }

        @Override
        public @Nullable Object read(JsonNode json, JavaType type, boolean strict) {
            return MapperBinder.PLAIN.read(json, type, strict);
        }

        @Override
        public void write(Object value, @Nullable JavaType type, JsonGenerator out) {
            ValueSerializer<Object> serializer = type == null
                    ? context.findTypedValueSerializer(value.getClass(), true)
                    : context.findTypedValueSerializer(type, true);
            if (out.objectWriteContext() instanceof SerializationContext) {
                serializer.serialize(value, out, context);
                return;
            }
            // Typer's own generators cannot write the objects that a serializer may hand them.
            TokenBuffer buffer = context.bufferForValueConversion();
            serializer.serialize(value, buffer, context);
            buffer.serialize(out);
        }
    }

    private NodeSerializer(Supplier<Options> options) {
        this.options = options;
    }

    @Override
    public void serialize(Node value, JsonGenerator out, SerializationContext context) {
        TreeNode node = Nodes.of(value);
        mixIns.run(Nodes.itemSchema(node), context.getConfig());
        Mode mode = modeOf(context);
        // A computed property may lead into a store.
        if (Nodes.guard(node) == null && !mode.computed) {
            new Writing(out, mode.config(node), mode).node(node);
        } else {
            snapshot(node, context).serialize(out);
        }
    }

    private Mode modeOf(SerializationContext context) {
        return Modes.of(context, options, unused -> new Running(context));
    }

    private TokenBuffer snapshot(TreeNode node, SerializationContext context) {
        Mode mode = modeOf(context);
        return Writing.snapshot(node, context::bufferForValueConversion, mode.config(node), mode);
    }

    /** Called for a type id that is not the model's own: an interface's, a property's or default typing's. */
    @Override
    public void serializeWithType(Node value, JsonGenerator out, SerializationContext context, TypeSerializer types) {
        TreeNode node = Nodes.of(value);
        Schema schema = Nodes.itemSchema(node);
        boolean model = node instanceof Model;
        if (model && schema.subtypes != null && schema.subtypes.key.equals(types.getPropertyName())) {
            serialize(value, out, context);
            return;
        }
        try (JsonParser content = snapshot(node, context).asParser()) {
            WritableTypeId id = types.typeId(node, content.nextToken());
            // Given the model itself, a resolver would name its generated class.
            id.id = types.getTypeIdResolver()
                    .idFromValueAndType(context, null, model ? schema.javaClass : node.getClass());
            types.writeTypePrefix(out, context, id);
            if (!content.currentToken().isStructStart()) {
                out.copyCurrentEventExact(content);
            } else {
                for (int depth = 1; ; ) {
                    JsonToken token = content.nextToken();
                    depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
                    if (depth == 0) {
                        break;
                    }
                    out.copyCurrentEventExact(content);
                }
            }
            types.writeTypeSuffix(out, context, id);
        }
    }

    @Override
    public boolean isEmpty(SerializationContext context, @Nullable Node value) {
        return value instanceof Subset<?> subset
                ? subset.ids().isEmpty()
                : value == null || (value instanceof ModelCollection<?> list && list.isEmpty());
    }

    @Override
    public Class<?> handledType() {
        return Node.class;
    }
}
