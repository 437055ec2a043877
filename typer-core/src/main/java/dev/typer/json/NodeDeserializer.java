package dev.typer.json;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Node;
import dev.typer.Options;
import dev.typer.internal.collection.CollectionClasses;
import dev.typer.internal.collection.Membership;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.Input;
import dev.typer.internal.json.ListReader;
import dev.typer.internal.json.Updates;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Schemas;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.tree.Nodes;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.deser.Deserializers;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.type.CollectionType;
import tools.jackson.databind.util.TokenBuffer;

/** Reads one type of model or collection. */
final class NodeDeserializer extends ValueDeserializer<Object> {
    private final JavaType type;
    private final Supplier<Options> options;
    private final ValueMapper values;
    private final MixInCheck mixIns = new MixInCheck();

    record Finder(Supplier<Options> options, MapperBuilder<?, ?> builder) implements Deserializers {
        @Override
        public boolean hasDeserializerFor(DeserializationConfig config, Class<?> type) {
            return Model.class.isAssignableFrom(type) || ModelCollection.class.isAssignableFrom(type);
        }

        @Override
        public @Nullable ValueDeserializer<?> findBeanDeserializer(
                JavaType type, DeserializationConfig config, BeanDescription.Supplier bean) {
            return hasDeserializerFor(config, type.getRawClass())
                    ? new NodeDeserializer(type, options, new ValueMapper(builder))
                    : null;
        }

        @Override
        public @Nullable ValueDeserializer<?> findCollectionDeserializer(
                CollectionType type,
                DeserializationConfig config,
                BeanDescription.Supplier bean,
                TypeDeserializer itemTypes,
                ValueDeserializer<?> items) {
            return findBeanDeserializer(type, config, bean);
        }
    }

    private NodeDeserializer(JavaType type, Supplier<Options> options, ValueMapper values) {
        this.type = type;
        this.options = options;
        this.values = values;
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
        Mode mode = modeOf(context);
        if (type.isTypeOrSubTypeOf(Model.class)) {
            Schema schema = Schemas.of(type.getRawClass().asSubclass(Model.class));
            mixIns.run(schema, context.getConfig());
            return Updates.newModel(schema, whole(parser, context), mode);
        }
        Membership membership = Membership.ofClass(type.getRawClass());
        Schema items = Schemas.of(Spec.itemClass(type));
        mixIns.run(items, context.getConfig());
        return Updates.newCollection(
                CollectionClasses.factory(type.getRawClass(), items, membership, null), parser, mode);
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context, Object target) {
        // The input is read to its end before any lock is taken, and is kept in case the update has to run again.
        TokenBuffer buffer = buffer(parser, context);
        Input input = new Input() {
            @Override
            public <T> T read(Function<JsonParser, T> reader) {
                return reader.apply(buffer.asParserOnFirstToken(context, parser));
            }
        };
        Updates.update(Nodes.of((Node) target), input, modeOf(context), ListReader.Operation.UPDATE);
        return target;
    }

    @Override
    public Object deserializeWithType(JsonParser parser, DeserializationContext context, TypeDeserializer types) {
        return types.deserializeTypedFromAny(parser, context);
    }

    private Mode modeOf(DeserializationContext context) {
        return Modes.of(context, options, chosen -> values.binder(context.getConfig(), chosen));
    }

    /** After it has read a type id, Jackson hands over an object that is already begun. */
    private static JsonParser whole(JsonParser parser, DeserializationContext context) {
        return isInsideObject(parser) ? buffer(parser, context).asParserOnFirstToken(context, parser) : parser;
    }

    private static boolean isInsideObject(JsonParser parser) {
        return parser.hasToken(JsonToken.PROPERTY_NAME) || parser.hasToken(JsonToken.END_OBJECT);
    }

    private static TokenBuffer buffer(JsonParser parser, DeserializationContext context) {
        TokenBuffer buffer = context.bufferForInputBuffering(parser);
        if (isInsideObject(parser)) {
            buffer.writeStartObject();
            for (; parser.hasToken(JsonToken.PROPERTY_NAME); parser.nextToken()) {
                buffer.copyCurrentStructure(parser);
            }
            buffer.writeEndObject();
        } else {
            buffer.copyCurrentStructure(parser);
        }
        // The parser is now past the value, so its context is the place of the value in the document.
        return buffer.overrideParentContext(parser.streamReadContext());
    }

    @Override
    public Boolean supportsUpdate(DeserializationConfig config) {
        return true;
    }

    @Override
    public boolean isCachable() {
        return true;
    }

    @Override
    public Class<?> handledType() {
        return type.getRawClass();
    }
}
