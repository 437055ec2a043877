package dev.typer.values;

import dev.typer.Model;
import dev.typer.values.shop.Parcel;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.springframework.amqp.core.Message;
import org.springframework.amqp.core.MessageProperties;
import org.springframework.data.redis.serializer.GenericJacksonJsonRedisSerializer;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.jms.support.converter.JacksonJsonMessageConverter;
import org.springframework.kafka.support.converter.ByteArrayJacksonJsonMessageConverter;
import org.springframework.kafka.support.mapping.JacksonJavaTypeMapper.TypePrecedence;
import org.springframework.kafka.support.serializer.JacksonJsonDeserializer;
import org.springframework.kafka.support.serializer.JacksonJsonSerializer;
import org.springframework.messaging.support.MessageBuilder;

/** Spring's serializers and converters. A file stands for each message or cache entry on its way to the other JVM. */
public enum Routes {
    KAFKA_SERIALIZER {
        @Override
        Wire send(Model model) {
            Headers headers = new RecordHeaders();
            try (JacksonJsonSerializer<Model> serializer = new JacksonJsonSerializer<>()) {
                byte[] body = serializer.serialize("topic", headers, model);
                return new Wire(typeIdIn(headers), body);
            }
        }

        @Override
        Object receive(Wire wire) {
            try (JacksonJsonDeserializer<Object> deserializer = new JacksonJsonDeserializer<>()) {
                deserializer.addTrustedPackages("dev.typer.values.*");
                return deserializer.deserialize("topic", wire.kafkaHeaders(), wire.body);
            }
        }
    },
    KAFKA_CONVERTER {
        @Override
        Wire send(Model model) {
            ProducerRecord<?, ?> record = new ByteArrayJacksonJsonMessageConverter()
                    .fromMessage(MessageBuilder.withPayload(model).build(), "topic");
            return new Wire(typeIdIn(record.headers()), (byte[]) record.value());
        }

        @Override
        Object receive(Wire wire) {
            ByteArrayJacksonJsonMessageConverter converter = new ByteArrayJacksonJsonMessageConverter();
            converter.getTypeMapper().setTypePrecedence(TypePrecedence.TYPE_ID);
            converter.getTypeMapper().addTrustedPackages("dev.typer.values.*");
            ConsumerRecord<String, byte[]> record = new ConsumerRecord<>("topic", 0, 0, null, wire.body);
            wire.kafkaHeaders().forEach(record.headers()::add);
            return converter.toMessage(record, null, null, null).getPayload();
        }
    },
    AMQP_CONVERTER {
        @Override
        Wire send(Model model) {
            Message message = new org.springframework.amqp.support.converter.JacksonJsonMessageConverter()
                    .toMessage(model, new MessageProperties());
            return new Wire(message.getMessageProperties().getHeader(TYPE_ID), message.getBody());
        }

        @Override
        Object receive(Wire wire) {
            MessageProperties properties = new MessageProperties();
            properties.setContentType("application/json");
            properties.setHeader(TYPE_ID, wire.typeId);
            return new org.springframework.amqp.support.converter.JacksonJsonMessageConverter("*")
                    .fromMessage(new Message(wire.body, properties));
        }
    },
    REDIS_JSON {
        private RedisSerializer<Object> serializer() {
            return GenericJacksonJsonRedisSerializer.builder()
                    .enableUnsafeDefaultTyping()
                    .customize(mapper -> mapper.findAndAddModules())
                    .build();
        }

        @Override
        Wire send(Model model) {
            return new Wire("", serializer().serialize(model));
        }

        @Override
        Object receive(Wire wire) {
            return serializer().deserialize(wire.body);
        }
    },
    REDIS_JAVA {
        @Override
        Wire send(Model model) {
            return new Wire("", RedisSerializer.java().serialize(model));
        }

        @Override
        Object receive(Wire wire) {
            return RedisSerializer.java().deserialize(wire.body);
        }
    };

    private static final String TYPE_ID = "__TypeId__";

    static final class Wire {
        final String typeId;
        final byte[] body;

        Wire(String typeId, byte[] body) {
            this.typeId = typeId;
            this.body = body;
        }

        Headers kafkaHeaders() {
            return new RecordHeaders().add(TYPE_ID, typeId.getBytes(StandardCharsets.UTF_8));
        }
    }

    abstract Wire send(Model model);

    abstract Object receive(Wire wire);

    private static String typeIdIn(Headers headers) {
        return new String(headers.lastHeader(TYPE_ID).value(), StandardCharsets.UTF_8);
    }

    public static JacksonJsonMessageConverter jmsConverter() {
        JacksonJsonMessageConverter converter = new JacksonJsonMessageConverter();
        converter.setTypeIdPropertyName("type");
        return converter;
    }

    void sendTo(Path directory, Model model) throws IOException {
        Wire wire = send(model);
        Files.writeString(directory.resolve(name() + ".type"), wire.typeId);
        Files.write(directory.resolve(name()), wire.body);
    }

    /** The second JVM, with no Spring context. */
    public static void main(String[] args) throws IOException {
        printAll(Path.of(args[0]));
    }

    public static void printAll(Path directory) throws IOException {
        for (Routes route : values()) {
            Path body = directory.resolve(route.name());
            if (Files.exists(body)) {
                String typeId = Files.readString(directory.resolve(route.name() + ".type"));
                print(route.name(), route.receive(new Wire(typeId, Files.readAllBytes(body))));
            }
        }
    }

    public static void print(String route, Object arrived) {
        String depot = arrived instanceof Parcel parcel && parcel.getDepot() != null
                ? " at " + parcel.getDepot().getName()
                : "";
        System.out.println("> " + route + " " + ((Model) arrived).toJson() + depot);
    }
}
