package dev.typer.spring.internal.jpa;

import dev.typer.Node;
import dev.typer.Settings;
import dev.typer.internal.record.StoredForm;
import dev.typer.internal.text.Trees;
import dev.typer.json.TyperModule;
import java.lang.reflect.Field;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.function.Supplier;
import org.hibernate.type.format.FormatMapper;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.deser.Deserializers;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.ValueInstantiators;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.type.CollectionType;

/** Makes the mapper for a column whose models are inside a record, a list or another class. */
final class HolderMappers {
    /** The attribute that is set while JSON is written for the database. */
    static final Object REPLACING = new Object();

    private HolderMappers() {}

    /** The mapper that Hibernate would have used, so that all but the models keep their JSON. */
    static ObjectMapper like(@Nullable FormatMapper present, Supplier<Settings> settings) {
        ObjectMapper inside = present == null ? null : jacksonIn(present);
        MapperBuilder<?, ?> builder =
                inside == null ? JsonMapper.builderWithJackson2Defaults().findAndAddModules() : inside.rebuild();
        SimpleModule stored = new SimpleModule("Typer in JSON columns") {
            private static final long serialVersionUID = 1L;

            @Override
            public void setupModule(SetupContext context) {
                super.setupModule(context);
                context.addDeserializers(new Readers(settings));
                context.addValueInstantiators(new OrderedSets());
            }
        };
        stored.addSerializer(Node.class, new StoredWriter(settings));
        return builder.addModule(new TyperModule()).addModule(stored).build();
    }

    /** A format mapper does not show its Jackson mapper. */
    private static @Nullable ObjectMapper jacksonIn(FormatMapper mapper) {
        Field field = ReflectionUtils.findField(mapper.getClass(), null, JsonMapper.class);
        field = field == null ? ReflectionUtils.findField(mapper.getClass(), null, ObjectMapper.class) : field;
        return field != null && field.trySetAccessible()
                ? (ObjectMapper) ReflectionUtils.getField(field, mapper)
                : null;
    }

    private static final class StoredWriter extends ValueSerializer<Node> {
        private final Supplier<Settings> settings;

        StoredWriter(Supplier<Settings> settings) {
            this.settings = settings;
        }

        @Override
        public void serialize(Node node, JsonGenerator out, SerializationContext context) {
            StoredForm form = StoredForm.of(node);
            out.writeRawValue(
                    context.getAttribute(REPLACING) == null
                            ? form.write(node, settings.get())
                            : form.writeReplacement(node, settings.get()));
        }
    }

    /** In a {@code HashSet}, models would have another order in each copy, and so seem changed. */
    private static final class OrderedSets extends ValueInstantiators.Base {
        @Override
        public ValueInstantiator modifyValueInstantiator(
                DeserializationConfig config, BeanDescription.Supplier bean, ValueInstantiator usual) {
            return bean.getBeanClass() == HashSet.class
                    ? new ValueInstantiator.Base(HashSet.class) {
                        @Override
                        public boolean canCreateUsingDefault() {
                            return true;
                        }

                        @Override
                        public Object createUsingDefault(DeserializationContext context) {
                            return new LinkedHashSet<>();
                        }
                    }
                    : usual;
        }
    }

    private record Readers(Supplier<Settings> settings) implements Deserializers {
        @Override
        public boolean hasDeserializerFor(DeserializationConfig config, Class<?> type) {
            return Node.class.isAssignableFrom(type);
        }

        @Override
        public @Nullable ValueDeserializer<?> findBeanDeserializer(
                JavaType type, DeserializationConfig config, BeanDescription.Supplier bean) {
            return !hasDeserializerFor(config, type.getRawClass())
                    ? null
                    : new ValueDeserializer<Node>() {
                        @Override
                        public Node deserialize(JsonParser parser, DeserializationContext context) {
                            String text = Trees.read(parser, settings.get().limits(), null)
                                    .toString();
                            return StoredForm.of(type).read(text, settings.get());
                        }
                    };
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
}
