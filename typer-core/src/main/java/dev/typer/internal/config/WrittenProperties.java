package dev.typer.internal.config;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.jsonFormatVisitors.JsonFormatVisitorWrapper;
import tools.jackson.databind.jsonFormatVisitors.JsonObjectFormatVisitor;
import tools.jackson.databind.type.TypeFactory;

/** Asks Jackson which properties it writes for a record or another value class. */
public final class WrittenProperties extends JsonObjectFormatVisitor.Base {
    private final Map<String, JavaType> types = new LinkedHashMap<>();

    /** Stands for the type of a property that has a format of its own, which may write any JSON. */
    public interface Formatted {}

    private WrittenProperties() {
        super(null);
    }

    /** The type of each property, by JSON name. One with a format of its own counts as {@link Formatted}. */
    public static Map<String, JavaType> of(ObjectMapper mapper, JavaType type) {
        WrittenProperties properties = new WrittenProperties();
        mapper.acceptJsonFormatVisitor(type, new JsonFormatVisitorWrapper.Base() {
            @Override
            public JsonObjectFormatVisitor expectObjectFormat(JavaType object) {
                return properties;
            }
        });
        return properties.types;
    }

    @Override
    public void property(BeanProperty property) {
        boolean custom =
                property.getAnnotation(JsonFormat.class) != null || property.getAnnotation(JsonSerialize.class) != null;
        types.put(
                property.getName(),
                custom ? TypeFactory.createDefaultInstance().constructType(Formatted.class) : property.getType());
    }

    @Override
    public void optionalProperty(BeanProperty property) {
        property(property);
    }
}
